package io.tacfit.cli;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.text.Words;
import io.tacfit.io.read.TimeScale;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says on standard error what the user should know of fits, once for each kind among groups. */
final class Remarks {
  /** The first group with some remark, its words, and how many more have it. */
  private static final class Kind {
    final String first;
    final String message;
    int more;

    Kind(GroupFit group, String message) {
      StringJoiner labels = new StringJoiner(", ");
      group
          .labels()
          .forEach((column, label) -> labels.add(column + " = " + (label == null ? "NA" : label)));
      first = labels.toString();
      this.message = message;
    }

    String words() {
      return first
          + (more > 0 ? " (and " + Words.count(more, "more group") + ")" : "")
          + ": "
          + message;
    }
  }

  private final Map<String, Kind> notices = new LinkedHashMap<>();
  private final Map<String, Kind> codes = new LinkedHashMap<>();
  private @Nullable Problem firstProblem;

  private final Function<Fit, Derived> derived;

  Remarks(Function<Fit, Derived> derived) {
    this.derived = derived;
  }

  /** Takes whether the fit was printed with its failed checks. */
  static void on(Fit fit, Derived derived, boolean showedChecks, Console console) {
    timeScales(fit.problem(), console);
    fit.problem().notices().forEach(console::notice);
    derived.notices().forEach(console::notice);
    overdispersion(fit).filter(notice -> !showedChecks).ifPresent(console::notice);
    warnings(fit.warnings(), "", console);
  }

  /**
   * Of all the checks, this one means that every standard error is too small, so no format may hide
   * it.
   */
  private static Optional<String> overdispersion(Fit fit) {
    if (Double.isNaN(fit.statistics().deviance()) || !(fit.statistics().reducedChiSquare() > 1)) {
      return Optional.empty();
    }
    return fit.checks().stream()
        .filter(check -> check.name().equals("chi-square") && check.failed())
        .map(Check::advice)
        .findFirst();
  }

  void add(GroupFit group) {
    group.error().ifPresent(error -> count(codes, "failed", group, error));
    group
        .fit()
        .ifPresent(
            fit -> {
              firstProblem = firstProblem == null ? fit.problem() : firstProblem;
              fit.problem().notices().forEach(notice -> count(notices, notice, group, notice));
              // These differ from group to group only in their numbers.
              for (String notice : derived.apply(fit).notices()) {
                count(notices, notice.replaceAll("(?<= )-?[0-9][0-9.e+-]*,?", ""), group, notice);
              }
              overdispersion(fit)
                  .ifPresent(notice -> count(notices, "overdispersed", group, notice));
              fit.warnings()
                  .forEach(warning -> count(codes, warning.code(), group, warning.message()));
            });
  }

  private static void count(Map<String, Kind> kinds, String key, GroupFit group, String message) {
    Kind known = kinds.get(key);
    if (known == null) {
      kinds.put(key, new Kind(group, message));
    } else {
      known.more++;
    }
  }

  void say(Console console) {
    if (firstProblem != null) {
      timeScales(firstProblem, console);
    }
    notices.values().forEach(kind -> console.notice(kind.words()));
    codes.forEach((code, kind) -> console.warning("[" + code + "] " + kind.words()));
  }

  static void warnings(List<Warning> warnings, String subject, Console console) {
    warnings.forEach(
        warning -> console.warning("[" + warning.code() + "] " + subject + warning.message()));
  }

  static void timeScales(Problem problem, Console console) {
    for (String column : problem.columns()) {
      TimeScale.of(problem.data(), column)
          .ifPresent(scale -> console.notice(column + " is taken as " + scale));
    }
  }
}
