package io.tacfit.core.internal.curve;

import io.tacfit.core.Curve;
import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Statistics;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Levels;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fitted curve as plain values, and back. The keys are part of the saved format. */
public final class CurveState {
  private final Map<String, ?> state;

  private CurveState(Map<String, ?> state) {
    this.state = state;
  }

  public static Map<String, Object> of(FittedCurve curve) {
    if (!curve.schema().isFormula()) {
      throw new InputException(
          "only the fit of a formula can be saved, not that of a lambda model");
    }
    Levels cells =
        curve.model() instanceof IndexedModel indexed
            ? indexed.cells()
            : new Levels(List.of(), List.of());
    Map<String, Object> state = new LinkedHashMap<>();
    state.put("factors", cells.factors());
    state.put("cells", cells.labels());
    int count = curve.parameters().size();
    if (count <= Factor.MOST_DENSE) {
      double[][] blind = whole(curve.blindDirections(), count);
      state.put("covarianceFactor", boxed(whole(curve.covarianceFactor(), count)));
      state.put("blindDirections", boxed(transposed(blind, curve.blindDirections().width())));
    } else {
      state.put("sparseCovarianceFactor", inPairs(curve.covarianceFactor(), count));
      state.put("sparseBlindDirections", inPairs(curve.blindDirections(), count));
    }
    state.put("weighted", curve.noise().weighted());
    state.put("sigmasKnown", Double.isInfinite(curve.noise().degrees()));
    if (!curve.noise().responseWeights().isEmpty()) {
      state.put("responseWeights", curve.noise().responseWeights());
    }
    VarianceShares shares = curve.shares();
    for (int k = 0; shares != null && k < shares.counts().length; k++) {
      state.put("valuesOfResponse" + (k + 1), shares.counts()[k]);
      state.put("informationOfResponse" + (k + 1), boxed(shares.information()[k]));
    }
    Family family = curve.noise().family();
    if (family != null) {
      state.put("family", family.name().toLowerCase(Locale.ROOT));
    }
    return state;
  }

  private static double[][] whole(SparseRows matrix, int rows) {
    return IntStream.range(0, rows).mapToObj(row -> matrix.whole(row, 1)).toArray(double[][]::new);
  }

  private static double[][] transposed(double[][] rows, int width) {
    return IntStream.range(0, width)
        .mapToObj(column -> Indices.tabulate(rows.length, row -> rows[row][column]))
        .toArray(double[][]::new);
  }

  /** Returns each row as its columns and values in turn. */
  private static List<List<Number>> inPairs(SparseRows matrix, int rows) {
    List<List<Number>> all = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      List<Number> pairs = new ArrayList<>();
      for (int k = 0; k < matrix.columns(row).length; k++) {
        pairs.add(matrix.columns(row)[k]);
        pairs.add(matrix.values(row)[k]);
      }
      all.add(pairs);
    }
    return all;
  }

  private static List<List<Double>> boxed(double[][] rows) {
    return Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }

  /** Rebuilds a curve, given the model for the levels of its indices. */
  public static Curve restore(
      Map<String, ?> values,
      List<Parameter> parameters,
      Statistics statistics,
      Function<Levels, SeparableModel> modelFor) {
    CurveState saved = new CurveState(values);
    List<String> factors = saved.list("factors", values.get("factors"), String.class);
    List<List<String>> cells = saved.rows("cells", String.class, factors.size());
    SeparableModel model = modelFor.apply(new Levels(factors, cells));
    if (!model.parameters().equals(parameters.stream().map(Parameter::name).toList())) {
      throw new InputException(
          "its parameters are not the formula's, " + Words.list(model.parameters()));
    }
    int count = parameters.size();
    boolean sparse = values.containsKey("sparseCovarianceFactor");
    boolean known = saved.truth("sigmasKnown");
    Family family = BuiltInFamily.BY_NAME.get(String.valueOf(values.get("family")));
    // Someone else's family is not at hand, so the scatter of a new row cannot be told.
    boolean foreign = family == null && values.containsKey("family");
    FittedCurve.Noise noise =
        new FittedCurve.Noise(
            foreign ? Double.NaN : known ? 1 : statistics.sigma(),
            known ? Double.POSITIVE_INFINITY : statistics.degreesOfFreedom(),
            saved.truth("weighted"),
            family,
            saved.responseWeights(model.schema().responses()));
    return new FittedCurve(
            model,
            parameters,
            sparse ? saved.fromPairs("sparseCovarianceFactor", count) : saved.denseFactor(count),
            sparse ? saved.fromPairs("sparseBlindDirections", count) : saved.denseDirections(count),
            noise,
            Objective.noBounds(parameters.size()))
        .with(saved.shares(noise.responseWeights().size()));
  }

  /** Earlier releases did not save them. */
  private @Nullable VarianceShares shares(int responses) {
    if (responses == 0 || !state.containsKey("valuesOfResponse1")) {
      return null;
    }
    int[] counts = new int[responses];
    double[][][] information = new double[responses][][];
    for (int k = 0; k < responses; k++) {
      String key = "informationOfResponse" + (k + 1);
      information[k] = matrix(key, -1);
      if (!(state.get("valuesOfResponse" + (k + 1)) instanceof Number count)
          || (information[k].length > 0 && information[k][0].length != information[k].length)) {
        throw misshapen(key);
      }
      counts[k] = count.intValue();
    }
    return new VarianceShares(counts, information);
  }

  private List<Double> responseWeights(Responses responses) {
    List<Number> weights =
        state.containsKey("responseWeights")
            ? list("responseWeights", state.get("responseWeights"), Number.class)
            : List.of();
    if (!weights.isEmpty() && weights.size() != responses.names().size()) {
      throw misshapen("responseWeights");
    }
    return weights.stream().map(Number::doubleValue).toList();
  }

  private SparseRows denseFactor(int count) {
    double[][] rows = matrix("covarianceFactor", -1);
    if (rows.length != count) {
      throw misshapen("covarianceFactor");
    }
    return SparseRows.dense(count == 0 ? 0 : rows[0].length, rows);
  }

  private SparseRows denseDirections(int count) {
    double[][] directions = matrix("blindDirections", count);
    return SparseRows.dense(directions.length, transposed(directions, count));
  }

  private SparseRows fromPairs(String key, int count) {
    List<Object> rows = list(key, state.get(key), Object.class);
    if (rows.size() != count) {
      throw misshapen(key);
    }
    int[][] columns = new int[count][];
    double[][] values = new double[count][];
    int width = 0;
    for (int row = 0; row < count; row++) {
      List<Number> pairs = list(key, rows.get(row), Number.class);
      columns[row] = new int[pairs.size() / 2];
      values[row] = Indices.tabulate(columns[row].length, k -> pairs.get(2 * k + 1).doubleValue());
      for (int k = 0; 2 * k < pairs.size(); k++) {
        double column = pairs.get(2 * k).doubleValue();
        // A parameter has at most one blind direction of its own, and one more with others.
        if (pairs.size() % 2 == 1
            || !(column >= 0 && column < 2.0 * count && column == Math.rint(column))) {
          throw misshapen(key);
        }
        columns[row][k] = (int) column;
        width = Math.max(width, columns[row][k] + 1);
      }
    }
    return new SparseRows(width, columns, values);
  }

  private boolean truth(String key) {
    if (state.get(key) instanceof Boolean truth) {
      return truth;
    }
    throw misshapen(key);
  }

  private double[][] matrix(String key, int width) {
    return rows(key, Number.class, width).stream()
        .map(row -> row.stream().mapToDouble(Number::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  /** Returns rows of a given width or, if that is negative, all as wide as the first. */
  private <T> List<List<T>> rows(String key, Class<T> type, int width) {
    List<List<T>> rows =
        list(key, state.get(key), Object.class).stream().map(row -> list(key, row, type)).toList();
    if (rows.stream().anyMatch(row -> row.size() != (width < 0 ? rows.get(0).size() : width))) {
      throw misshapen(key);
    }
    return rows;
  }

  private <T> List<T> list(String key, @Nullable Object value, Class<T> type) {
    if (!(value instanceof List<?> items)) {
      throw misshapen(key);
    }
    List<T> typed = new ArrayList<>();
    for (Object item : items) {
      // JSON writes a number that does not exist as null.
      Object cell = item == null && type == Number.class ? (Object) Double.NaN : item;
      if (cell == null || !type.isInstance(cell)) {
        throw misshapen(key);
      }
      typed.add(type.cast(cell));
    }
    return typed;
  }

  private static InputException misshapen(String key) {
    return new InputException("\"" + key + "\" is missing or has the wrong shape");
  }
}
