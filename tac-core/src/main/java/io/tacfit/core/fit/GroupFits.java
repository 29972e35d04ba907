package io.tacfit.core.fit;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
  /** The most groups by which each thread may be ahead of the receiver. */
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
   * Hands each result of {@link #fit} on in the same order, as soon as it is ready, and keeps none.
   * The receiver is called on this thread; what it throws ends the work.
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

    for (int done = 0; done < grouping.count(); done += BATCH * threads) {
      int first = done;

      Delivery delivery =
          new Delivery(Math.min(BATCH * threads, grouping.count() - first), receiver);
      Parallel.forEach(
          delivery.results.length(),
          threads,
          (worker, i) -> {
            Table rows = table.select(grouping.rows(first + i));
            try {
              delivery.results.set(
                  i,
                  new GroupFit(
                      grouping.labels(first + i), rows, each.fit(problemOf.apply(rows)), null));
            } catch (InputException | NoFitException e) {
              delivery.results.set(
                  i, new GroupFit(grouping.labels(first + i), rows, null, e.getMessage()));
            }
            tally.step();
            if (worker == 0) {
              delivery.handOn();
            }
          });
      delivery.handOn();
    }
  }

  /** The caller hands results on between its own fits, so no thread waits, and few results do. */
  private static final class Delivery {
    final AtomicReferenceArray<@Nullable GroupFit> results;
    private final Consumer<GroupFit> receiver;
    private int next;

    Delivery(int count, Consumer<GroupFit> receiver) {
      results = new AtomicReferenceArray<>(count);
      this.receiver = receiver;
    }

    void handOn() {
      while (next < results.length() && results.get(next) != null) {
        receiver.accept(Objects.requireNonNull(results.getAndSet(next++, null)));
      }
    }
  }
}
