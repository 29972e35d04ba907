package io.tacfit.io.write;

import io.tacfit.core.Trace;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Race;
import io.tacfit.core.text.AlignedText;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A race's results, and its traces, as rows. */
final class RaceRows {
  private static final double MILLISECONDS = 1000;
  private static final int PREDICTED_CORES = 16;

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
            "error",
            "nodes",
            "efficiency",
            "serialFraction",
            "predictedSpeedUpOn" + PREDICTED_CORES + "Cores"),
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
        result.error().orElse(null),
        nodes(result),
        result.efficiency(),
        result.serialFraction(),
        result.predictedSpeedUp(PREDICTED_CORES));
  }

  private static @Nullable Integer nodes(Race.Result result) {
    return result.nodes().isPresent() ? Integer.valueOf(result.nodes().getAsInt()) : null;
  }

  private static boolean comparesNodes(List<Race.Result> results) {
    return results.stream().flatMapToInt(result -> result.nodes().stream()).distinct().count() > 1;
  }

  private static String codes(Trace trace) {
    return trace.fit().warnings().stream()
        .map(Warning::code)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  static String text(List<Race.Result> results) {
    boolean byNodes = comparesNodes(results);
    boolean byThreads = results.stream().map(Race.Result::threads).distinct().count() > 1;
    List<String> titles = new ArrayList<>(byNodes ? List.of("chain", "nodes") : List.of("chain"));
    Collections.addAll(
        titles,
        "threads",
        "SSR",
        "converged",
        "model",
        "Jacobian",
        "median ms",
        "quartiles",
        "speed-up");
    if (byThreads) {
      Collections.addAll(titles, "efficiency", "serial", "predicted");
    }
    AlignedText table = new AlignedText().add(titles.toArray(String[]::new));
    Set<String> remarks = new LinkedHashSet<>();
    for (Race.Result result : results) {
      List<String> cells = new ArrayList<>(List.of(result.chain()));
      if (byNodes) {
        cells.add(Objects.toString(nodes(result), "-"));
      }
      cells.add(Integer.toString(result.threads()));
      String name =
          result.chain()
              + ((byNodes && result.nodes().isPresent()) ? " on " + nodes(result) + " nodes" : "");
      result.error().ifPresent(error -> remarks.add(name + " failed: " + error + "\n"));
      Trace trace = result.trace().orElse(null);
      if (trace == null) {
        cells.add("failed");
      } else {
        cells.addAll(measured(result, trace));
        if (byThreads) {
          Collections.addAll(
              cells,
              ratio(result.efficiency()),
              ratio(result.serialFraction()),
              ratio(result.predictedSpeedUp(PREDICTED_CORES)));
        }
        if (!trace.fit().warnings().isEmpty()) {
          remarks.add(name + " warns: " + codes(trace) + "\n");
        }
      }
      table.add(cells.toArray(String[]::new));
    }
    return table
        + "\nmodel and Jacobian count evaluations; speed-up is against the chain's first thread count.\n"
        + (byThreads ? scalingNote() : "")
        + String.join("", remarks);
  }

  private static List<String> measured(Race.Result result, Trace trace) {
    return List.of(
        Words.number(trace.total().ssr(), 9),
        trace.fit().converged() ? "yes" : "no",
        Long.toString(Math.round(trace.total().modelEvaluations())),
        Long.toString(Math.round(trace.total().jacobianEvaluations())),
        time(result, 0.5),
        time(result, 0.25) + " to " + time(result, 0.75),
        ratio(result.speedUp()));
  }

  private static String scalingNote() {
    return "serial is the fraction of serial work that the speed-up implies by Amdahl's law.\n"
        + "predicted is the speed-up that this would give on "
        + PREDICTED_CORES
        + " cores: a prediction, not a measurement.\n"
        + "Neither exists without a gain, with a superlinear one, or on more threads than cores (here "
        + Runtime.getRuntime().availableProcessors()
        + ").\n";
  }

  private static String ratio(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
  }

  private static String time(Race.Result result, double share) {
    return Words.number(MILLISECONDS * result.seconds(share), 3);
  }

  static Rows traces(List<Race.Result> results) {
    List<String> names =
        List.of("chain", "modelEvaluations", "jacobianEvaluations", "ssr", "nodes");
    int width = comparesNodes(results) ? names.size() : names.size() - 1;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (Race.Result result : results) {
      if (seen.add(List.of(result.chain(), result.nodes()))) {
        for (Trace.Step step : result.trace().map(Trace::steps).orElse(List.of())) {
          List<@Nullable Object> row =
              Arrays.asList(
                  result.chain(),
                  step.modelEvaluations(),
                  step.jacobianEvaluations(),
                  step.ssr(),
                  nodes(result));
          rows.add(row.subList(0, width));
        }
      }
    }
    return new Rows(names.subList(0, width), rows.size(), rows::get);
  }
}
