package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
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

  @Option(
      names = "--inverse",
      paramLabel = "NAME=EXPR",
      description = "Where the curve has a height, as in 'ED50=top/2'.")
  List<String> inverses = new ArrayList<>();

  enum Method {
    WALD,
    PROFILE,
    BOOTSTRAP
  }

  boolean asksForIntervals() {
    return method != null || level != null;
  }

  void checkLevel() {
    if (level != null && !(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
  }

  /**
   * Refuses a wrong quantity before any fitting, given the parameters' names if they are needed.
   */
  void check(Supplier<List<String>> parameters) {
    if (derivations.isEmpty() && inverses.isEmpty()) {
      return;
    }
    Map<String, Double> ones = new LinkedHashMap<>();
    parameters.get().forEach(name -> ones.put(name, 1.0));
    Map<String, Expression> derived = derivations();
    checkNames("--derive", derived, ones);
    // A height is that of each curve in turn, so it may leave the levels out.
    List.copyOf(ones.keySet()).forEach(name -> ones.put(name.replaceFirst("(?s)\\[.*", ""), 1.0));
    checkNames("--inverse", inverses(), ones);
    for (String name : inverses().keySet()) {
      if (derived.containsKey(name)) {
        throw new InputException("both --derive and --inverse define " + name);
      }
    }
  }

  private static void checkNames(
      String option, Map<String, Expression> expressions, Map<String, Double> ones) {
    expressions.forEach(
        (name, expression) -> {
          if (ones.containsKey(name)) {
            throw new InputException(option + " cannot define " + name + ", which is a parameter");
          }
          expression.evaluate(ones);
        });
  }

  /** Returns the fits' intervals. Costly ones are found once for all the outputs. */
  Function<Fit, Intervals> intervals(boolean keepAll, Console console) {
    if (method == null || method == Method.WALD) {
      return fit -> Intervals.wald(fit, level());
    }
    return once(
        fit ->
            console
                .interruption
                .unlessRaised(
                    () ->
                        method == Method.PROFILE
                            ? Intervals.profile(fit, level())
                            : Intervals.bootstrap(fit, level(), seed))
                .orElseGet(() -> Intervals.wald(fit, level())),
        keepAll,
        console);
  }

  private static <T> Function<Fit, T> once(
      Function<Fit, T> costly, boolean keepAll, Console console) {
    Map<Fit, T> found = new HashMap<>();
    return fit -> {
      if (!found.containsKey(fit)) {
        console.working("finding intervals");
        if (!keepAll) {
          found.clear();
        }
        found.put(fit, costly.apply(fit));
        console.working("");
      }
      return Objects.requireNonNull(found.get(fit));
    };
  }

  /**
   * Returns what was asked for, and then those of a formula's own quantities whose names are still
   * free.
   */
  Function<Fit, Derived> derived(
      Map<String, ToDoubleFunction<Map<String, Double>>> own,
      Function<Fit, Intervals> intervalsOf,
      boolean keepAll,
      Console console) {
    Map<String, Expression> derivedAs = derivations();
    Map<String, Expression> heights = inverses();
    Derived none = Derived.of(Map.of());
    if (own.isEmpty() && derivedAs.isEmpty() && heights.isEmpty()) {
      return fit -> none;
    }
    Function<Fit, Derived> all =
        fit -> {
          Intervals intervals = intervalsOf.apply(fit);
          List<Derived> parts = new ArrayList<>();
          derivedAs.forEach(
              (name, expression) -> parts.add(intervals.derive(name, lenient(expression))));
          heights.forEach((name, height) -> parts.add(intervals.invert(name, lenient(height))));
          own.forEach(
              (name, function) -> {
                if (!derivedAs.containsKey(name)
                    && !heights.containsKey(name)
                    && !fit.problem().parameters().contains(name)) {
                  parts.add(intervals.derive(name, function));
                }
              });
          return parts.stream().reduce(none, Derived::plus);
        };
    return once(all, keepAll, console);
  }

  /** The names were checked, so one that is missing is a level that this group lacks. */
  private static ToDoubleFunction<Map<String, Double>> lenient(Expression expression) {
    List<String> names = expression.names();
    return values ->
        names.stream().allMatch(name -> values.get(name) != null)
            ? expression.evaluate(values)
            : Double.NaN;
  }

  private Map<String, Expression> derivations() {
    return Setting.expressions("--derive", "NAME=EXPRESSION", derivations);
  }

  private Map<String, Expression> inverses() {
    return Setting.expressions("--inverse", "NAME=EXPRESSION", inverses);
  }

  double level() {
    return level == null ? 0.95 : level;
  }
}
