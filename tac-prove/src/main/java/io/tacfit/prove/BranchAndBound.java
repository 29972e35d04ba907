package io.tacfit.prove;

import io.tacfit.core.NoFitException;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.optimum.Prover;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;
import io.tacfit.prove.model.LikeTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One proof. Boxes are examined in batches whose size does not depend on the threads. Each sees
 * only the fit that was best when its batch began, and findings are taken in order, so neither does
 * the result.
 */
final class BranchAndBound {
  /**
   * The effort after which a proof without a time limit gives up: about half a minute of one core.
   */
  private static final double USUAL_EFFORT = 3e10;

  /** More open boxes than this would fill the memory of a small machine. */
  private static final int MOST_OPEN = 500_000;

  private static final int BATCH = 128;

  /** What may be left out of the region gets so many boxes, and half of what the rest took. */
  private static final int OPTIONAL_BOXES = 500;

  private static final int FIRST_DESCENTS = 3;
  private static final int FIRST_ITERATIONS = 30;

  private final Objective objective;
  private final Expressions model;
  private final Encloser encloser;
  private final Region region;
  private final Projection projection;
  private final Execution execution;
  private final double given;
  private Incumbent best;
  private long boxes;
  private double effort;

  /**
   * Begins with a few descents, since a poor fit rules out little, and may make the region small.
   */
  BranchAndBound(Objective problem, double @Nullable [] fit, double gap) {
    execution = problem.execution();

    objective = problem.executed(execution.withThreads(1).silent());
    model = Expressions.of(objective);
    encloser = new Encloser(model, objective);
    region = new Region(objective, LikeTerms.exchanges(model, objective));
    projection = new Projection(objective);
    given = fit == null ? Double.POSITIVE_INFINITY : projection.passes().ssr(fit);
    best = new Incumbent(fit == null ? objective.origin() : fit, given, gap);
    List<double[]> starts = new ArrayList<>(fit == null ? List.of() : List.of(fit));
    region.draws.stream().limit(FIRST_DESCENTS).forEach(draw -> starts.add(draw.theta()));
    for (double[] start : starts) {
      if (projection.at(start).isFinite()) {
        consider(
            best.beatenFrom(
                Descent.roughly(projection, start, FIRST_ITERATIONS).point().theta(), projection));
      }
    }
    if (!Double.isFinite(best.ssr())) {
      throw new NoFitException("the model is not finite at any point that was tried");
    }
  }

  Prover.Attempt run() {
    while (true) {
      Scope scope = scope();

      Examiner[] examiners = new Examiner[Math.min(BATCH, Parallel.available(execution.threads()))];
      Arrays.setAll(examiners, worker -> new Examiner(objective, encloser, scope));
      Frontier frontier = new Frontier(scope, examiners[0].whole());
      boolean covered = true;
      long lastBox = Long.MAX_VALUE;
      while (covered && frontier.size() > 0 && boxes < lastBox && stop(frontier) == null) {
        lastBox =
            frontier.isOptional() ? Math.min(lastBox, boxes + boxes / 2 + OPTIONAL_BOXES) : lastBox;
        // A better fit beyond the scope is proved in a scope of its own.
        covered = !examineBatch(frontier, examiners) || scope.covers(scope());
      }
      if (covered) {
        return outcome(scope, frontier);
      }
    }
  }

  private Scope scope() {
    return Scope.around(best.theta(), objective, region, model, encloser);
  }

  private boolean isExact() {
    return best.isExact(projection);
  }

  /** Returns why to stop now, if there is a reason. */
  private @Nullable Stop stop(Frontier frontier) {
    if (isExact()) {
      return Stop.CONVERGED;
    }
    if (execution.deadline().hasPassed()) {
      return Stop.TIME_LIMIT;
    }
    boolean spent = effort > USUAL_EFFORT && !execution.deadline().hasTimeLimit();
    return spent || frontier.size() > MOST_OPEN ? Stop.ITERATION_LIMIT : null;
  }

  /** Returns whether a better fit was found. */
  private boolean examineBatch(Frontier frontier, Examiner[] examiners) {
    // Where boxes are slow, a full batch would overshoot the effort allowed.
    int size = (int) Math.max(2, Math.min(BATCH, USUAL_EFFORT / 50 * boxes / (effort + 1)));
    List<Frontier.Entry> batch = frontier.take(size, best.enough());
    Incumbent known = best;
    Examiner.@Nullable Finding[] findings = new Examiner.Finding[batch.size()];
    Parallel.forEach(
        batch.size(),
        examiners.length,
        (worker, i) ->
            findings[i] =
                execution.deadline().hasPassed()
                    ? null
                    : examiners[worker].examine(batch.get(i).box(), known));
    for (int i = 0; i < findings.length; i++) {
      Examiner.Finding finding = findings[i];
      if (finding == null) {
        frontier.restore(batch.get(i));
      } else {
        boxes++;
        effort += finding.effort();
        frontier.replace(batch.get(i), finding.parts());
        consider(finding.better());
      }
    }
    int total = (int) Math.min(boxes + frontier.size(), Integer.MAX_VALUE);
    execution
        .progress()
        .advanced(
            "proving, " + frontier.size() + " boxes open",
            (int) Math.min(boxes, total),
            Math.max(1, total));
    return best.ssr() < known.ssr();
  }

  private void consider(@Nullable Point found) {
    if (found != null && best.isBeatenBy(found)) {
      best = best.replacedBy(found, projection);
    }
  }

  private Prover.Attempt outcome(Scope scope, Frontier frontier) {
    List<Frontier.Entry> left = isExact() ? List.of() : frontier.open(best.enough());
    List<Frontier.Entry> open = left.stream().filter(entry -> !entry.optional()).toList();
    Stop stop =
        open.isEmpty() ? Stop.CONVERGED : Objects.requireNonNullElse(stop(frontier), Stop.STALLED);
    List<String> names =
        Arrays.stream(objective.freeNonlinear()).mapToObj(objective::name).toList();
    Outcome outcome =
        new Outcome(
            stop,
            Double.isFinite(given) && best.ssr() < given ? given : Double.NaN,
            best.ssr(),
            isExact()
                ? 0
                : open.stream()
                    .mapToDouble(entry -> entry.box().bound())
                    .min()
                    .orElse(best.enough()),
            best.gap(),
            boxes,
            Outcome.hull(names, List.of(scope.whole())),
            scope.leastSizes(
                names,
                left.stream()
                    .filter(Frontier.Entry::optional)
                    .map(entry -> entry.box().piece())
                    .toList()),
            scope.cap(),
            Outcome.hull(names, open.stream().map(entry -> entry.box().piece()).toList()),
            frontier.partition(left));
    return new Prover.Attempt(outcome, best.theta(), stop);
  }
}
