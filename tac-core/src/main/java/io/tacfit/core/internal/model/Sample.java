package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers that a model is fitted to. The arrays are shared and never modified. */
public final class Sample {
  private final double[][] predictors;
  private final double[] response;
  private final double @Nullable [] rootWeights;
  // Many samples are only views of rows. A race to set one computes it twice, and no harm.
  private volatile double squares = Double.NaN;
  private volatile double totalSquares = Double.NaN;

  /** Takes the square roots of the weights, or null if all rows weigh the same. */
  public Sample(double[][] predictors, double[] response, double @Nullable [] rootWeights) {
    this.predictors = predictors;
    this.response = response;
    this.rootWeights = rootWeights;
  }

  public int size() {
    return response.length;
  }

  public double[][] predictors() {
    return predictors;
  }

  public double[] response() {
    return response;
  }

  public double @Nullable [] rootWeights() {
    return rootWeights;
  }

  public double rootWeight(int row) {
    return rootWeights == null ? 1 : rootWeights[row];
  }

  public Sample select(int[] rows) {
    double[][] picked = new double[predictors.length][];
    for (int j = 0; j < picked.length; j++) {
      picked[j] = Indices.gather(predictors[j], rows);
    }
    return new Sample(
        picked,
        Indices.gather(response, rows),
        rootWeights == null ? null : Indices.gather(rootWeights, rows));
  }

  /** Returns the rows in the order of the later predictors, and as they are where those agree. */
  public int[] curveByCurve() {
    return predictors.length < 2
        ? Indices.range(size())
        : Indices.orderBy(Arrays.copyOfRange(predictors, 1, predictors.length));
  }

  public Sample withResponse(double[] newResponse) {
    return new Sample(predictors, newResponse, rootWeights);
  }

  /** Returns this sample with each row's weight multiplied by a factor. */
  public Sample reweighted(double[] factors) {
    return new Sample(
        predictors,
        response,
        Indices.tabulate(size(), row -> rootWeight(row) * Math.sqrt(factors[row])));
  }

  /** Returns the weighted sum of squares of the response. */
  public double squares() {
    if (Double.isNaN(squares)) {
      squares = squaresAbout(0);
    }
    return squares;
  }

  /** Returns the weighted sum of squares about the weighted mean. */
  public double totalSquares() {
    if (Double.isNaN(totalSquares)) {
      totalSquares = squaresAbout(mean());
    }
    return totalSquares;
  }

  /** Returns the weighted mean of the response. */
  public double mean() {
    double weights = 0;
    double shift = 0;
    for (int row = 0; row < response.length; row++) {
      double weight = rootWeight(row) * rootWeight(row);
      weights += weight;
      // Measured from the first row, so that a constant response gives its value exactly.
      shift += weight * (response[row] - response[0]);
    }
    return response.length == 0 ? 0 : response[0] + shift / weights;
  }

  private double squaresAbout(double centre) {
    double sum = 0;
    for (int row = 0; row < response.length; row++) {
      double deviation = rootWeight(row) * (response[row] - centre);
      sum += deviation * deviation;
    }
    return sum;
  }

  /** Returns some columns and one more. */
  public static double[][] withLast(double[][] columns, double[] last) {
    double[][] all = Arrays.copyOf(columns, columns.length + 1);
    all[columns.length] = last;
    return all;
  }

  public static double[][] withoutLast(double[][] columns) {
    return Arrays.copyOf(columns, columns.length - 1);
  }

  public Sample withPredictors(double[][] others) {
    return new Sample(others, response, rootWeights);
  }

  public Sample withRootWeights(double @Nullable [] others) {
    return new Sample(predictors, response, others);
  }

  /** Returns the weighted residuals from these fitted values. */
  public double[] residuals(double[] fitted) {
    double[] residuals = Vectors.minus(response, fitted);
    weigh(residuals, 0, residuals.length);
    return residuals;
  }

  /** Multiplies values on a stretch of the rows by the square roots of their weights. */
  public void weigh(double[] column, int from, int length) {
    if (rootWeights != null) {
      for (int i = 0; i < length; i++) {
        column[i] *= rootWeights[from + i];
      }
    }
  }

  /** Returns for each row the weighted mean of the rows that have its number. */
  public double[] meansWithin(int[] parts) {
    double[] means =
        Indices.tabulate(
            Arrays.stream(parts).max().orElse(0) + 1,
            part -> select(Indices.where(parts.length, row -> parts[row] == part)).mean());
    return Indices.gather(means, parts);
  }

  /** Returns the share of {@link #totalSquares} that is left about those means. */
  public double shareWithin(int[] parts) {
    return Vectors.squares(residuals(meansWithin(parts))) / totalSquares();
  }
}
