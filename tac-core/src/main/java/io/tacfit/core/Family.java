package io.tacfit.core;

import io.tacfit.core.internal.curve.BuiltInFamily;
import io.tacfit.core.text.Words;
import java.util.Locale;
import java.util.random.RandomGenerator;

/**
 * How observations scatter about the curve, where that is not normal. A fit then maximises the
 * likelihood, with the conventions of R's {@code glm}.
 *
 * <pre>{@code
 * Problem decay = Formula.parse("counts ~ a*exp(-t/tau)").on(table).withFamily(Family.named("poisson"));
 * Problem deaths = formula.on(doses).withFamily(Family.named("binomial"), doses.numbers("n"));
 * }</pre>
 *
 * <p>Implement it for another family. Where rows have trials, {@code observed} and {@code mean} are
 * for one trial, as a proportion is. It is called from several threads at once, and only with a
 * mean strictly between {@link #lowest} and {@link #highest}.
 */
public interface Family {
  /**
   * Returns {@code poisson} or {@code binomial}; or {@code quasipoisson} or {@code quasibinomial},
   * which give the same estimates with errors that allow for the scatter found.
   *
   * @throws InputException for any other name
   */
  static Family named(String name) {
    return Words.lookUp(BuiltInFamily.BY_NAME, "family", name.toLowerCase(Locale.ROOT));
  }

  /** Returns the name that outputs give. */
  String name();

  /** Returns the least value that can be observed. */
  default double lowest() {
    return 0;
  }

  /** Returns the greatest value that can be observed. */
  default double highest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the variance of one trial. */
  double variance(double mean);

  /** Returns whether the variance has a further factor, which is estimated from the residuals. */
  default boolean hasDispersion() {
    return false;
  }

  /** Returns twice the log-likelihood that one trial loses if its mean is not what was observed. */
  double deviance(double observed, double mean);

  /** Returns a row's log-likelihood. Without one there is no AIC. */
  default double logLikelihood(double observed, double mean, double trials) {
    return Double.NaN;
  }

  /**
   * Draws an observation for the bootstrap. Without one, it is drawn as normal with this variance.
   */
  default double draw(double mean, double trials, RandomGenerator random) {
    return Double.NaN;
  }
}
