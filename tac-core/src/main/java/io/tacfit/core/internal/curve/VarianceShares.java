package io.tacfit.core.internal.curve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much of a quantity's variance comes from each response, where each has an estimated variance
 * of its own. A variance from a few values is both too small and uncertain, and an interval has to
 * allow for that as far as the quantity leans on it.
 *
 * @param counts each response's values
 * @param information for each response, its part of the identity matrix, in the coordinates of the
 *     covariance's square root
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record VarianceShares(int[] counts, double[][][] information) {
  /**
   * Beyond so many parameters, only the matrices' traces are kept, and all quantities are treated
   * alike.
   */
  private static final int MOST_PARAMETERS = 60;

  /** Where less is left, the fit is warned of, and no interval could be trusted. */
  private static final double FEWEST_DEGREES = 1;

  /** Takes the fit's weighted rows of each response. */
  public static VarianceShares of(FittedCurve curve, List<Objective> responses) {
    int rank = curve.covarianceFactor().width();
    double[][][] information = new double[responses.size()][][];
    Arrays.setAll(
        information,
        k ->
            rank > MOST_PARAMETERS || responses.get(k).rows() == 0
                ? new double[][] {
                  {responses.get(k).rows() == 0 ? 0 : curve.leverage(responses.get(k))}
                }
                : informationOf(curve, responses.get(k)));
    return new VarianceShares(responses.stream().mapToInt(Objective::rows).toArray(), information);
  }

  private static double[][] informationOf(FittedCurve curve, Objective rows) {
    int rank = curve.covarianceFactor().width();
    double[][] sum = new double[rank][rank];
    double variance = curve.noise().sigma() * curve.noise().sigma();
    new Passes(rows)
        .forEach(
            curve.theta(),
            (acting, columns, length, row) -> {
              for (int i = 0; i < length; i++) {
                int entry = i;
                double[] spread = curve.spread(acting, k -> columns[k][entry]);
                for (int a = 0; a < rank; a++) {
                  for (int b = 0; b < rank; b++) {
                    sum[a][b] += spread[a] * spread[b] / variance;
                  }
                }
              }
            });
    return sum;
  }

  /**
   * Returns the variance that each response gives to a quantity with this {@link
   * FittedCurve#spread}.
   */
  public double[] partsOf(double[] spread) {
    double traces = IntStream.range(0, counts.length).mapToDouble(this::leverage).sum();
    return Indices.tabulate(
        counts.length,
        k ->
            information[k].length != spread.length
                ? Vectors.squares(spread) * leverage(k) / traces
                : IntStream.range(0, spread.length)
                    .mapToDouble(
                        a ->
                            spread[a]
                                * Kernels.SCALAR.dot(information[k][a], spread, spread.length))
                    .sum());
  }

  private double leverage(int response) {
    return IntStream.range(0, information[response].length)
        .mapToDouble(a -> information[response][a][a])
        .sum();
  }

  private double degrees(int response) {
    return Math.max(FEWEST_DEGREES, counts[response] - leverage(response));
  }

  /**
   * Returns how many standard errors an interval reaches, by Satterthwaite's degrees of freedom and
   * Meier's allowance for estimated weights; for a profile, the height at which its cost gives the
   * same test.
   *
   * @param parts the variance from each response
   * @param pooled the degrees of freedom that the standard error assumes
   */
  public double criticalValue(double level, double[] parts, double pooled, boolean ofProfile) {
    double total = Arrays.stream(parts).sum();
    double values = Arrays.stream(counts).sum();
    double unbiased = 0;
    double uncertainty = 0;
    double ofWeights = 1;
    for (int k = 0; k < counts.length; k++) {
      double share = parts[k] / total;
      double part = share * counts[k] / degrees(k);
      unbiased += part;
      uncertainty += part * part / degrees(k);
      ofWeights += 4 * share * (1 - share) / degrees(k);
    }
    if (!(unbiased > 0 && pooled > 0)) {
      return Distributions.criticalValue(level, pooled);
    }
    double degrees = unbiased * unbiased / uncertainty;
    double t = Distributions.criticalValue(level, degrees) * Math.sqrt(ofWeights);
    return Math.sqrt(
        ofProfile
            ? pooled * Math.expm1(unbiased * degrees / values * Math.log1p(t * t / degrees))
            : t * t * unbiased * pooled / values);
  }
}
