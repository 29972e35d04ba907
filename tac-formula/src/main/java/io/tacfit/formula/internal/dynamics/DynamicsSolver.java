package io.tacfit.formula.internal.dynamics;

import io.tacfit.core.spi.Model;

/** What tac-ode provides, as a service. Javadoc 17 crashes if it is nested in {@link Dynamics}. */
public interface DynamicsSolver {
  Model modelOf(Dynamics dynamics);

  /** Refuses rows of the predictors on which no values of the parameters could be solved for. */
  void check(Dynamics dynamics, double[][] x);
}
