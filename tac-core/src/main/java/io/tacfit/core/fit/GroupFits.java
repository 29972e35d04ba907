package io.tacfit.core.fit;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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
  /**
   * Groups fitted between deliveries, for each thread: enough that few threads wait for the last.
   */
  private static final int BATCH = 256;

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
    List<GroupFit> results = new ArrayList<>();
    forEach(fitter, table, by, problemOf, results::add);
    return List.copyOf(results);
  }

  /**
   * Hands each result of {@link #fit} on in the same order, a few hundred at a time as they are
   * ready, and keeps none. The receiver is called on this thread; what it throws ends the work.
   */
  public static void forEach(
      Fitter fitter,
      Table table,
      List<String> by,
      Function<Table, Problem> problemOf,
      Consumer<GroupFit> receiver) {
    Grouping grouping = new Grouping(table, by);
    int threads = fitter.execution().threads();
    Fitter each = fitter.asPart(Math.max(1, threads / Math.max(1, grouping.count())));
    Execution.Tally tally = fitter.execution().tally("fitting groups", grouping.count());
    List<GroupFit> ready = List.of();
 for (int done = 0; done < grouping.count(); done += BATCH * threads) {
      int first = done;
 List<GroupFit> earlier = ready;
      GroupFit[] results = new GroupFit[Math.min(BATCH * threads, grouping.count() - first)];
      Parallel.forEach(
          results.length,
          threads,
          (worker, i) -> {
            Table rows = table.select(grouping.rows(first + i));
            try {
              results[i] =
                  new GroupFit(
                      grouping.labels(first + i), rows, each.fit(problemOf.apply(rows)), null);
            } catch (InputException | NoFitException e) {
              results[i] = new GroupFit(grouping.labels(first + i), rows, null, e.getMessage());
            }
            tally.step();
          },
          () -> earlier.forEach(receiver));
      ready = Arrays.asList(results);
    }
    ready.forEach(receiver);
  }
}
