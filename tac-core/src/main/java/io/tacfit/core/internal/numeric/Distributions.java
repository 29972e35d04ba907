package io.tacfit.core.internal.numeric;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail areas and quantiles. Infinite degrees of freedom stand for a variance that is known. */
public final class Distributions {
  private record Quantile(double level, double degrees, double value) {}

  /** Groups of equal size ask for the same quantile, which costs as much as a small fit. */
  private static volatile Quantile last = new Quantile(0, 0, Double.NaN);

  private Distributions() {}

  /** Returns the probability of a t value at least this far from zero. */
  public static double twoSidedP(double t, double degrees) {
    if (Double.isNaN(t) || !(degrees > 0)) {
      return Double.NaN;
    }
    return Double.isInfinite(degrees)
        ? Erf.erfc(Math.abs(t) / Math.sqrt(2))
        : upperF(t * t, 1, degrees);
  }

  /** Returns the probability of an F value at least this large. */
  public static double upperF(double f, double numerator, double denominator) {
    if (Double.isInfinite(denominator) && !Double.isNaN(f)) {
      return upperChiSquare(Math.max(f, 0) * numerator, numerator);
    }
    return Beta.regularizedBeta(
        denominator / (denominator + numerator * Math.max(f, 0)), denominator / 2, numerator / 2);
  }

  /** Returns the probability of a chi-square at least this large. */
  public static double upperChiSquare(double value, double degrees) {
    return Gamma.regularizedGammaQ(degrees / 2, value / 2);
  }

  /** Returns the t value that a central interval of this level reaches to. */
  public static double criticalValue(double level, double degrees) {
    if (!(degrees > 0)) {
      return Double.NaN;
    }
    Quantile known = last;
    if (known.level() != level || known.degrees() != degrees) {
      double upper = (1 + level) / 2;
      // No generator: nothing is sampled, and seeding one costs more than the quantile.
      double value =
          Double.isInfinite(degrees)
              ? new NormalDistribution(null, 0, 1).inverseCumulativeProbability(upper)
              : new TDistribution(null, degrees, 1e-13).inverseCumulativeProbability(upper);
      known = new Quantile(level, degrees, value);
      last = known;
    }
    return known.value();
  }
}
