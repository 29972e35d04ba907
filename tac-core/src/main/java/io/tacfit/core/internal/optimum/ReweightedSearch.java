package io.tacfit.core.internal.optimum;

import io.tacfit.core.Estimate;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Reweighting;
import io.tacfit.core.internal.scatter.Weighing;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs any search under weights that follow the fit: on the rule's first problems, and then on that
 * of the best point so far, until that gains nothing. Whatever is found is reweighted.
 */
final class ReweightedSearch {
  /** Searches with the best weights so far; they end when one gains under this share of a row. */
  private static final int MOST_ROUNDS = 3;

  private static final double ROUND_GAIN = 0.1;

  /**
   * Candidates within this share of a row are equals, under a robust loss and under any other rule.
   */
  private static final double ROBUST_TIE = 0.05;

  private static final double TIE = 1e-4;

  /** With sparse counts, each of up to so many widths and rates is tried at these multiples. */
  private static final int MOST_RESCALED = 8;

  private static final double[] FACTORS = {1 / 3.0, 4, 16};

  /** A point after reweighting, and the search that led to it. */
  record Candidate(SearchResult found, Reweighting.End end) {
    Weighing weighing() {
      return end.weighing();
    }
  }

  private final BoundProblem problem;
  private final Search search;
  private final WeightRule choosing;
  private final Passes passes;

  /** The best first. */
  private final List<Candidate> candidates = new ArrayList<>();

  private ReweightedSearch(BoundProblem problem, Search search, WeightRule choosing) {
    this.problem = problem;
    this.search = search;
    this.choosing = choosing;
    passes = new Passes(problem.objective());
  }

  /** Returns what was found, the best first. */
  static List<Candidate> run(BoundProblem problem, Search search, WeightRule rule) {
    ReweightedSearch run = new ReweightedSearch(problem, search, rule.forChoosing());
    run.choosing.firstProblems(problem.objective()).forEach(run::attempt);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Weighing previous = run.candidates.get(0).weighing();
      run.attempt(previous.forSearch());
      if (!(run.candidates.get(0).weighing().lead(previous) >= ROUND_GAIN)) {
        break;
      }
    }
    if (run.choosing.isSparse(problem.objective())
        && run.candidates.get(0).found().stage().stop() != Stop.NOT_RUN) {
      run.rescale();
    }
    return run.candidates;
  }

  /**
   * Least squares takes a few counts in a clump for a spike, where the likelihood sees a broad
   * feature.
   */
  private void rescale() {
    Objective objective = problem.objective();
    Axes axes = objective.axes();
    Projection projection = new Projection(objective);
    Candidate best = candidates.get(0);
    int[] sizes = Indices.filter(objective.freeNonlinear(), p -> !axes.role(p).isPlace());
    for (int p : sizes.length <= MOST_RESCALED ? sizes : new int[0]) {
      for (double factor : FACTORS) {
        double[] theta = best.weighing().theta.clone();
        theta[p] *= factor;
        Point start = projection.at(objective.clamped(theta));
        if (start.isFinite()) {
          add(best.found(), problem.estimateAt(start.theta(), projection.passes()), TIE);
        }
      }
    }
  }

  private void attempt(Sample weighted) {
    SearchResult found = search.search(problem.with(problem.objective().on(weighted)));
    boolean robust = !choosing.hasLikelihood();
    // Of equals the later wins: reweighting has moved it least, so it keeps the search's tidy
    // signs.
    add(found, found.stage().estimate(), robust ? -ROBUST_TIE : -TIE);
    for (Estimate rival : robust ? List.<Estimate>of() : found.rivals()) {
      add(found, rival, TIE);
    }
  }

  private void add(SearchResult found, Estimate start, double leadToWin) {
    Candidate candidate =
        new Candidate(
            found,
            Reweighting.settle(
                problem.objective(), choosing.at(passes, problem.theta(start)), Reweighting.ROUGH));
    boolean wins =
        candidates.isEmpty() || candidate.weighing().lead(candidates.get(0).weighing()) > leadToWin;
    candidates.add(wins ? 0 : candidates.size(), candidate);
  }
}
