package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Bowl;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Plateaus;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state of one search, and the two things that every move is made of: screening and descending.
 */
final class Exploration {
  static final int[] NONE = new int[0];

  final Projection projection;
  final Objective objective;
  final int[] nonlinear;
  final Plan plan;
  final Budget budget;
  final Sampler sampler;
  final Axes axes;
  final Basins basins;
  final Errands errands = new Errands(this);

  /** Starts that are to be followed once the errand that found them is over. */
  private final List<double[]> scouted = new ArrayList<>();

  int descents;

  /** The exchanges that have been followed in this sweep. */
  int swaps;

  int round;
  int sweep;

  /** How many decades the axes reach beyond their usual ends. */
  double widening;

  /** Why a move has left nothing to be found, if one has. */
  @Nullable Verdict verdict;

  /** Whether a first look was taken, which is as good as a round of its own. */
  boolean looked;

  /** Sharp optima, in which later descents end early. */
  final List<Bowl> bowls = new ArrayList<>();

  /** What a point must be like to be started from or recorded. */
  Predicate<double[]> admissible = theta -> true;

  /** The best point that was turned down for being no fit at all. */
  @Nullable Point collapsed;

  /** Solutions that are worth listing, whatever they cost. */
  final List<Point> asides = new ArrayList<>();

  /** By frequency: the sum of squares without its wave, when it was last scanned. */
  final Map<Integer, Double> scannedAt = new HashMap<>();

  /** The costs of the points that a crawl has been considered from. */
  final Set<Double> crawledFrom = new HashSet<>();

  /** The best point of this round, which the attacks work on. */
  private @Nullable Point current;

  /** Over the rows that spectra are taken on. */
  final Passes complete;

  /** Where descents have ended, if this is a branch. */
  private final @Nullable List<Arrival> arrivals;

  /** Whether this is a branch that will not be merged. */
  private final BooleanSupplier abandoned;

  private record Arrival(Point point, boolean independent) {}

  private final Map<Move, SampleStream> streams = new EnumMap<>(Move.class);
  private final IdentityHashMap<Point, List<Point>> forms = new IdentityHashMap<>();
  private @Nullable ParameterGroups groups;
  private @Nullable Focus onResponse;

  /** Explores on a projection, whose rows may be fewer than those that spectra are taken on. */
  Exploration(Projection projection, Passes complete, Plan plan, Budget budget) {
    this.projection = projection;
    this.complete = complete;
    this.plan = plan;
    this.budget = budget;
    objective = projection.objective();
    nonlinear = objective.freeNonlinear();
    sampler = new Sampler(objective);
    axes = sampler.axes;
    basins = new Basins(objective);
    arrivals = null;
    abandoned = () -> false;
  }

  @SuppressWarnings("ReferenceEquality") // The very same passes need no second copy.
  private Exploration(Exploration whole, int worker, BooleanSupplier abandoned) {
    this.abandoned = abandoned;
    projection = whole.projection.forWorker(worker);
    complete =
        whole.complete == whole.projection.passes()
            ? projection.passes()
            : whole.complete.forWorker(worker);
    plan = whole.plan;
    budget = whole.budget.ledger();
    objective = whole.objective;
    nonlinear = whole.nonlinear;
    sampler = whole.sampler.forWorker(worker);
    axes = sampler.axes;
    basins = new Basins(objective);
    if (!whole.basins.isEmpty()) {
      basins.add(whole.basins.best(), false);
    }
    arrivals = new ArrayList<>();
    bowls.addAll(whole.bowls);
    round = whole.round;
    sweep = whole.sweep;
    widening = whole.widening;
    admissible = whole.admissible;
    current = whole.current;
    groups = whole.groups;
  }

  /** Returns a copy for one of several threads to work on, which knows only the best point. */
  Exploration branch(int worker, BooleanSupplier unwanted) {
    return new Exploration(this, worker, unwanted);
  }

  /** Returns whether this branch has changed what a descent, or an attack, would read. */
  @SuppressWarnings("ReferenceEquality") // A point is replaced only by a better one.
  boolean hasMovedOn(Exploration whole, boolean forAttacks) {
    return !basins.isEmpty()
        && (whole.basins.isEmpty()
            || basins.best() != whole.basins.best()
            || bowls.size() > whole.bowls.size()
            || (forAttacks && current() != whole.current()));
  }

  /** Takes in what a branch has done. */
  void merge(Exploration branch) {
    Objects.requireNonNull(branch.arrivals).forEach(this::record);
    bowls.addAll(branch.bowls.subList(bowls.size(), branch.bowls.size()));
    if (branch.collapsed != null) {
      noteCollapsed(branch.collapsed);
    }
    descents += branch.descents;
    swaps += branch.swaps;
    sampler.noteTried(branch.sampler);
    budget.charge(branch.budget);
    branch.scouted.forEach(errands::addStart);
  }

  /** Follows some starts, once the errands before them are done. */
  void follow(List<double[]> starts) {
    starts.forEach(arrivals == null ? errands::addStart : scouted::add);
  }

  SampleStream streamOf(Move move) {
    SampleStream stream = streams.get(move);
    if (stream == null) {
      stream = new SampleStream(move);
      streams.put(move, stream);
    }
    return stream;
  }

  ParameterGroups groups() {
    if (groups == null) {
      groups = new ParameterGroups(objective, axes);
    }
    return groups;
  }

  /** Returns the canonical form of a point, and then those of its twins. */
  List<Point> withTwins(Point point) {
    return forms.computeIfAbsent(point, same -> CanonicalForm.withTwins(this, point));
  }

  /** Returns the rows that spectra are taken on. */
  Sample allRows() {
    return complete.objective().sample();
  }

  Focus focusOn(double @Nullable [] theta) {
    return new ResidualFocus(
        projection.passes(), complete, theta, widening, wantsNaturalSigns(), budget);
  }

  /**
   * With many parameters, few samples have every sign natural by chance; so in every other round
   * all do.
   */
  private boolean wantsNaturalSigns() {
    return plan.isPositive() || (round % 2 == 1 && nonlinear.length > Tuning.FEW_PARAMETERS);
  }

  /** Returns the focus before anything nonlinear is fitted, which is the same in every round. */
  Focus firstFocus(Screen screen) {
    if (onResponse == null
        || onResponse.widening() != widening
        || onResponse.wantsNaturalSigns() != wantsNaturalSigns()) {
      onResponse = focusOn(screen.withoutGroup());
    }
    return onResponse;
  }

  /**
   * Screens samples of a screen's group, and returns the best few that lie well apart, best first.
   */
  List<double[]> sample(SampleStream stream, Screen screen, Focus focus, int samples, int kept) {
    return Sampling.screened(this, stream.next(samples, screen.group().length), screen, focus)
        .take(kept);
  }

  /** Descends on part of the model, and records nothing. */
  Point descendPart(Projection part, int[] moving, double[] theta, int iterations, double target) {
    return run(part, moving, part.at(theta), Descent.Goal.rough(iterations, target)).point();
  }

  /** Descends on all of the model, and records nothing. */
  Point probe(double[] theta, int iterations, double target) {
    return descendPart(projection, nonlinear, theta, iterations, target);
  }

  /** Returns a screen that varies all nonlinear parameters. */
  Screen screenOfAll() {
    return new Screen(projection, objective.origin(), nonlinear);
  }

  /** Returns a screen that varies a group from a point. */
  Screen screen(double[] theta, int[] group) {
    return new Screen(projection, theta, group);
  }

  /** Descends on a projection's rough version, as far as its few digits allow. */
  Point approach(Projection exact, double[] theta, double target) {
    Projection rough = exact.rough();
    Descent.Goal goal =
        new Descent.Goal(
            Tuning.APPROACH_OFFSET,
            Tuning.APPROACH_CREEP,
            Tuning.APPROACH_ITERATIONS,
            target,
            List.of());
    return run(rough, nonlinear, rough.at(theta), goal).point();
  }

  /**
   * Descends from a start that owes nothing to earlier results, so its arrival counts as agreement.
   */
  @Nullable Point startFrom(double[] theta) {
    return descend(theta, true, 0);
  }

  /** Descends from a change to the current point, if the bounds allow it. */
  void attempt(double[] theta) {
    if (!Indices.any(nonlinear, p -> !objective.bounds(p).allows(theta[p]))) {
      descend(theta, false, current().cost());
    }
  }

  /** Returns the point under attack: the best since it was last reset, or else the best of all. */
  Point current() {
    return current == null ? basins.best() : current;
  }

  void resetCurrent(@Nullable Point point) {
    current = point;
  }

  /**
   * Descends from a start and records where it ends; only an independent one counts as agreement.
   */
  @Nullable Point descend(double[] theta, boolean independent, double target) {
    if (!mayDescend()) {
      return null;
    }
    double worthwhile = Math.max(target, basins.rivalCost());
    Point near = objective.traits().runsForward() ? approach(projection, theta, worthwhile) : null;
    near = near != null && near.isFinite() ? near : null;
    if (near != null
        && near.cost()
            > Tuning.NEARLY_AS_GOOD * worthwhile
                + Tuning.ROUGH_ERROR * objective.sample().squares()) {
      descents++;
      return null;
    }
    Point start = projection.at(near != null ? near.theta() : theta);
    if (!start.isFinite()) {
      return null;
    }
    Descent.Goal goal = Descent.Goal.rough(Tuning.FIRST_ITERATIONS, worthwhile).endingIn(bowls);
    Descent.Result result = run(projection, nonlinear, start, goal);
    double pace = start.cost() - result.point().cost();
    // A long valley is followed a stretch at a time, while its pace could still bring it level with
    // the best.
    for (int left = Tuning.FURTHER_STRETCHES;
        left > 0
            && result.ending() == Descent.Ending.OUT_OF_ITERATIONS
            && result.point().cost() < Tuning.WORTH_GOING_ON * worthwhile
            && result.point().cost() - left * pace
                < (basins.isEmpty() ? worthwhile : Math.max(target, basins.best().cost()));
        left--) {
      double before = result.point().cost();
      result = run(projection, nonlinear, result.point(), goal);
      pace = before - result.point().cost();
    }
    descents++;
    if (!admissible.test(result.point().theta())) {
      return null;
    }
    if (objective.collapses(result.point().theta())) {
      noteCollapsed(result.point());
      return null;
    }
    record(new Arrival(result.point(), independent));
    if (near != null) {
      noteBowl(result.point());
    }
    return result.point();
  }

  /** One descent on a wild simulation can cost as much as a round was meant to. */
  boolean mayDescend() {
    return !isOver()
        && !(objective.traits().runsForward() && budget.isOverdrawn() && !basins.isEmpty());
  }

  private void record(Arrival arrival) {
    Point point = arrival.point();
    basins.add(point, arrival.independent());
    if (current == null
        || (point.cost() < current.cost() && !point.ties(current, Point.UNCHANGED))) {
      current = point;
    }
    if (arrivals != null) {
      arrivals.add(arrival);
    }
  }

  private void noteCollapsed(Point point) {
    collapsed = collapsed == null || point.cost() < collapsed.cost() ? point : collapsed;
  }

  /** Lets later descents end early, if this is the best point so far and a sharp optimum. */
  void noteBowl(Point end) {
    if (end.ties(basins.best(), Tuning.SAME_BASIN)
        && bowls.stream().noneMatch(bowl -> bowl.contains(end))) {
      Bowl.around(projection, axes, end).ifPresent(bowls::add);
    }
  }

  private Descent.Result run(Projection part, int[] moving, Point start, Descent.Goal goal) {
    Descent.Result result = plan.descent().run(part, moving, start, goal.unless(abandoned));
    budget.chargeDescent(
        Math.min(goal.iterations(), result.iterations()),
        part.objective(),
        part.linear().length + moving.length);
    return result;
  }

  /** Returns whether there is nothing more to find, or a fit and no time to better it. */
  boolean isOver() {
    return isSolved()
        || abandoned.getAsBoolean()
        || (!basins.isEmpty() && objective.execution().deadline().hasPassed());
  }

  /** Returns whether the data are fitted to rounding, which nothing can beat. */
  boolean isSolved() {
    return !basins.isEmpty() && basins.best().isExact();
  }

  /**
   * Neighbouring residuals that share their sign, or a fast wave's that do not, are a feature
   * missed.
   */
  boolean residualsLookLikeNoise() {
    double correlation = residualCorrelation();
    double chance = 2 / Math.sqrt(objective.rows());
    boolean hidden =
        axes.has(Axes.Shape.WAVE)
            && (correlation < -2 * chance
                || basins.best().ssr() > Tuning.UNEXPLAINED * objective.sample().totalSquares());
    return correlation <= Math.min(Tuning.MOST_CORRELATION, chance) && !hidden;
  }

  /** Returns the correlation of the best point's neighbouring residuals. */
  double residualCorrelation() {
    double[] residuals = projection.passes().residuals(basins.best().theta());
    if (objective.traits().runsForward() || objective.schema().responses().areSeveral()) {
      residuals = Indices.gather(residuals, objective.sample().curveByCurve());
    }
    double squares = 0;
    double products = 0;
    for (int i = 0; i < residuals.length; i++) {
      squares += residuals[i] * residuals[i];
      products += i == 0 ? 0 : residuals[i] * residuals[i - 1];
    }
    return squares == 0 ? 0 : products / squares;
  }

  /** Returns whether a point lies on a plateau or in an endless valley, where any start may end. */
  boolean isAtLimit(Point point) {
    return Plateaus.contain(projection, axes, point);
  }
}
