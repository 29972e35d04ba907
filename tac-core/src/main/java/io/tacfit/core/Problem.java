package io.tacfit.core;

import java.util.List;

/**
 * A model bound to data, with what is known about its parameters. Get one from a formula or a
 * lambda model; the interface is not for others to implement.
 *
 * <pre>{@code
 * Problem problem = Formula.parse("rate ~ Vm*conc/(K + conc)").on(table)
 *     .withBounds("K", 0, Double.POSITIVE_INFINITY)
 *     .withLoss(Loss.HUBER);
 * }</pre>
 *
 * <p>A problem is immutable and thread-safe, and arrays are copied in and out. The {@code with}
 * methods throw {@link InputException} for an unknown name or a contradictory setting. The name of
 * an indexed parameter, {@code Vm}, stands for all its levels, and {@code Vm[treated]} for one; a
 * {@code *} in a name matches any run of characters. A built-in model's own limits yield to any
 * setting that goes past them.
 */
public interface Problem {
  /** Returns the model as text. */
  String formula();

  /** Returns the rows that are fitted: those with no missing cell and a weight above zero. */
  Table data();

  /** Returns the names of the columns that the model reads, those of the response first. */
  List<String> columns();

  /** Returns remarks on how the data were taken, such as the number of rows dropped. */
  List<String> notices();

  /** Returns the parameters that are not fixed. Every array of values follows this order. */
  List<String> parameters();

  /** Says where to search for a nonlinear parameter. The fit may leave the range, and says so. */
  Problem withRange(String parameter, double low, double high);

  /** Sets hard limits on a parameter; either may be infinite. Earlier limits still hold. */
  Problem withBounds(String parameter, double lower, double upper);

  /** Holds a parameter at a value. It then costs no degree of freedom. */
  Problem withFixed(String parameter, double value);

  /** Offers a value for a parameter as one more candidate. */
  Problem withStart(String parameter, double value);

  /**
   * Sets relative weights, one for each row of the table that the model was bound to. A weight of
   * zero or NaN (missing) drops its row; a negative one is refused. Replaces earlier weights or
   * standard deviations.
   */
  Problem withWeights(double... weights);

  /**
   * Sets known standard deviations, one for each row of the table that the model was bound to, so
   * the covariance is not rescaled by the residuals. NaN (missing) drops its row. Replaces earlier
   * weights or standard deviations.
   */
  Problem withSigmas(double... sigmas);

  /** Chooses how residuals are scored; the default is {@link Loss#SQUARES}. */
  Problem withLoss(Loss loss);

  /** Returns the lower limits, with negative infinity for none. */
  double[] lowerBounds();

  /** Returns the upper limits, with positive infinity for none. */
  double[] upperBounds();

  /**
   * Returns observed minus fitted for each row, times the square root of its weight. Entries are
   * not finite where the model is not.
   */
  double[] residuals(double[] values);

  /**
   * Returns the derivatives of the fitted values, weighted as the residuals are, with one row for
   * each observation and one column for each parameter.
   */
  double[][] jacobian(double[] values);

  /** Returns these values with their sum of squared residuals. */
  Estimate estimate(double... values);
}
