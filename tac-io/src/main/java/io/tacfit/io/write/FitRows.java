package io.tacfit.io.write;

import io.tacfit.core.Check;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row for each fit: labels, then each parameter and derived quantity, then statistics. */
final class FitRows {
  private static final List<String> STATISTICS =
      List.of("observations", "df", "ssr", "sigma", "rSquared", "aicc");
  private static final List<String> VERDICT = List.of("converged", "warnings", "error");

  // Groups may have different levels of an indexed parameter, so these are unions.
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<String> derived = new LinkedHashSet<>();
  private final ProofColumns proofs;
  private final boolean withLimits;
  private final boolean withChecks;
  private final boolean withMax;

  final List<String> header;

  /** Lays out the columns that these outcomes need. */
  FitRows(List<? extends Outcome> outcomes, boolean withLimits) {
    this.withLimits = withLimits;
    proofs =
        ProofColumns.of(
            outcomes.stream()
                .flatMap(
                    outcome ->
                        outcome instanceof Result result
                            ? Stream.of(result.fit())
                            : Stream.empty()));
    for (Outcome outcome : outcomes) {
      if (outcome instanceof Result result) {
        result.fit().curve().parameters().forEach(parameter -> parameters.add(parameter.name()));
        derived.addAll(result.derived().quantities().keySet());
      }
    }
    header = new ArrayList<>(outcomes.isEmpty() ? Set.of() : outcomes.get(0).labels().keySet());
    withChecks = !header.isEmpty();
    for (Set<String> names : List.of(parameters, derived)) {
      for (String name : names) {
        header.addAll(
            List.of(name, name + "_stdError", name + "_lower", name + "_upper")
                .subList(0, width()));
      }
    }
    withMax =
        outcomes.stream()
            .anyMatch(
                outcome ->
                    outcome instanceof Result result
                        && !Double.isNaN(result.fit().statistics().maxResidual()));
    if (withMax) {
      header.add("maxResidual");
    }
    header.addAll(STATISTICS);
    header.addAll(proofs.header());
    header.addAll(VERDICT);
    if (withChecks) {
      header.add("failedChecks");
    }
  }

  static Rows of(List<? extends Outcome> outcomes, boolean withLimits) {
    FitRows rows = new FitRows(outcomes, withLimits);
    return new Rows(rows.header, outcomes.size(), row -> rows.cells(outcomes.get(row)));
  }

  private int width() {
    return withLimits ? 4 : 2;
  }

  List<@Nullable Object> cells(Outcome outcome) {
    int columns = header.size();
    List<@Nullable Object> cells = new ArrayList<>(columns);
    cells.addAll(outcome.labels().values());
    if (outcome instanceof Result result) {
      addResult(result, cells);
    } else if (outcome instanceof Outcome.Failure failure) {
      pad(cells, columns - cells.size() - (withChecks ? 4 : 3));
      Collections.addAll(cells, false, "", failure.error());
    }
    if (withChecks) {
      StringJoiner failed = new StringJoiner(" ");
      for (Check check :
          outcome instanceof Result result ? result.fit().checks() : List.<Check>of()) {
        if (check.failed()) {
          failed.add(check.name());
        }
      }
      cells.add(failed.toString());
    }
    return cells;
  }

  private void addResult(Result result, List<@Nullable Object> cells) {
    Map<String, Quantity> own = new HashMap<>();
    for (Parameter parameter : result.fit().curve().parameters()) {
      own.put(
          parameter.name(),
          new Quantity(
              parameter.estimate(),
              parameter.stdError(),
              result.intervals().get(parameter.name())));
    }
    if (!parameters.containsAll(own.keySet())
        || !derived.containsAll(result.derived().quantities().keySet())) {
      throw new InputException(
          "the group "
              + result.labels()
              + " has estimates that the columns already written lack; use writeGroups or JSON");
    }
    parameters.forEach(name -> add(own.get(name), cells));
    derived.forEach(name -> add(result.derived().quantities().get(name), cells));
    StringJoiner codes = new StringJoiner(" ");
    for (Warning warning : result.fit().warnings()) {
      codes.add(warning.code());
    }
    Statistics statistics = result.fit().statistics();
    if (withMax) {
      cells.add(statistics.maxResidual());
    }
    Collections.addAll(
        cells,
        statistics.observations(),
        statistics.degreesOfFreedom(),
        statistics.ssr(),
        statistics.sigma(),
        statistics.rSquared(),
        statistics.aicc());
    cells.addAll(proofs.cells(result.fit()));
    Collections.addAll(cells, result.fit().converged(), codes.toString(), "");
  }

  private void add(@Nullable Quantity quantity, List<@Nullable Object> cells) {
    if (quantity == null) {
      pad(cells, width());
    } else {
      Interval interval = quantity.interval();
      cells.addAll(
          List.of(quantity.estimate(), quantity.stdError(), interval.lower(), interval.upper())
              .subList(0, width()));
    }
  }

  private static void pad(List<@Nullable Object> cells, int count) {
    for (int i = 0; i < count; i++) {
      cells.add(null);
    }
  }
}
