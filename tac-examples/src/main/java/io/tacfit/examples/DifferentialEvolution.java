package io.tacfit.examples;

import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.spi.Unknown;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Storn and Price's differential evolution, on the nonlinear parameters alone. */
final class DifferentialEvolution implements Search {
  private static final int MEMBERS = 40;
  private static final int FOUNDERS = 10 * MEMBERS;
  private static final int MOST_GENERATIONS = 300;
  private static final double CROSSOVER = 0.9;

  /** Members whose sums of squares differ by this share agree; a refiner adds the last digits. */
  private static final double TOLERANCE = 1e-4;

  @SuppressWarnings("ArrayRecordComponent") // Members are never compared for equality.
  private record Member(double[] values, double ssr) {}

  @Override
  public SearchResult search(Problem problem) {
    // Both are made for each call, so that calls can overlap and always give the same answer.
    Projector projector = Projector.of(problem);
    Random dice = new Random(1);
    Member[] members = fittestFounders(projector, dice);
    if (!Double.isFinite(members[0].ssr)) {
      throw new NoFitException("the model is not finite at any of " + FOUNDERS + " points");
    }
    int generation = 0;
    for (; spread(members) > TOLERANCE && generation < MOST_GENERATIONS; generation++) {
      for (int i = 0; i < MEMBERS; i++) {
        double[] values = offspring(members[i], members, projector.nonlinear(), dice);
        Member child = new Member(values, projector.ssr(values));
        members[i] = child.ssr <= members[i].ssr ? child : members[i];
      }
      Arrays.sort(members, Comparator.comparingDouble(Member::ssr));
    }
    double spread = spread(members);
    Stop stop = spread <= TOLERANCE ? Stop.CONVERGED : Stop.ITERATION_LIMIT;
    String why =
        "the members' SSRs differ by "
            + Words.number(spread, 2)
            + ", against "
            + Words.number(TOLERANCE);
    Stage stage = new Stage("de", projector.at(members[0].values), generation, spread, stop, why);
    long points = FOUNDERS + (long) generation * MEMBERS;
    return new SearchResult(stage, List.of(), projector.axes(), points, 1, 1);
  }

  /** The projector places points on the user's ranges, or else on the model's axes. */
  private static Member[] fittestFounders(Projector projector, Random dice) {
    List<Unknown> unknowns = projector.nonlinear();
    Member[] founders = new Member[FOUNDERS];
    for (int i = 0; i < FOUNDERS; i++) {
      double[] values = projector.place(dice.doubles(unknowns.size()).toArray());
      if (i == 0) {
        Arrays.setAll(values, p -> unknowns.get(p).start().orElse(values[p]));
      }
      founders[i] = new Member(values, projector.ssr(values));
    }
    Arrays.sort(founders, Comparator.comparingDouble(Member::ssr));
    return Arrays.copyOf(founders, MEMBERS);
  }

  /** Crosses the parent with one member that is moved by the difference of two others. */
  private static double[] offspring(
      Member parent, Member[] members, List<Unknown> unknowns, Random dice) {
    int[] three = dice.ints(0, MEMBERS).distinct().limit(3).toArray();
    double weight = dice.nextDouble(0.5, 1);
    int surelyCrossed = dice.nextInt(unknowns.size());
    double[] child = parent.values.clone();
    for (int p = 0; p < child.length; p++) {
      if (p == surelyCrossed || dice.nextDouble() < CROSSOVER) {
        double difference = members[three[1]].values[p] - members[three[2]].values[p];
        double moved = members[three[0]].values[p] + weight * difference;
        Interval bounds = unknowns.get(p).bounds();
        child[p] = Math.max(bounds.lower(), Math.min(bounds.upper(), moved));
      }
    }
    return child;
  }

  private static double spread(Member[] sorted) {
    double worst = sorted[MEMBERS - 1].ssr;
    return worst == 0 ? 0 : 1 - sorted[0].ssr / worst;
  }
}
