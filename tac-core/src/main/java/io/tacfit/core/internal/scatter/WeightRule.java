package io.tacfit.core.internal.scatter;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.solve.Passes;
import java.util.List;

/**
 * A scatter whose weights follow the fit. At each point it stands for a least-squares problem, and
 * the estimate is the point that solves its own problem.
 */
public abstract class WeightRule extends Scatter {
  /** Returns the problems to search before any fit is known. */
  public abstract List<Sample> firstProblems(Objective given);

  /** Takes passes over the rows as they were given. */
  public abstract Weighing at(Passes given, double[] theta);

  /**
   * Returns whether there are optima that none of its least-squares problems shows, as with sparse
   * counts.
   */
  public boolean isSparse(Objective given) {
    return false;
  }

  /** Returns the rule that chooses among optima. */
  public WeightRule forChoosing() {
    return this;
  }
}
