package io.tacfit.ode;

import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.SimulationWork;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Shares the trajectories of a system's experiments among threads. */
final class Experiments {
  /** The nanoseconds of work below which a second thread gains nothing. */
  private static final double WORTH_SHARING = 5e4;

  private Experiments() {}

  /**
   * Integrates each experiment.
   *
   * @param work about what they cost together
   * @param allOrNothing whether one failure makes the rest useless. The work that counts is then
   *     what one thread would have done up to it.
   * @param integrator returns whether it reached all of an experiment's rows
   * @return how many count; of the rest, some may have been integrated
   */
  static int solve(
      List<int[]> experiments, double work, boolean allOrNothing, Predicate<int[]> integrator) {
    double[] spent = new double[experiments.size()];
    AtomicInteger lastNeeded = new AtomicInteger(spent.length - 1);
    Parallel.forEach(
        spent.length,
        work < WORTH_SHARING ? 1 : Parallel.lent(),
        (worker, i) -> {
          if (i <= lastNeeded.get()) {
            double before = SimulationWork.total();
            if (!integrator.test(experiments.get(i)) && allOrNothing) {
              lastNeeded.accumulateAndGet(i, Math::min);
            }
            spent[i] = SimulationWork.total() - before;
            SimulationWork.add(-spent[i]);
          }
        });
    SimulationWork.add(Arrays.stream(spent, 0, lastNeeded.get() + 1).sum());
    return lastNeeded.get() + 1;
  }
}
