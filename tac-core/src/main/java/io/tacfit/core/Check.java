package io.tacfit.core;

/**
 * A test of whether the model suits the data. A fit may fail one and still be the best that its
 * formula allows, so this is no {@link Warning}. It is not for others to implement.
 */
public interface Check {
  /** Returns {@code replicates}, {@code serial}, {@code variance} or {@code chi-square}. */
  String name();

  /** Returns F, a correlation or the chi-square, as the name implies. */
  double statistic();

  /** Returns how often a correct model would give a statistic as extreme. */
  double pValue();

  /** Returns whether the p value is below 0.001 and the departure is large enough to matter. */
  boolean failed();

  /** Returns one line that says what a failure means, and what to try. */
  String advice();
}
