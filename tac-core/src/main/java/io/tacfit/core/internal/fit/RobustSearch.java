package io.tacfit.core.internal.fit;

import io.tacfit.core.Loss;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Guards any search against outliers. Least squares may spend a whole peak on one wild row, and
 * reweighting cannot leave that basin. So the search is also run with suspect rows weighted down,
 * and the basin is chosen by the bisquare loss, in which a wild row counts no more than a bad one.
 */
final class RobustSearch {
  /** The problem with the final weights, and the search's account of how it got there. */
  record Result(
      BoundProblem weighted, SearchResult search, RobustWeights weights, boolean settled) {}

  /** The rows on each side whose median outvotes one wild row among them. */
  private static final int NEIGHBOURS = 2;

  /** Searches with the best weights so far; they end when one gains under this share of a row. */
  private static final int MOST_ROUNDS = 3;

  private static final double ROUND_GAIN = 0.1;

  /** Candidates within this share of a row are equals. */
  private static final double TIE = 0.05;

  /** The final weights settle far enough for the seven digits that are printed. */
  private static final double SETTLED = 1e-7;

  private final BoundProblem problem;
  private final Search search;
  private final Reweighting reweighting;
  private @Nullable Candidate best;

  private static final class Candidate {
    final SearchResult found;
    final double[] theta;
    final RobustWeights weights;

    Candidate(SearchResult found, double[] theta, RobustWeights weights) {
      this.found = found;
      this.theta = theta;
      this.weights = weights;
    }

    /** Returns by how many rows' worth of loss this one is better. */
    double lead(Candidate other) {
      double scale = Math.min(weights.scale(), other.weights.scale());
      return other.weights.boundedLoss(scale) - weights.boundedLoss(scale);
    }
  }

  private RobustSearch(BoundProblem problem, Search search) {
    this.problem = problem;
    this.search = search;
    reweighting = new Reweighting(problem.objective());
  }

  static Result run(BoundProblem problem, Search search) {
    return new RobustSearch(problem, search).run();
  }

  /** Reweights from a point that is not the search's own choice. */
  static Result from(BoundProblem problem, SearchResult found, double[] start) {
    return settled(problem, new Reweighting(problem.objective()), found, start);
  }

  private Result run() {
    Sample sample = problem.objective().sample();
    Candidate leader = attempt(Indices.tabulate(sample.size(), row -> 1));
    for (double[] predictor : sample.predictors()) {
      leader = attempt(reweighting.weigh(Loss.BISQUARE, roughness(sample, predictor)).weights());
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Candidate previous = leader;
      leader = attempt(previous.weights.weights());
      if (leader.lead(previous) < ROUND_GAIN) {
        break;
      }
    }
    return settled(problem, reweighting, leader.found, leader.theta);
  }

  private static Result settled(
      BoundProblem problem, Reweighting reweighting, SearchResult found, double[] start) {
    double[] theta = reweighting.settle(problem.loss(), start, SETTLED);
    RobustWeights weights = reweighting.weighAt(problem.loss(), theta);
    BoundProblem weighted = problem.with(reweighting.weighted(weights.weights()));
    Passes passes = new Passes(weighted.objective());

    Stage stage = found.stage();
    Stage reweighted =
        new Stage(
            stage.name(),
            stage.estimate().isEndOfDescent()
                ? weighted.optimumAt(theta, passes)
                : weighted.estimateAt(theta, passes),
            stage.iterations(),
            stage.tolerance(),
            reweighting.hasSettled() ? stage.stop() : Stop.ITERATION_LIMIT,
            stage.message()
                + (reweighting.hasSettled()
                    ? "; then reweighted"
                    : "; the robust weights did not settle"));
    return new Result(
        weighted,
        new SearchResult(
            reweighted,
            found.rivals().stream().map(weighted::verified).toList(),
            found.axes(),
            found.points(),
            found.candidates(),
            found.agreed()),
        weights,
        reweighting.hasSettled());
  }

  /** Searches with these weights, reweights from there, and returns the best candidate so far. */
  private Candidate attempt(double[] weights) {
    BoundProblem weighted = problem.with(reweighting.weighted(weights));
    SearchResult found = search.search(weighted);
    double[] theta =
        reweighting.settle(
            Loss.BISQUARE, problem.theta(found.stage().estimate()), Reweighting.ROUGH);
    Candidate candidate = new Candidate(found, theta, reweighting.weighAt(Loss.BISQUARE, theta));
    // Of equals the later wins: reweighting has moved it least, so it keeps the search's tidy
    // signs.
    Candidate leader = best == null || candidate.lead(best) > -TIE ? candidate : best;
    best = leader;
    return leader;
  }

  /** Returns each row's distance from the median of its neighbours along a predictor. */
  private static double[] roughness(Sample sample, double[] predictor) {
    int[] order = Indices.order(predictor);
    double[] sorted = Indices.gather(sample.response(), order);
    double[] distances = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      int from = Math.max(0, i - NEIGHBOURS);
      int to = Math.min(order.length, i + NEIGHBOURS + 1);
      double[] others = Arrays.copyOfRange(sorted, from, to);
      others[i - from] = Double.POSITIVE_INFINITY;
      Arrays.sort(others);
      int count = others.length - 1;
      double median = count == 0 ? sorted[i] : (others[(count - 1) / 2] + others[count / 2]) / 2;
      distances[order[i]] = (sorted[i] - median) * sample.rootWeight(order[i]);
    }
    return distances;
  }
}
