package io.tacfit.core.internal.scatter;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** What a {@link Scatter} says of one fit. As it stands, it is what least squares says. */
public class FittedScatter {
  /** The rows as they were given. */
  protected final Objective given;

  /** The least-squares problem that the fit solves. */
  public final Sample sample;

  public FittedScatter(Objective given, Sample sample) {
    this.given = given;
    this.sample = sample;
  }

  /**
   * Returns whether the fit is where a cost is least, so that profiles and tests can go by that
   * cost. If not, they hold the final weights.
   */
  public boolean minimisesCost() {
    return true;
  }

  /**
   * Returns what profiles and rivals are measured against, given the sum of squares of {@link
   * #sample}.
   */
  public double measure(double ssr) {
    return ssr;
  }

  /**
   * Returns the same for another fit of these data at a point, given its own measure and this
   * one's.
   */
  public double measureOf(FittedScatter other, double[] point, double its, double own) {
    return its;
  }

  /** Returns the same for the best constant. */
  public double measureOfConstant() {
    return forErrors().totalSquares();
  }

  /** Returns the share of that which is left if each response has a constant of its own. */
  public double shareWithin(int[] responseOfRow) {
    return forErrors().shareWithin(responseOfRow);
  }

  /** Returns the rows with the weights that the covariance and the checks go by. */
  public Sample forErrors() {
    return sample;
  }

  /** Returns the rows with weights that are the inverse variances of their errors. */
  public Sample withVariances() {
    return forErrors();
  }

  /** Returns the statistics of the fit at a point, which has this {@link #measure}. */
  public Goodness assess(double[] theta, double measure, int degrees, boolean knownSize) {
    return Goodness.normal(
        minimisesCost() ? given.sample() : sample,
        measure,
        measureOfConstant(),
        degrees,
        knownSize ? 0 : 1);
  }

  /**
   * Returns the standard deviation that turns the inverse of J'J into the covariance, unless that
   * is known.
   */
  public double errorScale(Goodness goodness) {
    return goodness.sigma();
  }

  /** Returns the weight from 0 to 1 that the loss gave each row. */
  public double[] robustWeights() {
    return Indices.tabulate(sample.size(), row -> 1);
  }

  /** Returns the rows that reach the largest residual, if that is what was made least. */
  public int[] maxResidualRows() {
    return new int[0];
  }

  /** Returns how well such a fit is determined, which no diagnosis of squares can say. */
  public List<Warning> doubts() {
    return List.of();
  }

  /** Returns a further weight for each response, if each has a variance of its own. */
  public List<Double> responseWeights() {
    return List.of();
  }

  /** Returns the curve with what is known of how well each of those is determined. */
  public FittedCurve completed(FittedCurve curve, Objective solved) {
    return curve;
  }

  /** Returns a doubt about the fit that only this kind of scatter can raise. */
  public Optional<Warning> doubt(FittedCurve curve, Objective solved) {
    return Optional.empty();
  }

  /**
   * Returns a maker of data such as the fit at a point expects. Errors are drawn as normal where
   * their size is known; otherwise the weighted residuals are taken to be exchangeable.
   *
   * @param widening how much larger the errors must be because their size is itself an estimate
   */
  public Function<RandomGenerator, Sample> copies(
      double[] theta, Goodness goodness, double widening) {
    double[] fitted = new Passes(given).fitted(theta);
    Sample weighted = withVariances();
    double[] residuals =
        Indices.tabulate(
            fitted.length,
            i -> (given.sample().response()[i] - fitted[i]) * weighted.rootWeight(i));
    double centre = centreOf(residuals);
    // Residuals are smaller than errors.
    double inflation =
        widening * Math.sqrt((double) residuals.length / goodness.degreesOfFreedom());
    ToDoubleFunction<RandomGenerator> error =
        goodness.sigmasKnown()
            ? RandomGenerator::nextGaussian
            : random -> inflation * (residuals[random.nextInt(residuals.length)] - centre);
    return random ->
        given
            .sample()
            .withResponse(
                Indices.tabulate(
                    fitted.length,
                    i -> fitted[i] + error.applyAsDouble(random) / weighted.rootWeight(i)));
  }

  /** Returns what is taken off weighted residuals before they stand for errors. */
  protected double centreOf(double[] residuals) {
    return Arrays.stream(residuals).average().orElse(0);
  }
}
