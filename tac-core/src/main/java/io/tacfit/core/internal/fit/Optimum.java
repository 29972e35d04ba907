package io.tacfit.core.internal.fit;

import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.weights.Weighing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of search and refinement, before any statistics. The arrays are not modified. */
public final class Optimum {
  final Objective objective;
  final double[] theta;

  /** The other optima that the search and the refiner reached. */
  final List<Rival> rivals;

  final SearchResult search;
  final Stage refinement;
  final boolean converged;

  /** The final weights, if they follow the fit. */
  final @Nullable Weighing weighing;

  /** Another optimum, and why it is listed if that is known. */
  static final class Rival {
    final double[] theta;
    final double ssr;
    final String kind;

    Rival(double[] theta, double ssr, String kind) {
      this.theta = theta;
      this.ssr = ssr;
      this.kind = kind;
    }
  }

  Optimum(
      Objective objective,
      double[] theta,
      List<Rival> rivals,
      SearchResult search,
      Stage refinement,
      boolean converged,
      @Nullable Weighing weighing) {
    this.weighing = weighing;
    this.objective = objective;
    this.theta = theta;
    this.rivals = rivals;
    this.search = search;
    this.refinement = refinement;
    this.converged = converged;
  }

  /** Returns this as not converged, for a reason that the refiner did not see. */
  Optimum failed(Stop stop, String message) {
    return new Optimum(
        objective,
        theta,
        rivals,
        search,
        new Stage(
            refinement.name(),
            refinement.estimate(),
            refinement.iterations(),
            refinement.tolerance(),
            stop,
            message),
        false,
        weighing);
  }

  Optimum withRivals(List<Rival> others) {
    return new Optimum(objective, theta, others, search, refinement, converged, weighing);
  }

  Optimum weighedBy(Weighing last) {
    return new Optimum(objective, theta, rivals, search, refinement, converged, last);
  }

  /**
   * Returns what the rivals' sums are measured against: the sum of squares, or else the deviance.
   */
  public double cost() {
    return weighing != null && weighing.minimisesCost()
        ? weighing.cost
        : refinement.estimate().ssr();
  }

  /** Returns the same for the best constant. */
  double costOfConstant() {
    return weighing == null ? objective.sample().totalSquares() : weighing.costOfConstant();
  }

  public @Nullable Weighing weighing() {
    return weighing;
  }

  /** Returns what was minimised; if the weights follow the fit, with the final ones. */
  public Objective objective() {
    return objective;
  }

  public double[] theta() {
    return theta.clone();
  }
}
