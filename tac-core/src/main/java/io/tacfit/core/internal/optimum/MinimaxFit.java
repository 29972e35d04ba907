package io.tacfit.core.internal.optimum;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Loss;
import io.tacfit.core.NoFitException;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.auto.TrialPoints;
import io.tacfit.core.internal.minimax.Leeway;
import io.tacfit.core.internal.minimax.Levelled;
import io.tacfit.core.internal.minimax.Levelling;
import io.tacfit.core.internal.minimax.MinimaxDescent;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.LargestResidual;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Makes the largest residual least. The search and the refiner supply starts, from which {@link
 * MinimaxDescent} goes on. Long data are explored on a few rows, and finished on all.
 */
final class MinimaxFit {
  /** Data of more than three times so many rows are explored on three from each stretch. */
  private static final int STRETCHES = 200;

  private static final int MOST_FINISHED = 6;
  private static final int MOST_RESUMED = 3;

  /** Optima within this share of the best are finished too, since they may still overtake it. */
  private static final double CLOSE = 1e-3;

  /** A fit with natural signs is mentioned up to this multiple of the least. */
  private static final double MEANT = 1.75;

  private final BoundProblem problem;
  private final Objective objective;
  private final Levelling levelling;
  private final Axes axes;
  private final MinimaxDescent descent;

  private MinimaxFit(BoundProblem problem) {
    this.problem = problem;
    objective = problem.objective();
    levelling = new Levelling(objective);
    axes = objective.axes();
    descent = new MinimaxDescent(levelling, axes);
  }

  static Optimum best(BoundProblem given, Chain chain) {
    Objective objective = given.objective();
    // No sum of squares that is met on the way is the fit's own.
    return new MinimaxFit(given.with(objective.on(objective.sample()))).run(chain);
  }

  private Optimum run(Chain chain) {
    SearchResult found = Refinement.search(problem, chain.search());
    BoundProblem squares = BoundProblem.from(problem.withLoss(Loss.SQUARES));
    Optimum refined = Refinement.refine(squares, found, chain.refiner(), true);
    if (refined.refinement().stop() == Stop.NOT_RUN && !chain.seeksPositive()) {
      return unrefined(found, refined.refinement());
    }
    refined = PositiveFit.added(squares, refined, chain);
    MinimaxStarts starts = new MinimaxStarts(thinned(refined.theta()));
    starts.descendFrom(refined.theta());
    if (objective.freeNonlinear().length > 0) {
      starts.descendFrom(problem.theta(found.stage().estimate()));
      refined.rivals().forEach(rival -> starts.descendFrom(rival.theta()));
      if (chain.seeksPositive()) {
        starts.reweigh(refined.theta(), chain.search());
        starts.sample();
      }
    }
    return concluded(found, finished(starts.optima(), refined.theta()), starts);
  }

  private Optimum unrefined(SearchResult found, Stage stage) {
    Levelled point = levelling.asGiven(problem.theta(stage.estimate()));
    Levelled nearby = descent.fully(levelling.at(point.theta())).point();
    List<Warning> doubts = new ArrayList<>();
    if (nearby.cost() < point.largest() * (1 - CLOSE) && !point.isExact()) {
      String message =
          "The estimate was not refined, and nearby values bring the largest residual down to "
              + number(nearby.largest())
              + ". Use a refiner, or widen the ranges.";
      doubts.add(new Warning("not-at-optimum", message, List.of()));
    } else {
      doubts.addAll(leewayOf(nearby).warnings());
    }
    return new Optimum(
        objective, found, stage, List.of(), LargestResidual.at(objective, point, doubts));
  }

  private Leeway leewayOf(Levelled optimum) {
    return new Leeway(levelling, axes, optimum, new TrialPoints(objective)::anywhere);
  }

  /** Keeps of each stretch its first row, and those furthest above and below a curve. */
  private Objective thinned(double[] theta) {
    Sample sample = objective.sample();
    int rows = sample.size();
    if (rows <= 3 * STRETCHES || !objective.traits().hasIndependentRows()) {
      return objective;
    }
    double[] residuals = new Passes(objective).residuals(theta);
    int[] order =
        sample.predictors().length == 0
            ? Indices.range(rows)
            : Indices.order(sample.predictors()[0]);
    BitSet kept = new BitSet();
    kept.set(order[rows - 1]);
    for (long stretch = 0; stretch < STRETCHES; stretch++) {
      int from = (int) (rows * stretch / STRETCHES);
      int high = order[from];
      int low = high;
      kept.set(high);
      for (int i = from; i < rows * (stretch + 1) / STRETCHES; i++) {
        high = residuals[order[i]] > residuals[high] ? order[i] : high;
        low = residuals[order[i]] < residuals[low] ? order[i] : low;
      }
      kept.set(high);
      kept.set(low);
    }
    return objective.on(sample.select(kept.stream().toArray()));
  }

  /** More rows can only raise an optimum, so one that is already too high needs no finishing. */
  private MinimaxDescent.End finished(List<Levelled> optima, double[] squares) {
    MinimaxDescent.End best = null;
    for (Levelled optimum : optima.subList(0, Math.min(MOST_FINISHED, optima.size()))) {
      if (best == null || optimum.largest() < best.point().largest() * (1 + CLOSE)) {
        MinimaxDescent.End end = descent.fully(levelling.at(optimum.theta()));
        best = (best == null || end.point().beats(best.point())) ? end : best;
      }
    }
    Levelled plain = levelling.at(squares);
    return (best == null || plain.beats(best.point())) ? descent.fully(plain) : best;
  }

  private Optimum concluded(SearchResult found, MinimaxDescent.End first, MinimaxStarts starts) {
    MinimaxDescent.End end = first;
    Levelled point = end.point();
    if (!point.isFinite()) {
      throw new NoFitException("the model is not finite at the best point found");
    }
    Stop stop = end.stop();
    List<Warning> doubts = new ArrayList<>();
    for (int resumed = 0; !objective.execution().deadline().hasPassed(); resumed++) {
      Leeway leeway = leewayOf(end.point());
      Levelled better = leeway.better().orElse(null);
      if (better == null || resumed == MOST_RESUMED) {
        point = leeway.point();
        stop = better == null ? end.stop() : Stop.STALLED;
        doubts.addAll(leeway.warnings());
        break;
      }
      end = descent.fully(levelling.at(better.theta()));
      point = end.point();
    }
    stop = objective.execution().deadline().hasPassed() ? Stop.TIME_LIMIT : stop;
    if (doubts.isEmpty()) {
      otherCurve(point, starts).ifPresent(doubts::add);
    }
    otherSigns(point, starts).ifPresent(doubts::add);
    Stage stage =
        new Stage(
            "minimax",
            problem.estimateAt(point.theta(), new Passes(objective)),
            end.iterations(),
            end.gain(),
            stop,
            switch (stop) {
              case CONVERGED -> "no step lowers the largest residual";
              case TIME_LIMIT -> "the time was up";
              default -> "the largest residual was still falling";
            });
    return new Optimum(
        objective, found, stage, List.of(), LargestResidual.at(objective, point, doubts));
  }

  /** Warns of a separate optimum that is as low, with clearly different residuals. */
  private Optional<Warning> otherCurve(Levelled point, MinimaxStarts starts) {
    Passes passes = new Passes(objective);
    double[] own = passes.residuals(point.theta());
    double clearly = 0.1 * point.largest() * Math.sqrt(own.length);
    return starts.ends().stream()
        .filter(end -> !point.isExact() && MinimaxStarts.agree(point, end))
        .filter(end -> Vectors.length(Vectors.minus(own, passes.residuals(end.theta()))) > clearly)
        .filter(end -> MinimaxStarts.agree(point, levelling.asGiven(end.theta())))
        .findFirst()
        .map(
            end ->
                new Warning(
                    "alternative-solution",
                    "A different curve has the same largest residual, with "
                        + values(objective.freeNonlinear(), end)
                        + ". A bound chooses between them.",
                    names(objective.freeNonlinear())));
  }

  private Optional<Warning> otherSigns(Levelled point, MinimaxStarts starts) {
    int[] negative = objective.signs().negativeAt(point.theta(), objective);
    return starts.optima().stream()
        .filter(end -> negative.length > 0 && end.largest() < MEANT * point.largest())
        .filter(end -> objective.signs().negativeAt(end.theta(), objective).length == 0)
        .findFirst()
        .map(
            end ->
                new Warning(
                    "negative-parameter",
                    "The fit needs a negative value where a positive one is the rule: "
                        + values(negative, point)
                        + ". A fit with none has a largest residual of about "
                        + number(end.largest(), 3)
                        + "; a bound at zero (--bound) gives the best such fit.",
                    names(negative)));
  }

  private List<String> names(int[] parameters) {
    return Arrays.stream(parameters).mapToObj(objective::name).toList();
  }

  private String values(int[] parameters, Levelled point) {
    return Words.list(
        Arrays.stream(parameters)
            .mapToObj(p -> objective.name(p) + " = " + number(point.theta()[p]))
            .toList());
  }
}
