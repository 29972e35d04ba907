package io.tacfit.refine;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.text.Words;
import java.io.Serializable;

/** When a refiner stops: at a relative offset, or after so many iterations. */
record Stopping(double tolerance, int maxIterations) implements Serializable {
  Stopping {
    if (!(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new InputException("the refiner's tolerance must be above zero, not " + tolerance);
    }
    if (maxIterations < 1) {
      throw new InputException("the refiner needs at least 1 iteration, not " + maxIterations);
    }
  }

  /**
   * Returns the stage that ends at an offset: converged if that is small enough, or else failed.
   */
  Stage judge(String name, Estimate best, int iterations, double offset, Stop failure, String why) {
    String against =
        "the relative offset is "
            + Words.number(offset, 2)
            + ", against a tolerance of "
            + Words.number(tolerance);
    return offset <= tolerance
        ? new Stage(name, best, iterations, offset, Stop.CONVERGED, against)
        : new Stage(name, best, iterations, offset, failure, why + "; " + against);
  }
}
