package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
  private final List<Objective> cells;

  /** The pooled model's parameters that are the same in every cell. */
  private final int[] shared;

  /** Every so many cells are pooled for a first guess. */
  private final int stride;

  private final Basins basins;
  private long points;
  private int descents;

  IndexedSearch(Projection projection, IndexedModel model, Plan plan) {
    this.projection = projection;
    this.model = model;
    this.plan = plan;
    objective = projection.objective();
    cells = model.cellsOf(objective);
    Bounds[] common = model.boundsIn(objective, 0);
    for (int p = 0; p < objective.parameterCount(); p++) {
      int own = model.pooledParameter(p);
      common[own] = objective.bounds(p).isSameAs(common[own]) ? common[own] : Bounds.NONE;
    }
    pooled =
        objective
            .helper(model.pooled(), IndexedModel.withoutCells(objective.sample()))
            .within(common);
    stride =
        Math.max(
            1, Math.min(objective.rows() / Tuning.POOLED_ROWS, cells.size() / Tuning.POOLED_CELLS));
    shared = model.sharedByAll();
    basins = new Basins(objective);
  }

  Findings run(List<double[]> seeds) {
    // Pooled rows never look like noise, so a whole search of them is long. Where the cells can
    // vouch for the result, a first look comes before it.
    boolean glances =
        plan.effort() == 1
            && cells.size() >= Tuning.CELLS_TRIED_ALONE
            && Indices.overlap(shared, pooled.free());
    Findings overall = glances ? searchPooled(plan.firstLook()) : null;
    if (overall == null || overall.candidates().isEmpty()) {
      glances = false;
      overall = searchPooled(plan);
    }
    boolean searchesCells = Indices.any(pooled.freeNonlinear(), p -> !Indices.contains(shared, p));
    List<Point> starts = new ArrayList<>();
    Point first = follow(overall, starts, null);
    seeds.forEach(this::descend);
    Poll poll = pollCells();
    if (glances && !poll.confirms()) {
      overall = searchPooled(plan);
      first = follow(overall, starts, first);
    }
    if (!poll.confirms()) {
      poll.dissenting().forEach(seed -> starts.add(projection.at(spread(seed))));
    }
    starts.sort(Comparator.comparingDouble(Point::cost));
    int others = Tuning.SEEDS_FOLLOWED * plan.effort() - (first == null ? 0 : 1);
    for (Point start : starts.subList(0, Math.min(starts.size(), others))) {
      descend(searchCells(start.theta()));
    }
    // Poor shared values can mislead the search of every cell; but then the cells alone dissent.
    if (searchesCells && !poll.confirms() && (first != null || !starts.isEmpty())) {
      descend((first == null ? starts.get(0) : first).theta());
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
    Map<String, String> pooledAxes = overall.axes().get();
    Map<String, String> axes = new LinkedHashMap<>();
    for (int p : objective.freeNonlinear()) {
      axes.put(
          objective.name(p),
          pooledAxes.getOrDefault(pooled.name(model.pooledParameter(p)), "by level"));
    }
    List<Point> best = basins.upTo(basins.rivalCost());
    return new Findings(
        best,
        () -> axes,
        rounds,
        points,
        descents,
        basins.agreed(),
        "searching each level again found nothing better");
  }

  private Findings searchPooled(Plan whole) {
    Findings found =
        Strategy.explore(
            new Projection(pooledRows()), whole.forPart(Tuning.POOLED_SHARE), List.of());
    points += found.points();
    return found;
  }

  /**
   * Follows the best pooled fit, unless that has been done, and returns it. The other fits become
   * the starts, of which those that suit all cells best are followed later.
   */
  private @Nullable Point follow(Findings overall, List<Point> starts, @Nullable Point followed) {
    starts.clear();
    overall.candidates().forEach(seed -> starts.add(projection.at(spread(seed))));
    if (starts.isEmpty()) {
      return followed;
    }
    Point first = starts.remove(0);
    starts.removeIf(twin -> twin.ties(first, Tuning.SAME_BASIN));
    if (followed == null || !first.ties(followed, Tuning.SAME_BASIN)) {
      descend(searchCells(first.theta()));
    }
    return first;
  }

  private Objective pooledRows() {
    if (stride == 1) {
      return pooled;
    }
    double[][] predictors = objective.sample().predictors();
    double[] cellOfRow = predictors[predictors.length - 1];
    return pooled.on(
        pooled
            .sample()
            .select(Indices.where(cellOfRow.length, row -> (int) cellOfRow[row] % stride == 0)));
  }

  /**
   * The optima of a few cells on their own that the joint fit does not lead to, and how many others
   * it does.
   */
  private record Poll(List<Point> dissenting, int agreeing) {
    /** A clear majority is enough, since some cell of many always prefers a quirk of its noise. */
    boolean confirms() {
      return agreeing > Math.max(dissenting.size(), Tuning.CELLS_TRIED_ALONE / 2);
    }
  }

  private Poll pollCells() {
    List<Point> dissenting = new ArrayList<>();
    int agreeing = 0;
    int alone =
        Indices.overlap(shared, pooled.free())
            ? Math.min(cells.size(), Tuning.CELLS_TRIED_ALONE * plan.effort())
            : 0;
    for (int i = 0; i < alone && 2 * agreeing <= Math.max(alone, Tuning.CELLS_TRIED_ALONE); i++) {
      int number = i * cells.size() / alone;
      Objective cell = cells.get(number);
      if (cell.rows() >= cell.free().length) {
        Projection own = new Projection(cell);
        Findings found = Strategy.explore(own, cellPlan(), List.of());
        points += found.points();
        Point optimum = found.candidates().isEmpty() ? null : found.candidates().get(0);
        // A cell of very few rows fits anything, so its agreement would say nothing.
        if (optimum != null
            && cell.rows() >= 2 * cell.free().length
            && followsFromJointFit(own, number, optimum)) {
          agreeing++;
        } else if (optimum != null) {
          dissenting.add(optimum);
        }
      }
    }
    return new Poll(dissenting, agreeing);
  }

  private boolean followsFromJointFit(Projection own, int cell, Point optimum) {
    if (basins.isEmpty()) {
      return false;
    }
    double[] joint = Indices.gather(basins.best().theta(), model.parametersOf(cell));
    return Descent.roughly(own, joint, Tuning.FIRST_ITERATIONS)
        .point()
        .ties(optimum, Tuning.SAME_BASIN);
  }

  private Plan cellPlan() {
    return plan.forPart(Math.max(Tuning.LEAST_CELL_SHARE, Tuning.CELLS_SHARE / cells.size()));
  }

  /** Returns the point that gives every level the same value. */
  private double[] spread(Point seed) {
    double[] theta = objective.origin();
    for (int p : objective.free()) {
      theta[p] = objective.bounds(p).clamp(seed.value(model.pooledParameter(p)));
    }
    return theta;
  }

  /** Returns a point with each cell's own parameters searched for, the shared ones being held. */
  private double[] searchCells(double[] theta) {
    Findings[] found = new Findings[cells.size()];
    Plan cellPlan = cellPlan();
    Parallel.forEach(
        found.length,
        objective.execution().threads(),
        (worker, cell) -> {
          Objective own =
              cells.get(cell).holding(shared, Indices.gather(theta, model.parametersOf(cell)));
          if (own.rows() >= own.free().length
              && own.freeNonlinear().length > 0
              && !objective.execution().deadline().hasPassed()) {
            found[cell] = Strategy.explore(new Projection(own), cellPlan, List.of());
          }
        });
    double[] improved = theta.clone();
    for (int cell = 0; cell < found.length; cell++) {
      if (found[cell] != null && !found[cell].candidates().isEmpty()) {
        points += found[cell].points();
        Indices.scatter(
            found[cell].candidates().get(0).theta(), model.parametersOf(cell), improved);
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
