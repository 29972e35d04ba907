package io.tacfit.io.write;

import io.tacfit.core.Column;
import io.tacfit.core.Curve;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.inference.Reading;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.formula.Expression;
import io.tacfit.io.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a saved fit says of new rows: their values, and the predictor's value for a measurement. */
final class SavedPredictor {
  private final Curve curve;
  private final boolean weightingGivesSigmas;
  private final @Nullable Expression weighting;
  private final @Nullable Expression trials;

  /** The column that the curves run along, and where it lay. Earlier releases did not save them. */
  final @Nullable String axis;

  private final Interval standards;

  SavedPredictor(Curve curve, Fields model) {
    this.curve = curve;
    weightingGivesSigmas = model.get("sigmasKnown").truth() && !model.has("family");
    weighting = expression(model.get("weighting"));
    trials = model.has("trials") ? expression(model.get("trials")) : null;
    axis = model.has("axis") ? model.get("axis").text() : null;
    standards =
        axis == null
            ? new Interval(0, 0)
            : new Interval(
                model.get("axisLowest").finiteNumber(), model.get("axisHighest").finiteNumber());
  }

  private static @Nullable Expression expression(Fields text) {
    return text.value() == null ? null : Expression.parse(text.text());
  }

  Prediction predict(Table table, double level) {
    Prediction prediction = Prediction.of(curve, table, level);
    if (weighting == null && trials == null) {
      return prediction;
    }
    try {
      double[] counts = trialsOf(table);
      double[] fitted = Vectors.tabulate(table.size(), prediction::fitted);
      double[] values =
          weighting == null
              ? Vectors.tabulate(counts.length, i -> 1)
              : weighting.evaluateLeniently(withFitted(table, fitted));
      return prediction.withWeights(
          Vectors.tabulate(
              values.length,
              i ->
                  counts[i]
                      * (weightingGivesSigmas
                          ? 1 / (values[i] * Math.abs(values[i]))
                          : values[i])));
    } catch (InputException e) {
      return prediction;
    }
  }

  private double[] trialsOf(Table table) {
    return trials == null ? Vectors.tabulate(table.size(), row -> 1) : trials.evaluate(table);
  }

  /**
   * The fitted value stands in for the response too, and for the column that a transformed one is
   * made from.
   */
  private Table withFitted(Table table, double[] fitted) {
    Table extended =
        table.names().contains("fitted") ? table : table.with("fitted", Column.ofNumbers(fitted));
    for (String response : CurveDetails.of(curve).responses()) {
      extended = extended.with(response, Column.ofNumbers(fitted));
    }
    for (String response : CurveDetails.of(curve).responses()) {
      Expression left = leftSide(response);
      List<String> measured =
          left == null
              ? List.of()
              : left.names().stream().filter(name -> !curve.predictors().contains(name)).toList();
      if (left != null
          && weighting != null
          && measured.size() == 1
          && !measured.contains(response)
          && weighting.names().containsAll(measured)) {
        extended =
            extended.with(
                measured.get(0),
                Column.ofNumbers(LeftSide.solve(left, measured.get(0), table, fitted)));
      }
    }
    return extended;
  }

  /** Returns none for the name of a column that is no expression. */
  private static @Nullable Expression leftSide(String response) {
    try {
      return Expression.parse(response);
    } catch (InputException e) {
      return null;
    }
  }

  List<Reading> read(Table table, double level) {
    if (CurveDetails.of(curve).responses().size() > 1) {
      throw new InputException("unknowns can be read off a fit of one response only");
    }
    if (axis == null) {
      throw new InputException(
          "the saved fit does not say where its standards lay; fit and save it again to read unknowns off it");
    }
    double[] measured = Expression.parse(CurveDetails.of(curve).response()).evaluate(table);
    double[] counts = trialsOf(table);
    List<Reading> readings = new ArrayList<>();
    for (int row = 0; row < measured.length; row++) {
      int own = row;
      readings.add(
          Reading.of(
              measured[row] / counts[row],
              x -> predict(along(table, own, x), level),
              axis,
              standards));
    }
    return List.copyOf(readings);
  }

  /** Returns copies of one row with these values on the axis. */
  private Table along(Table table, int row, double[] x) {
    int[] copies = new int[x.length];
    Arrays.fill(copies, row);
    return table.select(copies).with(Objects.requireNonNull(axis), Column.ofNumbers(x));
  }
}
