package io.tacfit.core.inference;

import io.tacfit.core.Curve;
import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.curve.BuiltInFamily;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.curve.VarianceShares;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Fitted values on new rows, with pointwise bands by the delta method.
 *
 * <pre>{@code
 * Prediction prediction = Prediction.of(fit.curve(), newRows, 0.95);
 * Interval whereTheCurveIs = prediction.confidenceBand(0);
 * }</pre>
 *
 * <p>Rows count from 0, and a row with a missing predictor gives NaN. So do the bands where
 * redundant parameters leave the value undetermined. Immutable and thread-safe.
 */
public final class Prediction {
  private final double[] fitted;
  private final double[] errors;
  private final double[] noise;
  private final double[] weights;
  private final double level;
  private final FittedCurve curve;
  private final FittedCurve.Noise assumed;

  /**
   * For each row, the variance of its value that comes from each response; empty unless their
   * variances are separate.
   */
  private final double[][] parts;

  /** Which response each row stands for. */
  private final int[] responses;

  private Prediction(
      double[] fitted,
      double[] errors,
      double[] given,
      int[] responses,
      double[][] parts,
      double level,
      FittedCurve curve) {
    this.parts = parts;
    this.curve = curve;
    assumed = curve.noise();
    this.responses = responses;
    List<Double> own = assumed.responseWeights();
    weights =
        Indices.tabulate(
            fitted.length, i -> given[i] * (own.isEmpty() ? 1 : own.get(responses[i])));
    this.fitted = fitted;
    this.errors = errors;
    this.level = level;
    Family family = assumed.family();
    noise =
        Indices.tabulate(
            fitted.length,
            i ->
                weights[i] > 0 && Double.isFinite(weights[i])
                    ? assumed.sigma() * Math.sqrt(variance(family, fitted[i]) / weights[i])
                    : Double.NaN);
  }

  private static double variance(@Nullable Family family, double mean) {
    return family == null
        ? 1
        : mean > family.lowest() && mean < family.highest() ? family.variance(mean) : 0;
  }

  /**
   * Predicts each row of a table.
   *
   * @throws InputException if the level is not between 0 and 1, or a predictor is absent
   */
  public static Prediction of(Curve curve, Table table, double level) {
    FittedCurve known = FittedCurve.from(curve);
    Intervals.checkLevel(level);
    VarianceShares shares = known.shares();
    double[][] parts = new double[shares == null ? 0 : table.size()][];
    double[] fitted = new double[table.size()];
    double[] errors = new double[fitted.length];
    FittedCurve.Propagation delta = known.new Propagation();
    new Passes(known.on(table))
        .forEach(
            known.theta(),
            (acting, columns, length, row) -> {
              for (int i = 0; i < length; i++) {
                int entry = i;
                IntToDoubleFunction slopes = k -> columns[k][entry];
                double value = 0 - columns[acting.length][i];
                fitted[row.applyAsInt(i)] = value;
                if (shares != null) {
                  parts[row.applyAsInt(i)] = shares.partsOf(known.spread(acting, slopes));
                }
                errors[row.applyAsInt(i)] =
                    Double.isNaN(value) || !delta.isDetermined(acting, slopes)
                        ? Double.NaN
                        : delta.stdError(acting, slopes);
              }
            });
    double[] weights = new double[fitted.length];
    Arrays.fill(weights, known.noise().weighted() ? Double.NaN : 1);
    return new Prediction(
        fitted, errors, weights, known.schema().responses().numbersIn(table), parts, level, known);
  }

  /**
   * Gives the weight that each new row would have had in the fit; for a known standard deviation,
   * the inverse of its square, and for a proportion, its trials. A weighted fit has no prediction
   * band without them.
   *
   * @throws InputException if there is not one for each row
   */
  public Prediction withWeights(double... weights) {
    if (weights.length != size()) {
      throw new InputException(weights.length + " weights given for " + size() + " rows");
    }
    return new Prediction(fitted, errors, weights, responses, parts, level, curve);
  }

  /** Returns the number of rows. */
  public int size() {
    return fitted.length;
  }

  /** Returns the model's value. */
  public double fitted(int row) {
    return fitted[row];
  }

  /** Returns where the true curve is expected to lie. */
  public Interval confidenceBand(int row) {
    return around(row, critical(row, 0) * errors[row]);
  }

  /**
   * Returns where one new observation is expected to lie; for Poisson or binomial data, between
   * whole counts.
   */
  public Interval predictionBand(int row) {
    Interval normal = around(row, reach(row));
    Family family = assumed.family();
    return family == BuiltInFamily.POISSON || family == BuiltInFamily.BINOMIAL
        ? CountBand.of(
            family == BuiltInFamily.BINOMIAL, fitted[row], errors[row], weights[row], level, normal)
        : normal;
  }

  /** Takes the standard deviation that the row's own response adds. */
  private double critical(int row, double added) {
    VarianceShares shares = curve.shares();
    return shares == null
        ? Distributions.criticalValue(level, assumed.degrees())
        : shares.criticalValue(
            level,
            Vectors.with(parts[row], responses[row], parts[row][responses[row]] + added * added),
            assumed.degrees(),
            false);
  }

  /** Returns the standard deviation of a new observation about the fitted value. */
  double spread(int row) {
    return Math.hypot(errors[row], noise[row]);
  }

  double reach(int row) {
    return critical(row, noise[row]) * spread(row);
  }

  /** A band ends where the family's range does. */
  private Interval around(int row, double reach) {
    Family family = assumed.family();
    DoubleUnaryOperator within =
        family == null
            ? value -> value
            : value -> Math.max(family.lowest(), Math.min(family.highest(), value));
    return new Interval(
        within.applyAsDouble(fitted[row] - reach), within.applyAsDouble(fitted[row] + reach));
  }
}
