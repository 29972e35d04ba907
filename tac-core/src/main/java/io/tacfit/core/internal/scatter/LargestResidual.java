package io.tacfit.core.internal.scatter;

import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.minimax.Levelled;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;

/** The largest weighted residual is made least. That assumes nothing of the errors. */
public final class LargestResidual extends Scatter {
  /** Rows within this share of the largest residual reach it. */
  private static final double REACHING = 1e-7;

  /** Each step solves a dense linear program. */
  private static final int MOST_PARAMETERS = 100;

  LargestResidual() {}

  @Override
  protected String name() {
    return "the largest residual (--loss max)";
  }

  @Override
  public boolean sumsSquares() {
    return false;
  }

  @Override
  public void checkSuits(Objective objective) {
    if (!objective.relations().isEmpty()) {
      checkSumsSquares("constraints among parameters (--constrain)");
    }
    if (objective.parameterCount() > MOST_PARAMETERS) {
      checkSumsSquares(
          "more than " + MOST_PARAMETERS + " parameters; fit each level by itself (--by)");
    }
  }

  @Override
  public boolean hasLikelihood() {
    return false;
  }

  @Override
  public LossFunction loss() {
    return Loss.MAX;
  }

  @Override
  public List<String> summary(Fit fit) {
    Statistics statistics = fit.statistics();
    double[] residuals = fit.residuals();
    int[] rows = fit.maxResidualRows();
    List<String> places =
        Arrays.stream(rows)
            .mapToObj(i -> fit.problem().data().place(i) + (residuals[i] > 0 ? " (+)" : " (-)"))
            .toList();
    return List.of(
        "Largest residual: " + Words.number(statistics.maxResidual(), 7),
        "Observations: "
            + statistics.observations()
            + ",  SSR: "
            + Words.number(statistics.ssr(), 7),
        rows.length == 0
            ? "The fit is exact, but for rounding."
            : "Reached on " + Words.count(rows.length, "row") + ": " + Words.list(places));
  }

  /** Returns what is said of a fit at a point, about which the search had these doubts. */
  public static FittedScatter at(Objective objective, Levelled point, List<Warning> doubts) {
    return new Fitted(objective, point, List.copyOf(doubts));
  }

  private static final class Fitted extends FittedScatter {
    private final Levelled point;
    private final List<Warning> doubts;

    Fitted(Objective objective, Levelled point, List<Warning> doubts) {
      super(objective, objective.sample());
      this.point = point;
      this.doubts = doubts;
    }

    @Override
    public Goodness assess(double[] theta, double ssr, int degrees, boolean knownSize) {
      double none = Double.NaN;
      double explained = Goodness.explained(ssr, sample.totalSquares());
      return new Goodness(
          sample.size(), degrees, ssr, none, none, explained, none, 1, point.largest());
    }

    @Override
    public int[] maxResidualRows() {
      double[] residuals = new Passes(given).residuals(point.theta());
      double reach = point.largest() * (1 - REACHING) - 8 * point.noise();
      return Indices.where(residuals.length, i -> reach > 0 && Math.abs(residuals[i]) >= reach);
    }

    @Override
    public List<Warning> doubts() {
      return doubts;
    }
  }
}
