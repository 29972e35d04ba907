package io.tacfit.core.internal.fit;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.weights.Likelihood;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Says when a likelihood is greatest with some rows on an edge of its family's range. */
final class EdgeRows {
  /**
   * Rows whose leverages add up to this settle some combination of the parameters by themselves.
   */
  private static final double DECISIVE = 0.5;

  private static final Set<String> UNDETERMINED =
      Set.of("runaway", "redundant", "poorly-determined");

  private EdgeRows() {}

  /**
   * Takes the warnings so far, which tell a curve that never stops steepening from one that is
   * held.
   */
  static Optional<Warning> warning(
      Likelihood.Deviance deviance, FittedCurve curve, Objective objective, List<Warning> others) {
    int[] rows = deviance.inMargin();
    if (rows.length == 0) {
      return Optional.empty();
    }
    List<String> undetermined =
        others.stream()
            .filter(warning -> UNDETERMINED.contains(warning.code()))
            .flatMap(warning -> warning.parameters().stream())
            .distinct()
            .toList();
    boolean bounded = Double.isFinite(Objects.requireNonNull(curve.noise().family()).highest());
    if (bounded && !undetermined.isEmpty() && isSeparated(deviance, curve, objective, rows)) {
      return Optional.of(
          new Warning(
              "separated",
              "The data are perfectly separated: the curve fits the rows that all fail or all succeed exactly, and"
                  + " an ever steeper one would too. So "
                  + Words.list(undetermined)
                  + " cannot be estimated. More rows where the response changes would settle it; profile intervals show the range.",
              undetermined));
    }
    return leverage(curve, objective.on(deviance.forErrors().select(rows))) > DECISIVE
        ? Optional.of(
            new Warning(
                "at-edge",
                "The best curve is held at "
                    + (bounded ? "a probability of 0 or 1" : "zero")
                    + " on some rows, and would go beyond if it could. Standard errors are too small there; use profile intervals.",
                List.of()))
        : Optional.empty();
  }

  /** Counting the curve's own parameters, the other rows are too few to hold it. */
  private static boolean isSeparated(
      Likelihood.Deviance deviance, FittedCurve curve, Objective objective, int[] atEdge) {
    BitSet edge = new BitSet();
    Arrays.stream(atEdge).forEach(edge::set);
    int[] others = Indices.where(objective.rows(), row -> !edge.get(row));
    return others.length == 0
        || leverage(curve, objective.on(deviance.forErrors().select(others)))
            < objective.free().length - DECISIVE;
  }

  private static double leverage(FittedCurve curve, Objective some) {
    FittedCurve.Propagation delta = curve.new Propagation();
    double[] sum = new double[1];
    new Passes(some)
        .forEach(
            curve.theta(),
            (acting, columns, length, row) -> {
              for (int i = 0; i < length; i++) {
                int entry = i;
                sum[0] +=
                    Math.pow(
                        delta.stdError(acting, k -> columns[k][entry]) / curve.noise().sigma(), 2);
              }
            });
    return sum[0];
  }
}
