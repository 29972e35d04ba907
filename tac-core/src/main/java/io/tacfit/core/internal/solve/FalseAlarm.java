package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;

/** How often noise alone would show as strong a wave, at some one of the frequencies tried. */
public final class FalseAlarm {
  private FalseAlarm() {}

  /**
   * Returns about that probability: the F test at one frequency, times the number of chances. That
   * is the cycles tried times the root of the peak's height, since higher peaks are narrower
   * (Baluev).
   *
   * @param without the sum of squares without the wave
   * @param extra the wave's parameters other than its frequency
   * @param cycles how many the fastest wave tried makes over the data, less the slowest
   */
  public static double probability(
      double without, double with, int extra, int degrees, double cycles) {
    if (!(without > with) || degrees <= 0) {
      return 1;
    }
    double single =
        Distributions.upperF((without - with) / extra / (with / degrees), extra, degrees);
    double height = degrees / 2.0 * (1 - with / without);
    return Math.min(1, single * (1 + cycles * Math.sqrt(height)));
  }

  /**
   * Returns the least sum of squares without the terms that depend on a parameter, the others
   * staying put.
   */
  public static double ssrWithout(Projection projection, double[] theta, int parameter) {
    int[] group = {parameter};
    double left =
        projection.canLeaveOut(theta, group)
            ? projection.without(theta, group).cost()
            : Vectors.squares(leftByOthers(projection.objective(), theta, parameter));
    // A term such as exp(sin(x)) also carries the mean, which is no credit to its wave.
    return Math.min(left, projection.objective().sample().totalSquares());
  }

  /**
   * Returns the weighted response less its fit by the linear terms that do without a parameter.
   * This serves where the parameter's own term has no coefficient to switch it off by.
   */
  public static double[] leftByOthers(Objective objective, double[] theta, int parameter) {

    int[] others =
        objective.model().terms().stream()
            .filter(term -> term.coefficient() != Term.NONE && !term.uses(parameter))
            .mapToInt(Term::coefficient)
            .toArray();
    // Raising the response by the remaining terms takes them out of the residuals.
    double[] fitted = new Passes(objective).fitted(Projection.zeroed(theta, others));
    double[] raised =
        Indices.tabulate(fitted.length, row -> objective.sample().response()[row] + fitted[row]);
    Projection ofOthers =
        new Projection(objective.on(objective.sample().withResponse(raised)).unbounded())
            .solvingOnly(others);
    return ofOthers.passes().residuals(ofOthers.at(theta).theta());
  }

  /** Returns the free parameters, other than a frequency, of the terms that depend on it. */
  public static int[] companions(Objective objective, int frequency) {
    boolean[] together = new boolean[objective.parameterCount()];
    for (Term term : objective.model().terms()) {
      if (term.uses(frequency)) {
        for (int p : term.nonlinear()) {
          together[p] = true;
        }
        if (term.coefficient() != Term.NONE) {
          together[term.coefficient()] = true;
        }
      }
    }
    return Indices.filter(objective.free(), p -> p != frequency && together[p]);
  }
}
