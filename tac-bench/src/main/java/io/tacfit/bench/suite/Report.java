package io.tacfit.bench.suite;

import io.tacfit.bench.suite.Outcome.Verdict;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Prints outcomes as Markdown. */
final class Report {
  private Report() {}

  static void byFamily(List<Outcome> outcomes, PrintStream out) {
    header("family", out);
    outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::family, LinkedHashMap::new, Collectors.toList()))
        .forEach((family, group) -> out.println(row(family, group)));
    Families.SETS.keySet().forEach(set -> total(set, outcomes, out));
  }

  static void byChain(Map<String, List<Outcome>> chains, PrintStream out) {
    header("chain", out);
    chains.forEach((chain, outcomes) -> out.println(row(chain, outcomes)));
  }

  /** A chain that only throws is nearly always one that lacks its ranges or starts. */
  static void adviseIfNothingRan(String chain, List<Outcome> outcomes, PrintStream out) {
    List<String> errors = outcomes.stream().map(Outcome::error).filter(Objects::nonNull).toList();
    if (errors.size() == outcomes.size()) {
      out.printf(
          "%n%s threw on every problem. If it needs them, add --ranges or --starts.%nFirst: %s%n",
          chain, errors.get(0));
    }
  }

  static void failures(List<Outcome> outcomes, PrintStream out) {
    for (Outcome outcome : outcomes) {
      if (!outcome.solved() || outcome.silentlyNegative()) {
        out.println(failure(outcome) + (outcome.negativeBranch() ? ", on a negative branch" : ""));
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

  private static void header(String label, PrintStream out) {
    out.println(
        "| "
            + label
            + " | problems | solved | silent misses | warned misses | errors"
            + " | solved with a warning | solved with any remark | silently negative | median evaluations | median ms | worst ms |");
    out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
  }

  private static void total(String set, List<Outcome> outcomes, PrintStream out) {
    List<String> names = Families.select(set);
    List<Outcome> group = outcomes.stream().filter(o -> names.contains(o.family())).toList();
    if (!group.isEmpty()) {
      out.println(row("**" + set + "**", group));
    }
  }

  private static String row(String label, List<Outcome> group) {
    long solved = count(Verdict.SOLVED, group);
    long solvedWarned = group.stream().filter(o -> o.solved() && o.warned()).count();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d (%s) | %d | %d | %d | %s | %s | %d | %s | %s | %.1f |",
        label,
        group.size(),
        solved,
        percent(solved, group.size()),
        count(Verdict.SILENT_MISS, group),
        count(Verdict.WARNED_MISS, group),
        count(Verdict.ERROR, group),
        percent(solvedWarned, solved),
        percent(group.stream().filter(o -> o.solved() && !o.remarks().isEmpty()).count(), solved),
        group.stream().filter(Outcome::silentlyNegative).count(),
        median("%.0f", group.stream().mapToDouble(Outcome::evaluations)),
        median("%.1f", group.stream().mapToDouble(Outcome::millis)),
        group.stream().mapToDouble(Outcome::millis).max().orElseThrow());
  }

  private static long count(Verdict verdict, List<Outcome> group) {
    return group.stream().filter(outcome -> outcome.verdict() == verdict).count();
  }

  private static String median(String format, DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    int size = sorted.length;
    return size == 0
        ? "-"
        : String.format(Locale.ROOT, format, (sorted[(size - 1) / 2] + sorted[size / 2]) / 2);
  }

  private static String percent(long part, long whole) {
    return whole == 0 ? "-" : String.format(Locale.ROOT, "%.2f%%", 100.0 * part / whole);
  }
}
