package io.tacfit.core.internal.fit;

import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.internal.model.Objective;
import java.util.List;

/** The outcome of search and refinement, before any statistics. The arrays are not modified. */
public final class Solution {
  final Objective objective;
  final double[] theta;
  final List<double[]> rivals;
  final SearchResult search;
  final Stage refinement;
  final boolean converged;

  Solution(
      Objective objective,
      double[] theta,
      List<double[]> rivals,
      SearchResult search,
      Stage refinement,
      boolean converged) {
    this.objective = objective;
    this.theta = theta;
    this.rivals = rivals;
    this.search = search;
    this.refinement = refinement;
    this.converged = converged;
  }

  /** Returns what was minimised; under a robust loss, with the final robust weights. */
  public Objective objective() {
    return objective;
  }

  public double[] theta() {
    return theta.clone();
  }
}
