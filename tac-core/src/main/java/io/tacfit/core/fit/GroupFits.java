package io.tacfit.core.fit;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.List;
import java.util.function.Function;

/**
 * Fits each group of rows on its own, in parallel.
 *
 * <pre>{@code
 * for (GroupFit group : GroupFits.fit(fitter, table, List.of("Subject"), formula::on)) {
 *   System.out.println(group.labels() + " " + group.fit().map(fit -> fit.parameter("k").estimate()));
 * }
 * }</pre>
 */
public final class GroupFits {
  private GroupFits() {}

  /**
   * Returns one result for each combination of labels, in their order of first appearance. Rows
   * with a missing label form a group too. A group that cannot be fitted carries its error, and the
   * others go on.
   *
   * @param by the grouping columns
   * @param problemOf makes the problem for one group's rows; it is called from several threads
   * @throws InputException if a grouping column is absent
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static List<GroupFit> fit(
      Fitter fitter, Table table, List<String> by, Function<Table, Problem> problemOf) {
    Grouping grouping = new Grouping(table, by);
    GroupFit[] results = new GroupFit[grouping.count()];
    int threads = fitter.execution().threads();
    Fitter each = fitter.asPart(Math.max(1, threads / Math.max(1, results.length)));
    Execution.Tally tally = fitter.execution().tally("fitting groups", results.length);
    Parallel.forEach(
        results.length,
        threads,
        (worker, group) -> {
          try {
            Problem problem = problemOf.apply(table.select(grouping.rows(group)));
            results[group] = new GroupFit(grouping.labels(group), each.fit(problem), null);
          } catch (InputException | NoFitException e) {
            results[group] = new GroupFit(grouping.labels(group), null, e.getMessage());
          }
          tally.step();
        });
    return List.of(results);
  }
}
