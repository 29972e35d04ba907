package io.tacfit.formula.internal.dynamics;

import io.tacfit.core.spi.Model;

/** What tac-ode provides, as a service. Javadoc 17 crashes if it is nested in {@link Dynamics}. */
public interface DynamicsSolver {
  Model modelOf(Dynamics dynamics);
}
