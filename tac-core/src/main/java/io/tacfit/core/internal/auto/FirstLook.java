package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Descents from the best of a table of samples, for a plain model of two or three nonlinear
 * parameters. They end the search if the data hold one sharp optimum, or nothing but noise; any
 * other case goes on from what they found.
 */
final class FirstLook {
  private final Exploration exploration;
  private final Objective objective;
  private final Basins basins;
  private final SampleTable table;
  private final double[] costs;
  private final List<double[]> followed = new ArrayList<>();

  private FirstLook(Exploration exploration, SampleTable table) {
    this.exploration = exploration;
    this.table = table;
    objective = exploration.objective;
    basins = exploration.basins;
    costs = table.costs(objective.sample());
    exploration.sampler.noteTried(table.tried);
    exploration.budget.chargeScreening(costs.length, objective, exploration.nonlinear.length);
  }

  static void take(Exploration exploration, SampleStream stream) {
    int count = exploration.nonlinear.length;
    Objective objective = exploration.objective;
    // With fewer rows, residuals cannot show whether they are noise.
    if (count > 1
        && count <= Tuning.MOST_TABULATED
        && objective.rows() >= 2 * objective.free().length
        && exploration.axes.has(Axes.Shape.PLAIN)) {
      exploration.looked = true;
      exploration.verdict =
          new FirstLook(exploration, SampleTable.of(exploration, stream)).verdict();
    }
  }

  private @Nullable Verdict verdict() {
    int best = Apart.least(costs);
    // A feature that falls between the samples would look like noise too.
    return best < 0 ? null : isChance(costs[best]) && table.coversModel() ? onNoise() : onSignal();
  }

  private Apart starts() {
    return new Apart(table.cube, table.thetas, costs, exploration.admissible);
  }

  private @Nullable Verdict onSignal() {
    bestOfEachBranch().forEach(this::follow);
    Apart starts = starts();
    for (int i = 0;
        i < Tuning.FIRST_LOOK_STARTS && basins.agreedIndependently() < Tuning.AGREEING_STARTS;
        i++) {
      starts.take(1).forEach(this::follow);
    }
    if (basins.isEmpty() || exploration.residualCorrelation() >= Tuning.MOST_CORRELATION) {
      return null;
    }
    // Unlike terms may fit better in each other's places, which only the attacks would show.
    return table.componentsAlike
            && isSharp()
            && objective.irregularity(basins.best().theta()).isEmpty()
        ? Verdict.SHARP
        : null;
  }

  /**
   * Most optima of noise lie at the far end of a valley, so only the leading descents go all the
   * way.
   */
  private @Nullable Verdict onNoise() {
    List<Point> ends = new ArrayList<>();
    for (double[] start : starts().take(Tuning.NOISE_STARTS)) {
      ends.add(exploration.probe(start, Tuning.NOISE_ITERATIONS, Double.POSITIVE_INFINITY));
    }
    ends.sort(Comparator.comparingDouble(Point::cost));
    for (Point end : ends.subList(0, Math.min(ends.size(), Tuning.NOISE_FOLLOWED))) {
      exploration.startFrom(end.theta());
    }
    return !basins.isEmpty()
            && isChance(basins.best().ssr())
            && exploration.residualCorrelation() < Tuning.MOST_CORRELATION
        ? Verdict.NOISE
        : null;
  }

  /**
   * Returns the best sample of each pattern of signs that holds a promising one, best first.
   * Descents seldom cross from one such branch to another, and each may hold a rival of the best.
   */
  private List<double[]> bestOfEachBranch() {
    double[] least = new double[1 << exploration.nonlinear.length];
    int[] best = new int[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < costs.length; i++) {
      int branch = 0;
      for (int p : exploration.nonlinear) {
        branch = 2 * branch + (table.thetas[i][p] < 0 ? 1 : 0);
      }
      if (costs[i] < least[branch]) {
        least[branch] = costs[i];
        best[branch] = i;
      }
    }
    int[] order = Indices.order(least);
    double lowest = least[order[0]];
    double brim =
        lowest + Tuning.BRANCH_LOSS * Math.max(0, objective.sample().totalSquares() - lowest);
    List<double[]> starts = new ArrayList<>();
    for (int branch : order) {
      if (least[branch] <= brim && Double.isFinite(brim)) {
        starts.add(table.thetas[best[branch]]);
      }
    }
    return starts;
  }

  private void follow(double[] start) {
    if (followed.contains(start)) {
      return;
    }
    followed.add(start);
    Point end = exploration.startFrom(start);
    if (end != null) {
      exploration.noteBowl(end);
    }
  }

  private boolean isSharp() {
    return basins.agreedIndependently() >= Tuning.AGREEING_STARTS
        && basins.nearlyAsGood() == 0
        && exploration.bowls.stream()
            .anyMatch(bowl -> bowl.bottom().ties(basins.best(), Tuning.SAME_BASIN));
  }

  /**
   * Returns whether a fit that leaves so much gains no more on a constant than it would on noise.
   */
  private boolean isChance(double left) {
    double gain = objective.sample().totalSquares() - left;
    int extra = objective.free().length - 1;
    int degrees = objective.rows() - objective.free().length;
    return gain >= 0
        && gain < Tuning.MOST_CHANCE_GAIN * left
        && Distributions.upperF(gain / extra / (left / degrees), extra, degrees) > Tuning.CHANCE;
  }
}
