package io.tacfit.ode;

import io.tacfit.core.InputException;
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

  @Override
  public void check(Dynamics dynamics, double[][] x) {
    Switches switches = new Switches(dynamics, dynamics.rates());
    if (!switches.areAnyFixed()) {
      return;
    }
    for (int[] rows :
        new CompiledSystem(dynamics, dynamics.rates(), switches, new int[0]).experiments(x)) {
      if (switches.areAlwaysTooMany(dynamics.start(), x[0][rows[rows.length - 1]], x, rows[0])) {
        throw new InputException(
            "the rates switch "
                + StopTimes.MOST_SWITCHES
                + " times or more in one experiment, which is the limit; write so fast an input as its average");
      }
    }
  }
}
