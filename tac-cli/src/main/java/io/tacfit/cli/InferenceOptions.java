package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.formula.Expression;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for intervals and derived quantities. */
final class InferenceOptions {
  @Option(names = "--interval", paramLabel = "NAME", description = "wald (default), profile or bootstrap.")
  @Nullable Method method;

  @Option(names = "--level", paramLabel = "P", description = "The confidence level (0.95).")
  @Nullable Double level;

  @Option(names = "--seed", paramLabel = "S", description = "The bootstrap's seed (1).")
  long seed = 1;

  @Option(names = "--derive", paramLabel = "NAME=EXPR", description = "A function of the parameters, as in 'halfLife=log(2)/k'.")
  List<String> derivations = new ArrayList<>();

  enum Method {
    WALD,
    PROFILE,
    BOOTSTRAP
  }

  boolean asksForIntervals() {
    return method != null || level != null;
  }

  /** Returns what finds a fit's intervals, once however many outputs show them. */
  Function<Fit, Intervals> intervals() {
    double p = level();
    if (method == null || method == Method.WALD) {
      return fit -> Intervals.wald(fit, p);
    }
    Map<Fit, Intervals> known = new IdentityHashMap<>();
    return fit ->
        known.computeIfAbsent(fit, f -> method == Method.PROFILE ? Intervals.profile(f, p) : Intervals.bootstrap(f, p, seed));
  }

  Function<Fit, Map<String, Quantity>> derived() {
    double p = level();
    Map<String, Expression> expressions = new LinkedHashMap<>();
    for (String text : derivations) {
      Setting setting = Setting.parse("--derive", "NAME=EXPRESSION", text);
      if (expressions.put(setting.name(), Expression.parse(setting.text())) != null) {
        throw new InputException("--derive defines " + setting.name() + " twice");
      }
    }
    return fit -> {
      Map<String, Quantity> quantities = new LinkedHashMap<>();
      expressions.forEach((name, expression) -> quantities.put(name, Quantity.derive(fit.curve(), expression::evaluate, p)));
      return quantities;
    };
  }

  private double level() {
    if (level != null && !(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
    return level == null ? 0.95 : level;
  }
}
