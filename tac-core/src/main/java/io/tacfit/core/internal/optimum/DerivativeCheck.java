package io.tacfit.core.internal.optimum;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Differences;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Compares the derivatives that came with a model with differences, at one point. */
public final class DerivativeCheck {
  /** A derivative off by less than this share changes no standard error that anyone would quote. */
  private static final double TOLERANCE = 1e-3;

  /** The first block may not reach a feature, so a few are spread over the rows. */
  private static final int MOST_BLOCKS = 32;

  private DerivativeCheck() {}

  /** Returns a warning if the objective's model and its twin without derivatives disagree. */
  public static Optional<Warning> at(double[] theta, Objective objective, SeparableModel without) {
    int capacity = Block.capacity(objective);
    Workspace workspace = new Workspace(capacity, Kernels.SCALAR, objective.execution().threads());
    Evaluator given = objective.model().evaluator(workspace);
    Differences measured =
        new Differences(
            objective.helper(without, objective.sample()).within(objective.allBounds()), workspace);
    double[] squares = new double[theta.length];
    double[] misses = new double[theta.length];
    int blocks = Block.count(objective);
    for (int b = 0; b < blocks; b += 1 + blocks / MOST_BLOCKS) {
      int length = Math.min(capacity, objective.rows() - b * capacity);
      for (Evaluator evaluator : List.of(given, measured)) {
        evaluator.load(objective.inputs(), b * capacity, length);
        evaluator.set(theta);
      }
      for (int t = 0; t < without.terms().size(); t++) {
        Term term = without.terms().get(t);
        for (int k = 0; k < term.nonlinear().length && objective.traits().derived().test(t); k++) {
          int p = term.nonlinear()[k];
          if (objective.bounds(p).isFixed()) {
            continue;
          }
          double[] claimed = given.derivative(t, k).clone();
          double[] found = measured.derivative(t, k).clone();
          for (int i = 0; i < length; i++) {
            double doubt = measured.doubt(t, k, i);
            double scale = term.multiplier(theta) * objective.sample().rootWeight(b * capacity + i);
            if (Double.isFinite(found[i] + doubt)) {
              squares[p] += Math.pow(scale * found[i], 2);
              misses[p] +=
                  Math.pow(scale * Math.max(0, Math.abs(claimed[i] - found[i]) - doubt), 2);
            }
          }
        }
      }
    }
    List<String> wrong =
        Arrays.stream(objective.freeNonlinear())
            .filter(p -> !(misses[p] <= TOLERANCE * TOLERANCE * squares[p]))
            .mapToObj(objective::name)
            .toList();
    return wrong.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "wrong-derivative",
                "The model's own derivative by "
                    + Words.list(wrong)
                    + " disagrees with its values, so the fit and its errors use differences instead. Correct it, or leave it out.",
                wrong));
  }
}
