package io.tacfit.core.internal.curve;

import io.tacfit.core.Curve;
import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link Curve}. It keeps a square root of the covariance, because a
 * variance computed from the covariance itself cancels badly when parameters are correlated.
 */
public final class FittedCurve implements Curve {
  /**
   * What the errors of the observations are taken to be.
   *
   * @param sigma the standard deviation of an observation of weight 1
   * @param degrees the degrees of freedom of that figure; infinite if it was given
   * @param weighted whether rows had weights or standard deviations of their own
   * @param family what gives the variance a further factor by the fitted value, if anything does
   * @param responseWeights a further weight for each response, if each has a variance of its own
   */
  public record Noise(
      double sigma,
      double degrees,
      boolean weighted,
      @Nullable Family family,
      List<Double> responseWeights) {}

  /** The one implementation of {@link Parameter}. */
  public record Row(
      String name,
      double estimate,
      double stdError,
      double degrees,
      boolean isLinear,
      boolean isFixed)
      implements Parameter {
    @Override
    public double tValue() {
      return stdError > 0 ? estimate / stdError : Double.NaN;
    }

    @Override
    public double pValue() {
      return Distributions.twoSidedP(tValue(), degrees);
    }
  }

  /** What differences and the derivatives' errors leave of parts that cancel. */
  private static final double CANCELLED = 1e-5;

  private final SeparableModel model;
  private final List<Parameter> parameters;
  private final SparseRows covarianceFactor;
  private final SparseRows blindDirections;
  private final Noise noise;
  private final @Nullable VarianceShares shares;
  private final Bounds[] bounds;

  /**
   * Both matrices have a row for each parameter. The inner products of the factor's are
   * covariances.
   */
  public FittedCurve(
      SeparableModel model,
      List<Parameter> parameters,
      SparseRows covarianceFactor,
      SparseRows blindDirections,
      Noise noise,
      Bounds[] allBounds) {
    this(model, parameters, covarianceFactor, blindDirections, noise, allBounds, null);
  }

  private FittedCurve(
      SeparableModel model,
      List<Parameter> parameters,
      SparseRows covarianceFactor,
      SparseRows blindDirections,
      Noise noise,
      Bounds[] allBounds,
      @Nullable VarianceShares shares) {
    this.shares = shares;
    bounds = new Bounds[allBounds.length];
    Arrays.setAll(bounds, p -> Bounds.NONE.withBounds(allBounds[p].lower(), allBounds[p].upper()));
    this.blindDirections = blindDirections;
    this.model = model;
    this.parameters = List.copyOf(parameters);
    this.covarianceFactor = covarianceFactor;
    this.noise = noise;
  }

  /** Reaches behind the public interface. */
  public static FittedCurve from(Curve curve) {
    if (curve instanceof FittedCurve fitted) {
      return fitted;
    }
    throw new IllegalArgumentException("a Curve must come from a fit or a saved fit");
  }

  public SeparableModel model() {
    return model;
  }

  public Noise noise() {
    return noise;
  }

  /** Returns the square root of the covariance. */
  public SparseRows covarianceFactor() {
    return covarianceFactor;
  }

  public double[] theta() {
    return Indices.tabulate(parameters.size(), p -> parameters.get(p).estimate());
  }

  /** Returns, as columns, the changes of redundant parameters that leave the fit as it is. */
  public SparseRows blindDirections() {
    return blindDirections;
  }

  public FittedCurve with(@Nullable VarianceShares own) {
    return new FittedCurve(
        model, parameters, covarianceFactor, blindDirections, noise, bounds, own);
  }

  /** Returns none unless each response has a variance of its own. */
  public @Nullable VarianceShares shares() {
    return shares;
  }

  /** Returns the vector whose length is the standard error of a quantity with these slopes. */
  public double[] spread(int[] acting, IntToDoubleFunction slopes) {
    double[] spread = new double[covarianceFactor.width()];
    for (int k = 0; k < acting.length; k++) {
      int[] columns = covarianceFactor.columns(acting[k]);
      for (int j = 0; j < columns.length && !parameters.get(acting[k]).isFixed(); j++) {
        spread[columns[j]] += slopes.applyAsDouble(k) * covarianceFactor.values(acting[k])[j];
      }
    }
    return spread;
  }

  /**
   * Returns how many standard errors the interval of such a quantity reaches, or the height of its
   * profile.
   */
  public double criticalValue(
      double level, int[] acting, IntToDoubleFunction slopes, boolean ofProfile) {
    return shares == null
        ? Distributions.criticalValue(level, noise.degrees())
        : shares.criticalValue(
            level, shares.partsOf(spread(acting, slopes)), noise.degrees(), ofProfile);
  }

  /** Finds standard errors by the delta method. It belongs to one thread. */
  public final class Propagation {
    private final SparseRows.Sum spread = covarianceFactor.new Sum();
    private final SparseRows.Sum drift = blindDirections.new Sum();

    /** Returns the error of a quantity that has these slopes, one for each parameter listed. */
    public double stdError(int[] acting, IntToDoubleFunction slopes) {
      for (int k = 0; k < acting.length; k++) {
        spread.add(acting[k], parameters.get(acting[k]).isFixed() ? 0 : slopes.applyAsDouble(k));
      }
      return Vectors.length(spread.take());
    }

    /**
     * Returns whether a function with such slopes is the same for all equally good fits, as {@code
     * k1 + k2} may be though neither is.
     */
    public boolean isEstimable(int[] acting, IntToDoubleFunction slopes) {
      double[] net = new double[blindDirections.width()];
      double[] parts = new double[net.length];
      for (int k = 0; k < acting.length; k++) {
        int p = acting[k];
        boolean isBlind = Double.isNaN(parameters.get(p).stdError());
        if (isBlind && !(Vectors.length(blindDirections.values(p)) > 0)) {
          return false;
        }
        for (int j = 0; isBlind && j < blindDirections.columns(p).length; j++) {
          double part = slopes.applyAsDouble(k) * blindDirections.values(p)[j];
          net[blindDirections.columns(p)[j]] += part;
          parts[blindDirections.columns(p)[j]] += Math.abs(part);
        }
      }
      return Vectors.length(net) <= CANCELLED * Vectors.length(parts);
    }

    /** Returns whether a prediction with such slopes is the same for all equally good fits. */
    public boolean isDetermined(int[] acting, IntToDoubleFunction slopes) {
      for (int k = 0; k < acting.length; k++) {
        drift.add(acting[k], slopes.applyAsDouble(k));
      }
      for (double change : drift.take()) {
        if (Math.abs(change) > 1) {
          return false;
        }
      }
      return true;
    }
  }

  /** Returns how many parameters' worth some of the fit's weighted rows settle. */
  public double leverage(Objective some) {
    Propagation delta = new Propagation();
    double[] sum = new double[1];
    new Passes(some)
        .forEach(
            theta(),
            (acting, columns, length, row) -> {
              for (int i = 0; i < length; i++) {
                int entry = i;
                sum[0] +=
                    Math.pow(delta.stdError(acting, k -> columns[k][entry]) / noise().sigma(), 2);
              }
            });
    return sum[0];
  }

  /** Returns the model on a table's rows, with a response of zero, or NaN for an incomplete row. */
  public Objective on(Table table) {
    checkResponses(table);
    SeparableModel extended = model.extendedTo(table);
    double[][] predictors = extended.schema().predictors(table);
    double[] response = new double[table.size()];
    for (double[] predictor : predictors) {
      for (int row = 0; row < response.length; row++) {
        if (Double.isNaN(predictor[row])) {
          response[row] = Double.NaN;
          predictor[row] = 0;
        }
      }
    }
    return Objective.of(extended, new Sample(predictors, response, null)).within(bounds);
  }

  private void checkResponses(Table table) {
    Responses responses = model.schema().responses();
    if (responses.areSeveral()
        && (!table.names().contains(Responses.COLUMN)
            || Indices.contains(responses.numbersIn(table), -1))) {
      throw new InputException(
          "the model has several responses, so each row must name one of "
              + Words.list(responses.names())
              + " in the column "
              + Responses.COLUMN);
    }
  }

  @Override
  public String formula() {
    return model.schema().formula();
  }

  @Override
  public List<String> predictors() {
    return List.copyOf(model.schema().columns());
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public double[][] covariance() {
    double[][] matrix = correlation();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        double product = parameters.get(i).stdError() * parameters.get(j).stdError();
        matrix[i][j] = product == 0 ? 0 : matrix[i][j] * product;
      }
    }
    return matrix;
  }

  @Override
  public double[][] correlation() {
    Passes.checkDense(parameters.size(), "The full covariance");
    double[][] matrix = new double[parameters.size()][parameters.size()];
    for (int i = 0; i < matrix.length; i++) {
      double error = parameters.get(i).stdError();
      double[] unit = covarianceFactor.whole(i, error);
      for (int j = 0; j <= i; j++) {
        double other = parameters.get(j).stdError();
        double cosine =
            !(error > 0 && other > 0)
                ? Double.NaN
                : i == j ? 1 : covarianceFactor.dot(j, unit) / other;
        matrix[i][j] = Math.max(-1, Math.min(1, cosine));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  @Override
  public double[] predict(Table table) {
    double[] residuals = new Passes(on(table)).residuals(theta());
    return Indices.tabulate(residuals.length, row -> 0 - residuals[row]);
  }

  @Override
  public DoubleUnaryOperator function() {
    if (model.schema().columns().size() != 1 || !model.schema().labelColumns().isEmpty()) {
      throw new InputException(
          "a function of x needs a model of one numeric column, and this one reads "
              + Words.list(model.schema().columns())
              + (model.schema().labelColumns().isEmpty() ? "" : ", with labels")
              + "; use predict");
    }
    if (!model.traits().hasIndependentRows()) {
      throw new InputException("the model needs all its rows at once; use predict");
    }
    return model.function(theta());
  }

  public Schema schema() {
    return model.schema();
  }
}
