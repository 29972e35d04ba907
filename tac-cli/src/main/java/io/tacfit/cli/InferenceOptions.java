package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.formula.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for intervals and derived quantities. */
final class InferenceOptions {
  @Option(
      names = "--interval",
      paramLabel = "NAME",
      description = "wald (default), profile or bootstrap.")
  @Nullable Method method;

  @Option(names = "--level", paramLabel = "P", description = "The confidence level (0.95).")
  @Nullable Double level;

  @Option(names = "--seed", paramLabel = "S", description = "The bootstrap's seed (1).")
  long seed = 1;

  @Option(
      names = "--derive",
      paramLabel = "NAME=EXPR",
      description = "A function of the parameters, as in 'halfLife=log(2)/k'.")
  List<String> derivations = new ArrayList<>();

  enum Method {
    WALD,
    PROFILE,
    BOOTSTRAP
  }

  boolean asksForIntervals() {
    return method != null || level != null;
  }

  /** Refuses a wrong setting before any fitting, given the parameters' names if they are needed. */
  void check(Supplier<List<String>> parameters) {
    if (level != null && !(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
    if (!derivations.isEmpty()) {
      Map<String, Double> ones = new LinkedHashMap<>();
      parameters.get().forEach(name -> ones.put(name, 1.0));
      expressions()
          .forEach(
              (name, expression) -> {
                if (ones.containsKey(name)) {
                  throw new InputException(
                      "--derive cannot define " + name + ", which is a parameter");
                }
                expression.evaluate(ones);
              });
    }
  }

  /** Returns the fits' intervals. Costly ones are found once for all the outputs. */
  Function<Fit, Intervals> intervals(boolean keepAll, Console console) {
    if (method == null || method == Method.WALD) {
      return fit -> Intervals.wald(fit, level());
    }
    Map<Fit, Intervals> found = new HashMap<>();
    return fit -> {
      if (!found.containsKey(fit)) {
        console.working("finding intervals");
        if (!keepAll) {
          found.clear();
        }
        found.put(
            fit,
            method == Method.PROFILE
                ? Intervals.profile(fit, level())
                : Intervals.bootstrap(fit, level(), seed));
        console.working("");
      }
      return Objects.requireNonNull(found.get(fit));
    };
  }

  /**
   * Returns what was asked for, and then those of a formula's own quantities whose names are still
   * free.
   */
  Function<Fit, Map<String, Quantity>> derived(
      Map<String, ToDoubleFunction<Map<String, Double>>> own) {
    Map<String, Expression> expressions = expressions();
    return fit -> {
      Map<String, Quantity> quantities = new LinkedHashMap<>();
      expressions.forEach(
          (name, expression) -> quantities.put(name, derive(fit, expression::evaluate)));
      own.forEach(
          (name, function) -> {
            if (!quantities.containsKey(name) && !fit.problem().parameters().contains(name)) {
              quantities.put(name, derive(fit, function));
            }
          });
      return quantities;
    };
  }

  private Quantity derive(Fit fit, ToDoubleFunction<Map<String, Double>> function) {
    try {
      return Quantity.derive(fit.curve(), function, level());
    } catch (InputException e) {
      // The names were checked, so this is a group that lacks a level of an indexed parameter.
      return new Quantity(Double.NaN, Double.NaN, new Interval(Double.NaN, Double.NaN));
    }
  }

  private Map<String, Expression> expressions() {
    Map<String, Expression> expressions = new LinkedHashMap<>();
    for (String text : derivations) {
      Setting setting = Setting.parse("--derive", "NAME=EXPRESSION", text);
      if (expressions.put(setting.name(), Expression.parse(setting.text())) != null) {
        throw new InputException("--derive defines " + setting.name() + " twice");
      }
    }
    return expressions;
  }

  private double level() {
    return level == null ? 0.95 : level;
  }
}
