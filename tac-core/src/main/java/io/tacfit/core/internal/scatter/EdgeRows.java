package io.tacfit.core.internal.scatter;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says when a likelihood is greatest with some rows on an edge of its family's range. */
final class EdgeRows {
  /**
   * Rows whose leverages add up to this settle some combination of the parameters by themselves.
   */
  private static final double DECISIVE = 0.5;

  /** A probability that moves by this much has left the edge. */
  private static final double VISIBLE = 0.01;

  private final FittedCurve curve;
  private final Objective atEdge;
  private final Objective others;
  private final double[] theta;

  private EdgeRows(FittedCurve curve, Objective objective, int[] edge) {
    Sample rows = objective.sample();
    this.curve = curve;
    theta = curve.theta();
    atEdge = objective.on(rows.select(edge));
    others =
        objective.on(
            rows.select(Indices.where(rows.size(), row -> Arrays.binarySearch(edge, row) < 0)));
  }

  static Optional<Warning> warning(int[] rows, FittedCurve curve, Objective objective) {
    return rows.length == 0 ? Optional.empty() : new EdgeRows(curve, objective, rows).warning();
  }

  private Optional<Warning> warning() {
    if (others.rows() > 0 && curve.leverage(others) > atEdge.free().length - DECISIVE) {
      return Optional.empty();
    }
    boolean bounded = Double.isFinite(Objects.requireNonNull(curve.noise().family()).highest());
    List<String> loose =
        Arrays.stream(atEdge.free())
            .filter(p -> bounded && isLoose(p))
            .mapToObj(atEdge::name)
            .toList();
    if (!loose.isEmpty()) {
      return Optional.of(
          new Warning(
              "separated",
              "The data are perfectly separated: the curve fits the rows that all fail or all succeed exactly, and"
                  + " a more extreme one would too. So "
                  + Words.list(loose)
                  + " cannot be estimated. More rows where the response changes would settle it; profile intervals show the range.",
              loose));
    }
    return curve.leverage(atEdge) > DECISIVE
        ? Optional.of(
            new Warning(
                "at-edge",
                "The best curve is held at "
                    + (bounded ? "a probability of 0 or 1" : "zero")
                    + " on some rows, and would go beyond if it could. Standard errors are too small there; use profile intervals.",
                List.of()))
        : Optional.empty();
  }

  /**
   * A parameter is loose if its error exceeds it, and yet its size is what keeps rows on the edge.
   */
  private boolean isLoose(int p) {
    double error = curve.parameters().get(p).stdError();
    if (error < Math.abs(theta[p])) {
      return false;
    }
    Passes passes = new Passes(atEdge);
    double[] before = passes.fitted(theta);
    double[] moved = theta.clone();
    for (int side = -1; side <= 1; side += 2) {
      moved[p] = theta[p] + side * 0.99 * Math.abs(theta[p]);
      double[] after = passes.fitted(moved);
      if (Indices.any(after.length, row -> Math.abs(after[row] - before[row]) > VISIBLE)) {
        return true;
      }
    }
    return false;
  }
}
