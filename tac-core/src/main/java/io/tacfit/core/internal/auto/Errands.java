package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.SimulationWork;
import io.tacfit.core.internal.solve.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Pieces of a search that wait their turn. Each is done on a branch of the exploration, which is
 * then merged. Spare threads do the next ones ahead of time; most descents only confirm the best
 * point, and so leave what the next one reads as it was. If one does not, those after it are done
 * again. So the result is always that of doing them one by one.
 */
final class Errands {
  /**
   * One piece.
   *
   * @param wanted whether it is still to be done, when its turn comes
   * @param attacks whether it reads the current point, and not only the best
   */
  private record Errand(BooleanSupplier wanted, boolean attacks, Consumer<Exploration> work) {}

  private record Done(Exploration branch, double simulated) {}

  /** So many for each thread are begun before any is merged, since some may turn out unwanted. */
  private static final int AHEAD = 6;

  /** With less work in an iteration, a descent is over before another thread has joined in. */
  private static final double LEAST_SHARED_ITERATION = 4000;

  private final Exploration whole;
  private final List<Errand> waiting = new ArrayList<>();

  Errands(Exploration whole) {
    this.whole = whole;
  }

  /** Adds a descent from a start that owes nothing to earlier results. */
  void addStart(double[] theta) {
    waiting.add(new Errand(whole::mayDescend, false, branch -> branch.startFrom(theta)));
  }

  /** Adds work on the current point. */
  void addAttack(BooleanSupplier wanted, Consumer<Exploration> work) {
    waiting.add(new Errand(() -> whole.mayDescend() && wanted.getAsBoolean(), true, work));
  }

  /** Adds a search for starts, which its branch is to add in turn. It must read no result. */
  void addScouting(Consumer<Exploration> work) {
    if (whole.axes.has(Axes.Shape.WAVE)) {
      // The spectrum that starts are drawn from is kept from round to round, and a branch has none.
      work.accept(whole);
      run();
    } else {
      waiting.add(new Errand(() -> !whole.isOver(), false, work));
    }
  }

  /** Does all that wait. */
  void run() {
    while (!waiting.isEmpty()) {
      if (!waiting.get(0).wanted().getAsBoolean()) {
        waiting.remove(0);
      } else {
        int threads = threads();
        mergeWhileValid(
            doAhead(threads == 1 ? 1 : Math.min(waiting.size(), AHEAD * threads), threads));
      }
    }
  }

  private int threads() {
    Objective objective = whole.objective;
    int allowed = Parallel.available(objective.execution().threads());
    return allowed > 1
            && Work.ofIteration(objective, objective.free().length) >= LEAST_SHARED_ITERATION
        ? allowed
        : 1;
  }

  private @Nullable Done[] doAhead(int count, int threads) {
    @Nullable Done[] done = new Done[count];
    boolean attacks = Indices.any(count, i -> waiting.get(i).attacks());
    AtomicInteger lastValid = new AtomicInteger(count);
    Parallel.forEach(
        count,
        threads,
        (worker, i) -> {
          if (i <= lastValid.get()) {
            // Work that is thrown away must not count.
            double before = SimulationWork.total();
            Exploration branch = whole.branch(worker, () -> i > lastValid.get());
            waiting.get(i).work().accept(branch);
            double simulated = SimulationWork.total() - before;
            SimulationWork.add(-simulated);
            done[i] = new Done(branch, simulated);
            if (branch.hasMovedOn(whole, attacks)) {
              lastValid.accumulateAndGet(i, Math::min);
            }
          }
        });
    Arrays.fill(done, Math.min(count, lastValid.get() + 1), count, null);
    return done;
  }

  private void mergeWhileValid(@Nullable Done[] done) {
    for (Done next : done) {
      if (next == null) {
        return;
      }
      if (waiting.remove(0).wanted().getAsBoolean()) {
        SimulationWork.add(next.simulated());
        whole.merge(next.branch());
      }
    }
  }
}
