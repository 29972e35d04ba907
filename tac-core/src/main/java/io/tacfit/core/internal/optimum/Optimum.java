package io.tacfit.core.internal.optimum;

import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.scatter.FittedScatter;
import io.tacfit.core.internal.scatter.Weighing;
import java.util.List;

/**
 * The outcome of search and refinement, before any statistics.
 *
 * @param objective what was minimised; if the weights follow the fit, with the final ones
 * @param search what the search found
 * @param refinement what the refiner made of it
 * @param rivals the other optima that the two reached
 * @param scatter what the kind of scatter says of this point
 */
public record Optimum(
    Objective objective,
    SearchResult search,
    Stage refinement,
    List<Rival> rivals,
    FittedScatter scatter) {

  public double[] theta() {
    return objective.expand(refinement.estimate().values());
  }

  public boolean converged() {
    return Refinement.isConverged(search.stage(), refinement);
  }

  /**
   * Returns what rivals and profiles are measured against: the sum of squares, or else the
   * deviance.
   */
  public double cost() {
    return scatter.measure(refinement.estimate().ssr());
  }

  /** Returns this as not converged, for a reason that the refiner did not see. */
  Optimum failed(Stop stop, String message) {
    return new Optimum(objective, search, refinement.stopped(stop, message), rivals, scatter);
  }

  public Optimum withRivals(List<Rival> others) {
    return new Optimum(objective, search, refinement, others, scatter);
  }

  Optimum weighedBy(Weighing last) {
    return new Optimum(objective, search, refinement, rivals, last);
  }

  /** Returns another optimum of the same data on the scale of {@link #cost}. */
  double measureOf(Optimum other) {
    return scatter.measureOf(other.scatter, other.theta(), other.cost(), cost());
  }

  /** Returns whether a time limit or an interruption ended the work. */
  public boolean wasCutShort() {
    return refinement.stop() == Stop.TIME_LIMIT;
  }

  Optimum executed(Execution other) {
    return new Optimum(objective.executed(other), search, refinement, rivals, scatter);
  }
}
