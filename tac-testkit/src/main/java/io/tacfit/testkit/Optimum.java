package io.tacfit.testkit;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.spi.Projector;

/** Finds the answer that others are measured against. */
final class Optimum {
  private Optimum() {}

  /** Returns the optimum that lies downhill of these values of all parameters. */
  static Estimate near(Problem problem, double... values) {
    Projector projector = Projector.of(problem);
    Estimate start = projector.estimate(values);
    Estimate reached = projector.descend(projector.nonlinearValues(start)).estimate();
    // On exact data, solving for the linear parameters again may only add rounding error.
    return reached.ssr() < start.ssr() ? reached : start;
  }
}
