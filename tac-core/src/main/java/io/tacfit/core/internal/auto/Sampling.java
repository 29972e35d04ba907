package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Work;
import java.util.Arrays;

/** Places samples and screens them, in slices that threads share. */
final class Sampling {
  private Sampling() {}

  /** Takes the samples as points of the unit cube, and notes them in the search's accounts. */
  static Apart screened(Exploration exploration, double[][] cube, Screen screen, Focus focus) {
    Objective objective = exploration.objective;
    Sampler sampler = exploration.sampler;
    int[] group = screen.group();
    int samples = cube.length;
    double[][] thetas = new double[samples][];
    double[] costs = new double[samples];
    int slices = slices(objective, samples, group.length);
    // A spectrum is computed once, and aiming at a simulation's residuals is work that counts.
    boolean placedFirst =
        slices == 1 || exploration.axes.has(Axes.Shape.WAVE) || objective.traits().runsForward();
    if (placedFirst) {
      Arrays.setAll(thetas, i -> sampler.place(screen.base(), group, cube[i], focus));
    } else {
      // A focus computes its aim on first use, which two threads must not do at once.
      focus.row(0);
    }
    Parallel.forEach(
        slices,
        objective.execution().threads(),
        (worker, slice) -> {
          Screen own = slices == 1 ? screen : screen.forWorker(worker);
          Sampler placer = placedFirst ? sampler : sampler.forWorker(worker);
          for (int i = slice * samples / slices; i < (slice + 1) * samples / slices; i++) {
            thetas[i] =
                placedFirst ? thetas[i] : placer.place(screen.base(), group, cube[i], focus);
            costs[i] = exploration.isOver() ? Double.POSITIVE_INFINITY : own.cost(thetas[i]);
          }
        });
    for (int i = 0; i < samples; i++) {
      sampler.noteTried(thetas[i], group, costs[i]);
    }
    exploration.budget.chargeScreening(samples, objective, group.length);
    return new Apart(cube, thetas, costs, exploration.admissible);
  }

  /** A simulation is cut up alike on any number of threads, since its work is counted. */
  private static int slices(Objective objective, int samples, int varied) {
    boolean shared =
        objective.traits().runsForward() || Parallel.available(objective.execution().threads()) > 1;
    double work = shared ? samples * Work.ofSample(objective, varied) : 0;
    return Math.max(1, Math.min(samples / Tuning.LEAST_SLICE, (int) (work / Tuning.SLICE_WORK)));
  }
}
