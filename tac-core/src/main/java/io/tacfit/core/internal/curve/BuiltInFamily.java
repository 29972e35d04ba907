package io.tacfit.core.internal.curve;

import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;

/** The built-in families. */
public enum BuiltInFamily implements Family {
  POISSON,
  BINOMIAL,
  QUASIPOISSON,
  QUASIBINOMIAL;

  public static final Map<String, Family> BY_NAME = byName();

  private static Map<String, Family> byName() {
    Map<String, Family> all = new LinkedHashMap<>();
    for (Family family : values()) {
      all.put(family.name().toLowerCase(Locale.ROOT), family);
    }
    return Collections.unmodifiableMap(all);
  }

  private boolean isProportion() {
    return this == BINOMIAL || this == QUASIBINOMIAL;
  }

  @Override
  public double highest() {
    return isProportion() ? 1 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double variance(double mean) {
    return isProportion() ? mean * (1 - mean) : mean;
  }

  /** Returns the derivative of the variance by the mean. */
  public double slopeOfVariance(double mean) {
    return isProportion() ? 1 - 2 * mean : 1;
  }

  @Override
  public boolean hasDispersion() {
    return this == QUASIPOISSON || this == QUASIBINOMIAL;
  }

  @Override
  public double deviance(double observed, double mean) {
    return 2 * (ofCount(observed, mean) + (isProportion() ? ofCount(1 - observed, 1 - mean) : 0));
  }

  /** Both parts see the same rounded ratio, so a large count near its mean keeps its digits. */
  private static double ofCount(double count, double mean) {
    double ratio = mean / count;
    return count == 0 ? mean : count * (ratio - 1 - Math.log(ratio));
  }

  @Override
  public double logLikelihood(double observed, double mean, double trials) {
    double count = observed * trials;
    double saturated =
        atOwnMean(count) + (isProportion() ? atOwnMean(trials - count) - atOwnMean(trials) : 0);
    return hasDispersion() ? Double.NaN : saturated - trials * deviance(observed, mean) / 2;
  }

  /** Returns the logarithm of the Poisson probability of a count whose mean it is. */
  private static double atOwnMean(double count) {
    return count > 0 ? count * Math.log(count) - count - Gamma.logGamma(count + 1) : 0;
  }

  @Override
  public double draw(double mean, double trials, RandomGenerator random) {
    if (hasDispersion() || trials * (isProportion() ? 1 : mean) > 1e8) {
      return Double.NaN;
    }
    int whole = isProportion() ? wholeTrials(trials, random) : 0;
    return isProportion()
        ? new BinomialDistribution(null, whole, mean)
                .inverseCumulativeProbability(random.nextDouble())
            / (double) whole
        : new PoissonDistribution(null, trials * mean, 1e-12, 10_000_000)
                .inverseCumulativeProbability(random.nextDouble())
            / trials;
  }

  /**
   * Weights make fractions of trials. One of the two nearest whole numbers is drawn, so that the
   * proportion has the right variance.
   */
  private static int wholeTrials(double trials, RandomGenerator random) {
    if (Math.abs(trials - Math.rint(trials)) < 1e-6 * trials) {
      return (int) Math.rint(trials);
    }
    if (trials < 1) {
      throw new InputException(
          "the bootstrap draws whole trials, but with its weight a row has only "
              + Words.number(trials)
              + "; use --interval profile");
    }
    double fewer = Math.floor(trials);
    return (int) fewer + (random.nextDouble() < fewer * (fewer + 1) / trials - fewer ? 0 : 1);
  }
}
