package io.tacfit.io.write;

import io.tacfit.core.Trace;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Race;
import io.tacfit.core.text.AlignedText;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A race's results, and its traces, as rows. */
final class RaceRows {
  private static final double MILLISECONDS = 1000;

  private RaceRows() {}

  static Rows of(List<Race.Result> results) {
    return new Rows(
        List.of(
            "chain",
            "threads",
            "ssr",
            "converged",
            "modelEvaluations",
            "jacobianEvaluations",
            "medianMs",
            "lowerQuartileMs",
            "upperQuartileMs",
            "runs",
            "speedUp",
            "warnings",
            "error"),
        results.size(),
        row -> cells(results.get(row)));
  }

  private static List<@Nullable Object> cells(Race.Result result) {
    Trace trace = result.trace().orElse(null);
    return Arrays.asList(
        result.chain(),
        result.threads(),
        trace == null ? null : trace.total().ssr(),
        trace != null && trace.fit().converged(),
        trace == null ? null : trace.total().modelEvaluations(),
        trace == null ? null : trace.total().jacobianEvaluations(),
        MILLISECONDS * result.seconds(0.5),
        MILLISECONDS * result.seconds(0.25),
        MILLISECONDS * result.seconds(0.75),
        result.runs(),
        result.speedUp(),
        trace == null ? null : codes(trace),
        result.error().orElse(null));
  }

  private static String codes(Trace trace) {
    return trace.fit().warnings().stream()
        .map(Warning::code)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  static String text(List<Race.Result> results) {
    AlignedText table =
        new AlignedText()
            .add(
                "chain",
                "threads",
                "SSR",
                "converged",
                "model",
                "Jacobian",
                "median ms",
                "quartiles",
                "speed-up");
    Set<String> remarks = new LinkedHashSet<>();
    for (Race.Result result : results) {
      result.error().ifPresent(error -> remarks.add(result.chain() + " failed: " + error + "\n"));
      Trace trace = result.trace().orElse(null);
      if (trace == null) {
        table.add(result.chain(), Integer.toString(result.threads()), "failed");
        continue;
      }
      table.add(
          result.chain(),
          Integer.toString(result.threads()),
          Words.number(trace.total().ssr(), 9),
          trace.fit().converged() ? "yes" : "no",
          Long.toString(Math.round(trace.total().modelEvaluations())),
          Long.toString(Math.round(trace.total().jacobianEvaluations())),
          time(result, 0.5),
          time(result, 0.25) + " to " + time(result, 0.75),
          String.format(Locale.ROOT, "%.2f", result.speedUp()));
      if (!trace.fit().warnings().isEmpty()) {
        remarks.add(result.chain() + " warns: " + codes(trace) + "\n");
      }
    }
    return table
        + "\nmodel and Jacobian count evaluations; speed-up is against the chain's first thread count.\n"
        + String.join("", remarks);
  }

  private static String time(Race.Result result, double share) {
    return Words.number(MILLISECONDS * result.seconds(share), 3);
  }

  static Rows traces(List<Race.Result> results) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Race.Result result : results) {
      if (seen.add(result.chain())) {
        result
            .trace()
            .ifPresent(
                trace ->
                    trace
                        .steps()
                        .forEach(
                            step ->
                                rows.add(
                                    Arrays.asList(
                                        result.chain(),
                                        step.modelEvaluations(),
                                        step.jacobianEvaluations(),
                                        step.ssr()))));
      }
    }
    return new Rows(
        List.of("chain", "modelEvaluations", "jacobianEvaluations", "ssr"), rows.size(), rows::get);
  }
}
