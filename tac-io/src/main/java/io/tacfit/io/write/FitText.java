package io.tacfit.io.write;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Parameter;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.text.AlignedText;

/** A fit's summary, followed by the intervals and derived quantities that were asked for. */
final class FitText {
  private FitText() {}

  static String of(Result result, boolean withIntervals) {
    StringBuilder text = new StringBuilder(result.fit().summary());
    String level = number(100 * result.intervals().level()) + "%";
    if (withIntervals) {
      AlignedText table = new AlignedText().add("", "Estimate", "Lower", "Upper");
      for (Parameter parameter : result.fit().curve().parameters()) {
        Interval interval = result.intervals().get(parameter.name());
        table.add(
            parameter.name(),
            number(parameter.estimate(), 7),
            limit(interval.lower()),
            limit(interval.upper()));
      }
      text.append("\n" + level + " intervals (" + result.intervals().method() + "):\n" + table);
    }
    boolean hasErrors = Double.isNaN(result.fit().statistics().maxResidual());
    if (!result.derived().quantities().isEmpty() && !hasErrors) {
      AlignedText table = new AlignedText().add("", "Estimate");
      result
          .derived()
          .quantities()
          .forEach((name, value) -> table.add(name, number(value.estimate(), 7)));
      text.append("\nDerived:\n" + table);
    } else if (!result.derived().quantities().isEmpty()) {
      AlignedText table = new AlignedText().add("", "Estimate", "Std. Error", "Lower", "Upper");
      result
          .derived()
          .quantities()
          .forEach(
              (name, quantity) ->
                  table.add(
                      name,
                      number(quantity.estimate(), 7),
                      number(quantity.stdError()),
                      limit(quantity.interval().lower()),
                      limit(quantity.interval().upper())));
      String method = result.derived().method();
      text.append(
          "\nDerived, with "
              + level
              + " intervals "
              + (method.equals("wald") ? "by the delta method" : "(" + method + ")")
              + ":\n"
              + table);
    }
    return text.toString();
  }

  private static String limit(double value) {
    return Double.isInfinite(value) ? "open" : number(value, 7);
  }
}
