package io.tacfit.bench.suite;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints outcomes as Markdown. */
final class Report {
  private Report() {}

  static void table(List<Outcome> outcomes, PrintStream out) {
    out.println(
        "| family | problems | solved | failures with a warning | solved with a warning"
            + " | median ms | worst ms |");
    out.println("|---|--:|--:|--:|--:|--:|--:|");
    outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::family, LinkedHashMap::new, Collectors.toList()))
        .forEach((family, group) -> out.println(row(family, group)));
    total(Families.DEVELOPMENT, outcomes, out);
    total(Families.HELD_ASIDE, outcomes, out);
  }

  static void failures(List<Outcome> outcomes, PrintStream out) {
    for (Outcome outcome : outcomes) {
      if (!outcome.solved()) {
        out.println(failure(outcome));
      }
    }
  }

  static String failure(Outcome outcome) {
    String result =
        outcome.error() != null
            ? "threw " + outcome.error()
            : String.format(
                Locale.ROOT,
                "SSR ratio %.7g, %s",
                outcome.ssrRatio(),
                outcome.warned() ? String.join(" ", outcome.warnings()) : "no warning");
    return String.format(
        Locale.ROOT,
        "- %s:%d, %d rows, %s",
        outcome.family(),
        outcome.index(),
        outcome.rows(),
        result);
  }

  private static void total(String set, List<Outcome> outcomes, PrintStream out) {
    List<String> names = Families.select(set);
    List<Outcome> group = outcomes.stream().filter(o -> names.contains(o.family())).toList();
    if (!group.isEmpty()) {
      out.println(row("**" + set + "**", group));
    }
  }

  private static String row(String label, List<Outcome> group) {
    int size = group.size();
    long solved = group.stream().filter(Outcome::solved).count();
    long solvedWarned = group.stream().filter(o -> o.solved() && o.warned()).count();
    long failedWarned = group.stream().filter(o -> !o.solved() && o.warned()).count();
    double[] millis = group.stream().mapToDouble(Outcome::millis).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d (%s) | %s | %s | %.1f | %.1f |",
        label,
        size,
        solved,
        percent(solved, size),
        solved == size ? "-" : failedWarned + " of " + (size - solved),
        percent(solvedWarned, solved),
        (millis[(size - 1) / 2] + millis[size / 2]) / 2,
        millis[size - 1]);
  }

  private static String percent(long part, long whole) {
    return whole == 0 ? "-" : String.format(Locale.ROOT, "%.2f%%", 100.0 * part / whole);
  }
}
