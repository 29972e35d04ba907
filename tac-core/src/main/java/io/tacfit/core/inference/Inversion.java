package io.tacfit.core.inference;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where one of a fit's curves has a height, as a function of the parameters. */
final class Inversion {
  /** The labels of the curve in brackets, or nothing if it is the only one. */
  final String suffix;

  private final String predictor;
  private final ToDoubleFunction<Map<String, Double>> height;
  private final SeparableModel model;
  private final int along;

  /** The predictors on one of the curve's rows, and the fit's names for the model's parameters. */
  private final double[] row;

  private final List<String> names = new ArrayList<>();
  private final double span;
  private final double[] fittedValues;
  private final double fittedHeight;
  private final Crossings crossings;
  private final boolean rises;

  /** A distance along the predictor over which the curve is straight. */
  private final double step;

  private Inversion(
      SolvedFit fit,
      String suffix,
      String predictor,
      int[] rows,
      ToDoubleFunction<Map<String, Double>> height) {
    this.suffix = suffix;
    this.predictor = predictor;
    this.height = height;
    SeparableModel whole = fit.curve().model();
    double[][] columns = fit.problem().objective().sample().predictors();
    if (whole instanceof IndexedModel indexed) {
      model = indexed.pooled();
      Arrays.stream(indexed.parametersOf((int) columns[columns.length - 1][rows[0]]))
          .forEach(p -> names.add(whole.parameters().get(p)));
    } else {
      model = whole;
      names.addAll(whole.parameters());
    }
    along = model.schema().predictorOf(predictor);
    row =
        Indices.tabulate(
            columns.length - (whole instanceof IndexedModel ? 1 : 0), j -> columns[j][rows[0]]);
    double[] x = Indices.gather(columns[along], rows);
    Interval data =
        new Interval(Arrays.stream(x).min().orElseThrow(), Arrays.stream(x).max().orElseThrow());
    span = data.upper() - data.lower();
    Map<String, Double> estimates = new LinkedHashMap<>();
    fit.curve()
        .parameters()
        .forEach(parameter -> estimates.put(parameter.name(), parameter.estimate()));
    fittedValues = valuesOf(estimates);
    fittedHeight = heightAt(estimates, fittedValues);
    UnaryOperator<double[]> excess = excess(fittedValues, fittedHeight);
    crossings = new Crossings(excess, data, x);
    step = Crossings.stepAt(crossings.first(), excess, data);
    rises = excess.apply(new double[] {crossings.first() + step})[0] > 0;
  }

  /** A curve is the rows that agree in every column but the one with the most values. */
  static List<Inversion> ofEachCurve(SolvedFit fit, ToDoubleFunction<Map<String, Double>> height) {
    SeparableModel model = fit.curve().model();
    Table data = fit.problem().data();
    String predictor = model.schema().axisOf(data);
    List<String> others =
        model.schema().columns().stream().filter(name -> !name.equals(predictor)).toList();
    if (predictor == null || !model.traits().hasIndependentRows()) {
      throw new InputException(
          "an inverse needs a curve that can be followed along a numeric predictor");
    }
    Grouping curves = new Grouping(data, others);
    if (curves.count() > 1 && 2 * curves.count() > data.size()) {
      throw new InputException(
          "an inverse needs curves along one predictor, but "
              + Words.list(model.schema().columns())
              + " all vary from row to row");
    }
    List<Inversion> all = new ArrayList<>();
    for (int curve = 0; curve < curves.count(); curve++) {
      StringJoiner suffix = new StringJoiner(", ", "[", "]").setEmptyValue("");
      curves
          .labels(curve)
          .forEach(
              (name, label) ->
                  suffix.add(
                      (model.schema().labelColumns().contains(name) ? "" : name + "=") + label));
      all.add(new Inversion(fit, suffix.toString(), predictor, curves.rows(curve), height));
    }
    return all;
  }

  private double[] valuesOf(Map<String, Double> named) {
    return Indices.tabulate(names.size(), p -> Objects.requireNonNull(named.get(names.get(p))));
  }

  /** The height may name this curve's own parameters without their level. */
  private double heightAt(Map<String, Double> named, double[] values) {
    if (names.equals(model.parameters())) {
      return height.applyAsDouble(named);
    }
    return height.applyAsDouble(
        new AbstractMap<>() {
          @Override
          public @Nullable Double get(Object name) {
            int own = model.parameters().indexOf(name);
            return own >= 0 ? (Double) values[own] : named.get(name);
          }

          @Override
          public Set<Map.Entry<String, Double>> entrySet() {
            return named.entrySet();
          }
        });
  }

  private UnaryOperator<double[]> excess(double[] values, double wanted) {
    return x -> {
      double[][] columns = new double[row.length][];
      Arrays.setAll(columns, j -> j == along ? x : Indices.tabulate(x.length, i -> row[j]));
      double[] fitted =
          new Passes(Objective.of(model, new Sample(columns, new double[x.length], null)))
              .fitted(values);
      return Indices.tabulate(x.length, i -> fitted[i] - wanted);
    };
  }

  /** Returns where the fit's own crossing has moved to at other values; infinity if it has left. */
  double follow(Map<String, Double> named) {
    double[] values = valuesOf(named);
    double wanted = heightAt(named, values);
    double from = crossings.first();
    if (Double.isNaN(from) || (wanted == fittedHeight && Arrays.equals(values, fittedValues))) {
      return from;
    }
    UnaryOperator<double[]> excess = excess(values, wanted);
    double[] near = excess.apply(new double[] {from, from + step});
    double there = near[0];
    if (Double.isNaN(there) || there == 0) {
      return there == 0 ? from : there;
    }
    // So near the crossing, a simulation's own error may decide the sign.
    double shift = step * there / (there - near[1]);
    return Math.abs(shift) < step
        ? from + shift
        : Crossings.next(excess, from, (there > 0) == rises ? -1 : 1, span);
  }

  /**
   * Returns the curve's value at a place less the height, which is zero if the crossing is there.
   * Unlike the crossing, it stays smooth as the height nears a plateau.
   */
  ToDoubleFunction<Map<String, Double>> excessAt(double place) {
    return named -> {
      double[] values = valuesOf(named);
      return excess(values, heightAt(named, values)).apply(new double[] {place})[0];
    };
  }

  Optional<String> remark() {
    return crossings.remark(predictor, fittedHeight);
  }
}
