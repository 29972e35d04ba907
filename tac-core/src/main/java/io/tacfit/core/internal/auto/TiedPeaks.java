package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Place;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Equations;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where several peaks' places follow from a few shared parameters, as in a multiplet or a lattice,
 * sampling those seldom puts them all right at once. But pinning as many peaks as there are
 * parameters onto peaks of the data fixes the rest, and there are few ways to do that.
 */
final class TiedPeaks {
  private final Exploration exploration;
  private final int[] tied;
  private final List<Place> places;

  /** Every parameter that moves any place, of this family or not. */
  private final int[] placing;

  private final double[] yardsticks;

  private TiedPeaks(Exploration exploration, int[] tied, List<Place> places) {
    this.exploration = exploration;
    this.tied = tied;
    this.places = places;
    placing =
        exploration.axes.places().stream()
            .flatMapToInt(place -> Arrays.stream(place.parameters()))
            .distinct()
            .toArray();
    yardsticks =
        Indices.tabulate(
            tied.length, j -> exploration.axes.yardstick(tied[j], exploration.current().theta()));
  }

  static void anchor(Exploration exploration, SampleStream stream) {
    if (exploration.sweep > 1) {
      return;
    }
    List<Place> left = new ArrayList<>(exploration.axes.places());
    while (left.size() > 1 && !exploration.budget.isOverdrawn()) {
      List<Place> family = new ArrayList<>(List.of(left.remove(0)));
      int[] tied = Exploration.NONE;
      for (int i = 0; i < family.size(); i++) {
        int[] known = tied;
        int[] more =
            Indices.concat(
                known,
                Indices.filter(
                    family.get(i).parameters(),
                    p ->
                        Indices.contains(exploration.nonlinear, p) && !Indices.contains(known, p)));
        left.removeIf(place -> Indices.overlap(place.parameters(), more) && family.add(place));
        tied = more;
      }
      if (family.size() > 1 && tied.length <= Math.min(family.size(), Tuning.MOST_TIED)) {
        new TiedPeaks(exploration, tied, family).run(stream);
      }
    }
  }

  private void run(SampleStream stream) {
    double[] current = exploration.current().theta();
    // The first sweep trusts nothing that was fitted; the second takes the other families away.
    double[] rest =
        exploration.screen(current, exploration.sweep == 0 ? placing : tied).withoutGroup();
    Sample sample = exploration.objective.sample();
    double[] left =
        rest == null ? sample.response() : exploration.projection.passes().residuals(rest);
    Summits found =
        new Summits(
            rest == null
                ? left
                : Indices.tabulate(left.length, row -> left[row] / sample.rootWeight(row)));
    int[] summits = found.rows(places.size() + 2);
    if (summits.length < tied.length) {
      return;
    }
    double ways = Math.pow(places.size(), tied.length);
    int samples =
        (int)
            Math.min(
                Tuning.TRIES_FOR_A_WAY * ways,
                Math.min(
                    Tuning.MOST_PINNINGS,
                    exploration.budget.samplesFor(
                        Tuning.PINNING_SHARE, exploration.objective, tied.length)));
    Map<List<Integer>, double[]> starts = new LinkedHashMap<>();
    for (double[] unit : stream.next(samples, 2 * tied.length)) {
      int[] chosen = choose(places.size(), unit, 0, 1);
      // The most prominent summits are the surest to be peaks of this family.
      int[] rows =
          Indices.map(
              choose(summits.length, unit, tied.length, Tuning.SUMMIT_BIAS), i -> summits[i]);
      List<Integer> way =
          IntStream.range(0, tied.length)
              .mapToObj(i -> chosen[i] * sample.size() + rows[i])
              .sorted()
              .toList();
      starts.computeIfAbsent(way, key -> pinned(current, chosen, rows));
    }
    double[] onFirst =
        starts.entrySet().stream()
            .filter(
                entry -> entry.getKey().stream().anyMatch(pin -> pin % sample.size() == summits[0]))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(null);
    if (onFirst == null) {
      return;
    }
    Screen screen = exploration.screen(shapedLike(found.alone(summits[0]), onFirst, stream), tied);
    List<double[]> all = new ArrayList<>();
    for (double[] start : starts.values()) {
      all.add(Indices.scatter(Indices.gather(start, tied), tied, screen.base().clone()));
    }
    exploration.budget.chargeScreening(all.size(), exploration.objective, tied.length);
    double[] costs = Indices.tabulate(all.size(), i -> screen.cost(all.get(i)));
    double last = 0;
    int followed = 0;
    for (int i : Indices.order(costs)) {
      // Other pinnings of the same pattern give nearly the same cost.
      if (followed < Tuning.FRESH_STARTS
          && Double.isFinite(costs[i])
          && costs[i] > last * (1 + Tuning.RESCAN_GAIN)) {
        exploration.attempt(all.get(i));
        last = costs[i];
        followed++;
      }
    }
  }

  /**
   * Returns distinct choices among so many, one for each tied parameter; a bias above 1 favours the
   * first.
   */
  private int[] choose(int count, double[] unit, int from, double bias) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    return IntStream.range(0, tied.length)
        .map(i -> left.remove((int) (Math.pow(unit[from + i], bias) * left.size())))
        .toArray();
  }

  /**
   * A misplaced peak has a meaningless width, so all take the shape that best matches one summit.
   */
  private double[] shapedLike(double[] summit, double[] pinned, SampleStream stream) {
    List<Term> terms = exploration.objective.model().terms();
    int[] peaks = exploration.objective.termsUsing(tied);
    int[] model = shapeOf(terms.get(peaks[0]));
    double[] column = new double[summit.length];
    Focus focus = exploration.focusOn(null);
    double[] best = pinned;
    double closest = 0;
    for (double[] unit : stream.next(Tuning.SHAPE_SAMPLES * model.length, model.length)) {
      double[] theta = exploration.sampler.place(pinned, model, unit, focus);
      for (int peak : peaks) {
        int[] own = shapeOf(terms.get(peak));
        for (int i = 0; own.length == model.length && i < own.length; i++) {
          theta[own[i]] = exploration.objective.bounds(own[i]).clamp(theta[model[i]]);
        }
      }

      for (int peak : peaks) {
        exploration.projection.passes().function(theta, peak, column);
        double likeness =
            Math.abs(Vectors.dot(column, summit)) / Math.sqrt(Vectors.squares(column));
        if (likeness > closest && Double.isFinite(likeness)) {
          closest = likeness;
          best = theta;
        }
      }
    }
    return best;
  }

  private int[] shapeOf(Term term) {
    return Indices.filter(
        term.nonlinear(),
        p -> Indices.contains(exploration.nonlinear, p) && !Indices.contains(placing, p));
  }

  /**
   * Returns the point that puts these places on these rows, or null if there is none within the
   * bounds.
   */
  private double @Nullable [] pinned(double[] base, int[] chosen, int[] rows) {
    List<ToDoubleFunction<double[]>> distances = new ArrayList<>();
    for (int i = 0; i < tied.length; i++) {
      Place place = places.get(chosen[i]);
      int row = rows[i];
      distances.add(theta -> place.distance().applyAsDouble(theta, row));
    }
    double[] theta = Equations.solve(distances, base, tied, yardsticks);
    return theta == null
            || Indices.any(tied, p -> !exploration.objective.bounds(p).allows(theta[p]))
        ? null
        : theta;
  }
}
