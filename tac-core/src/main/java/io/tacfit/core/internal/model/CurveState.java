package io.tacfit.core.internal.model;

import io.tacfit.core.Curve;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Statistics;
import io.tacfit.core.internal.fit.FittedCurve;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fitted curve as plain values, and back. The keys are part of the saved format. */
public final class CurveState {
  private final Map<String, ?> state;

  private CurveState(Map<String, ?> state) {
    this.state = state;
  }

  public static Map<String, Object> of(FittedCurve curve) {
    if (!curve.model().isFormula()) {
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
    state.put("covarianceFactor", boxed(Arrays.asList(curve.covarianceFactor())));
    state.put("blindDirections", boxed(curve.blindDirections()));
    state.put("weighted", curve.noise().weighted());
    state.put("sigmasKnown", Double.isInfinite(curve.noise().degrees()));
    return state;
  }

  private static List<List<Double>> boxed(List<double[]> rows) {
    return rows.stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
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
    List<double[]> factor = saved.matrix("covarianceFactor", -1);
    if (factor.size() != parameters.size()) {
      throw misshapen("covarianceFactor");
    }
    boolean known = saved.truth("sigmasKnown");
    FittedCurve.Noise noise =
        new FittedCurve.Noise(
            known ? 1 : statistics.sigma(),
            known ? Double.POSITIVE_INFINITY : statistics.degreesOfFreedom(),
            saved.truth("weighted"));
    return new FittedCurve(
        model,
        parameters,
        factor.toArray(new double[0][]),
        saved.matrix("blindDirections", parameters.size()),
        noise,
        Objective.unconstrained(parameters.size()));
  }

  private boolean truth(String key) {
    if (state.get(key) instanceof Boolean truth) {
      return truth;
    }
    throw misshapen(key);
  }

  private List<double[]> matrix(String key, int width) {
    return rows(key, Number.class, width).stream()
        .map(row -> row.stream().mapToDouble(Number::doubleValue).toArray())
        .toList();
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
