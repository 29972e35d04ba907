package io.tacfit.core.internal.weights;

import io.tacfit.core.Family;
import io.tacfit.core.Problem;
import io.tacfit.core.internal.model.Errors;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule for weights that follow the fit: a robust loss, a family, weights by the fitted value or
 * by the response, or errors in a predictor. At each point it stands for a least-squares problem,
 * and the estimate is the point that solves its own problem. An instance belongs to one thread.
 */
public interface Scoring {
  /** Returns the rule of these errors on an objective's rows, or null for plain least squares. */
  static @Nullable Scoring of(Errors errors, Objective objective) {
    Family family = errors.family();
    Problem.ByFitted weights = errors.fittedWeights();
    if (family != null) {
      return new Likelihood(family, objective);
    }
    if (weights != null) {
      return new FittedWeights(weights, objective);
    }
    int[] variances = errors.varianceOfRow();
    if (variances != null) {
      return new SeparateVariances(variances, objective);
    }
    if (!errors.sigmasOfX().isEmpty()) {
      return new OrthogonalDistance(errors.sigmasOfX(), objective);
    }
    return errors.isRobust() ? new RobustLoss(errors.loss(), objective) : null;
  }

  /** Returns the problems to search before any fit is known. */
  List<Sample> firstProblems();

  Weighing at(double[] theta);

  /**
   * Returns whether the rule has optima that none of its least-squares problems shows, as sparse
   * counts do.
   */
  default boolean isSparse() {
    return false;
  }

  /** Returns the rule that chooses among optima. */
  default Scoring forChoosing() {
    return this;
  }
}
