package io.tacfit.core;

import io.tacfit.core.internal.problem.BoundProblem;
import java.util.List;
import java.util.Map;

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
 * setting that goes past them. A robust loss, a family, weights that follow the fit, separate
 * variances and errors in a predictor exclude each other.
 *
 * <p>With several responses, the table's rows are repeated for each in turn, with its name in a
 * column {@code .response}. An array of weights, standard deviations or trials may be given for
 * those rows, or for the table's own.
 */
public interface Problem {
  /**
   * A weight or a standard deviation that follows the fit. It is called from several threads at
   * once.
   */
  @FunctionalInterface
  interface ByFitted {
    /**
     * Returns it for a row of the table that the model was bound to, counted from 0. A row is
     * dropped if this is NaN, or a weight of zero, whatever the fitted value.
     */
    double at(int row, double fitted);
  }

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

  /**
   * Keeps a weighted sum of parameters within limits. Either may be infinite, and equal ones make
   * an equation, which gives back a degree of freedom. Indexed parameters without a level are
   * constrained in each level. {@code Expression.asConstraint} takes a constraint as text.
   */
  default Problem withConstraint(Map<String, Double> coefficients, double lower, double upper) {
    return BoundProblem.from(this).withConstraint(coefficients, lower, upper);
  }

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

  /** Sets relative weights that follow the fit. Replaces earlier weights or standard deviations. */
  default Problem withFittedWeights(ByFitted weights) {
    return BoundProblem.from(this).withFittedWeights(weights);
  }

  /** Sets known standard deviations that follow the fit. Replaces earlier ones, or weights. */
  default Problem withFittedSigmas(ByFitted sigmas) {
    return BoundProblem.from(this).withFittedSigmas(sigmas);
  }

  /**
   * Gives a predictor standard deviations, one for each row of the table that the model was bound
   * to. The fit then minimises the squared errors of x and y together (orthogonal distance
   * regression). Zero means exact, and NaN drops its row. Unless y has standard deviations too, all
   * are relative.
   */
  default Problem withSigmasOf(String predictor, double... sigmas) {
    return BoundProblem.from(this).withSigmasOf(predictor, sigmas);
  }

  /**
   * Fits by a family's likelihood. With trials, one for each row of the table that the model was
   * bound to, the response is divided by them, so the curve and the residuals are proportions. A
   * row with no trials, or NaN, is dropped.
   */
  default Problem withFamily(Family family, double... trials) {
    return BoundProblem.from(this).withFamily(family, trials);
  }

  /** Gives each of several responses a variance of its own, which is estimated with the fit. */
  default Problem withSeparateVariances() {
    return BoundProblem.from(this).withSeparateVariances();
  }

  /** Chooses how residuals are scored; the default is {@link Loss#SQUARES}. */
  Problem withLoss(Loss loss);

  /** Chooses a robust loss of your own. */
  default Problem withLoss(LossFunction loss) {
    return BoundProblem.from(this).withLoss(loss);
  }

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
