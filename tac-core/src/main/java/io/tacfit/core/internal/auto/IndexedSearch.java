package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Searches a model with one value of some parameters for each level. Once the shared parameters are
 * held, the cells are separate small problems. So values for those are taken from the pooled data
 * and from single cells, each cell is searched on its own, and only the descents are joint.
 */
final class IndexedSearch {

  private final Projection projection;
  private final Objective objective;
  private final IndexedModel model;
  private final Plan plan;
  private final Objective pooled;
  private final List<Objective> cells = new ArrayList<>();

  /** The pooled model's parameters that are the same in every cell. */
  private final int[] shared;

  private final Basins basins;
  private long points;
  private int descents;

  IndexedSearch(Projection projection, IndexedModel model, Plan plan) {
    this.projection = projection;
    this.model = model;
    this.plan = plan;
    objective = projection.objective();
    Sample sample = objective.sample();
    Objective whole = objective.helper(model.pooled(), IndexedModel.withoutCells(sample));
    Constraint[] common = model.constraintsOf(objective, 0);
    List<Sample> parts = model.byCell(sample);
    for (int cell = 0; cell < model.cells().count(); cell++) {
      Constraint[] own = model.constraintsOf(objective, cell);
      Arrays.setAll(common, p -> own[p].equals(common[p]) ? own[p] : Constraint.NONE);
      cells.add(whole.on(parts.get(cell)).constrained(own));
    }
    pooled = whole.constrained(common);
    shared = model.sharedByAll();
    basins = new Basins(objective);
  }

  Findings run() {
    Findings overall =
        Strategy.explore(new Projection(pooled), plan.forPart(Tuning.POOLED_SHARE), List.of());
    points += overall.points();
    List<Point> seeds = new ArrayList<>(overall.candidates());
    int alone =
        Indices.overlap(shared, pooled.free())
            ? Math.min(cells.size(), Tuning.CELLS_TRIED_ALONE * plan.effort())
            : 0;
    for (int i = 0; i < alone; i++) {
      Objective cell = cells.get(i * cells.size() / alone);
      if (cell.rows() >= cell.free().length) {
        Findings own =
            Strategy.explore(
                new Projection(cell),
                plan.forPart(Math.max(Tuning.LEAST_CELL_SHARE, Tuning.CELLS_SHARE / cells.size())),
                List.of());
        points += own.points();
        own.candidates().stream().limit(1).forEach(seeds::add);
      }
    }
    List<Point> starts = new ArrayList<>();
    seeds.forEach(seed -> starts.add(projection.at(spread(seed))));
    // The pooled fit is always followed; of the others, those that suit all cells best.
    starts
        .subList(Math.min(1, starts.size()), starts.size())
        .sort(Comparator.comparingDouble(Point::cost));
    for (Point start :
        starts.subList(0, Math.min(starts.size(), Tuning.SEEDS_FOLLOWED * plan.effort()))) {
      descend(searchCells(start.theta()));
    }
    boolean searchesCells = Indices.any(pooled.freeNonlinear(), p -> !Indices.contains(shared, p));
    if (!starts.isEmpty() && searchesCells) {
      descend(starts.get(0).theta());
    }
    int rounds = 1;
    for (Point before = null;
        searchesCells
            && !basins.isEmpty()
            && rounds < Tuning.MOST_CELL_ROUNDS
            && (before == null || Basins.beats(basins.best(), before));
        rounds++) {
      before = basins.best();
      descend(searchCells(before.theta()));
    }
    if (!basins.isEmpty()
        && objective.free().length <= Tuning.MOST_SEARCHED_WHOLE
        && Indices.overlap(shared, pooled.freeNonlinear())) {
      // Shared values that suit neither the pooled rows nor any one cell are found only here.
      return Strategy.explore(projection, plan, List.of(basins.best().theta()));
    }
    Map<String, String> axes = new LinkedHashMap<>();
    for (int p : objective.freeNonlinear()) {
      axes.put(
          objective.name(p),
          overall.axes().getOrDefault(pooled.name(model.pooledParameter(p)), "by level"));
    }
    List<Point> best = basins.upTo(basins.rivalCost());
    return new Findings(
        best,
        axes,
        rounds,
        points,
        descents,
        basins.agreed(),
        "searching each level again found nothing better");
  }

  /** Returns the point that gives every level the same value. */
  private double[] spread(Point seed) {
    double[] theta = objective.origin();
    for (int p : objective.free()) {
      theta[p] = objective.constraint(p).clamp(seed.value(model.pooledParameter(p)));
    }
    return theta;
  }

  /** Returns a point with each cell's own parameters searched for, the shared ones being held. */
  private double[] searchCells(double[] theta) {
    Findings[] found = new Findings[cells.size()];
    Parallel.forEach(
        found.length,
        objective.execution().threads(),
        (worker, cell) -> {
          Objective own =
              cells.get(cell).holding(shared, Indices.gather(theta, model.parametersOf(cell)));
          if (own.rows() >= own.free().length && own.freeNonlinear().length > 0) {
            found[cell] =
                Strategy.explore(
                    new Projection(own),
                    plan.forPart(
                        Math.max(Tuning.LEAST_CELL_SHARE, Tuning.CELLS_SHARE / cells.size())),
                    List.of());
          }
        });
    double[] improved = theta.clone();
    for (int cell = 0; cell < found.length; cell++) {
      if (found[cell] != null && !found[cell].candidates().isEmpty()) {
        points += found[cell].points();
        int[] parameters = model.parametersOf(cell);
        for (int p = 0; p < parameters.length; p++) {
          improved[parameters[p]] = found[cell].candidates().get(0).value(p);
        }
      }
    }
    return improved;
  }

  private void descend(double[] theta) {
    Descent.Goal goal = Descent.Goal.rough(Tuning.JOINT_ITERATIONS, basins.rivalCost());
    basins.add(
        plan.descent()
            .run(projection, objective.freeNonlinear(), projection.at(theta), goal)
            .point(),
        true);
    descents++;
  }
}
