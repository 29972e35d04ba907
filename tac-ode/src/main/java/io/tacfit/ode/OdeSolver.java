package io.tacfit.ode;

import io.tacfit.core.spi.Model;
import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.dynamics.DynamicsSolver;

/** The service by which formulas reach this module. It is not to be called directly. */
public final class OdeSolver implements DynamicsSolver {
  /** Called by the service loader. */
  public OdeSolver() {}

  @Override
  public Model modelOf(Dynamics dynamics) {
    return new OdeModel(dynamics);
  }
}
