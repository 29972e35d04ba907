package io.tacfit.io.internal.html;

import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.column.FileColumn;
import java.util.ArrayList;
import java.util.List;

/**
 * A fit's parameters and derived quantities as rows of a table.
 *
 * @param fit the fit
 * @param intervals its parameters' intervals
 * @param derived further quantities by name
 */
public record Estimates(Fit fit, Intervals intervals, Derived derived) {
  private static final String NONE = "–";

  static List<String> header() {
    return List.of("Parameter", "Estimate", "Std. error", "Lower", "Upper", "p value");
  }

  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Parameter parameter : fit.curve().parameters()) {
      String name = parameter.name();
      Quantity value =
          new Quantity(parameter.estimate(), parameter.stdError(), intervals.get(name));
      String p = Double.isNaN(parameter.pValue()) ? NONE : Words.pValue(parameter.pValue(), 2);
      rows.add(row(parameter.isFixed() ? name + " (fixed)" : name, value, p));
    }
    derived.quantities().forEach((name, value) -> rows.add(row(name + " (derived)", value, NONE)));
    return rows;
  }

  private List<String> row(String name, Quantity value, String p) {
    // Enough digits to reach the error, as for a time in epoch seconds.
    double ratio = Math.abs(value.estimate() / value.stdError());
    int digits = (ratio > 1e3 && ratio < 1e12) ? (int) Math.log10(ratio) + 3 : hasErrors() ? 5 : 12;
    return List.of(
        name,
        number(value.estimate(), digits),
        number(value.stdError(), 3),
        number(value.interval().lower(), digits),
        number(value.interval().upper(), digits),
        p);
  }

  boolean hasErrors() {
    return Double.isNaN(fit.statistics().maxResidual());
  }

  /** Says what the limits are. */
  String explanation() {
    if (!hasErrors()) {
      return "The largest residual was made least, so there are no standard errors or intervals.";
    }
    String method = intervals.method().equals("wald") ? "Wald" : intervals.method();
    return "Lower and upper are the limits of "
        + (Text.percent(intervals.level()) + " " + method + " confidence intervals")
        + (derived.quantities().isEmpty() || !derived.method().equals("wald")
            ? "."
            : "; derived quantities use the delta method.")
        + " The p value tests whether a parameter is zero.";
  }

  /** Says what each column of dates was turned into, on which the estimates depend. */
  static List<String> timeScales(Fit fit) {
    List<String> sentences = new ArrayList<>();
    for (String column : fit.problem().columns()) {
      FileColumn.timeScaleOf(fit.problem().data(), column)
          .ifPresent(scale -> sentences.add("The formula takes " + column + " in " + scale + "."));
    }
    return sentences;
  }

  static String number(double value, int digits) {
    return Double.isNaN(value) ? NONE : Words.number(value, digits);
  }

  /** Returns what the reader must know before trusting a fit, as sentences. */
  static List<String> warnings(Fit fit) {
    List<String> warnings = new ArrayList<>();
    if (!fit.converged()) {
      warnings.add("The fit did not converge: the numbers are those of the best point found.");
    }
    fit.warnings().forEach(warning -> warnings.add(warning.message()));
    return warnings;
  }
}
