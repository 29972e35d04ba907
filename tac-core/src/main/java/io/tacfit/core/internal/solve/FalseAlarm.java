package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Kernels;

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
  public static double ssrWithout(Projection projection, double[] values, int parameter) {
    double[] theta = values.clone();
    int[] kept = projection.linear();
    for (Term term : projection.objective().model().terms()) {
      if (Indices.contains(term.nonlinear(), parameter)) {
        if (!Indices.contains(kept, term.coefficient())) {
          return Math.min(
              Kernels.SCALAR.squares(
                  leftByOthers(projection.passes(), values, parameter),
                  projection.objective().rows()),
              projection.objective().sample().totalSquares());
        }
        theta[term.coefficient()] = 0;
        kept = Indices.filter(kept, p -> p != term.coefficient());
      }
    }
    // A term such as exp(sin(x)) also carries the mean, which is no credit to its wave.
    return Math.min(
        projection.solvingOnly(kept).at(theta).cost(),
        projection.objective().sample().totalSquares());
  }

  /**
   * Returns the weighted response less its fit by the linear terms that do without a parameter.
   * This serves where the parameter's own term has no coefficient to switch it off by.
   */
  public static double[] leftByOthers(Passes passes, double[] theta, int parameter) {
    Objective objective = passes.objective();
    int[] others =
        objective.model().terms().stream()
            .filter(
                term ->
                    term.coefficient() != Term.NONE
                        && !Indices.contains(term.nonlinear(), parameter))
            .mapToInt(Term::coefficient)
            .toArray();
    double[][] columns = passes.linearization(theta, others);
    Sample sample = objective.sample();
    columns[others.length] =
        Indices.tabulate(sample.size(), row -> sample.rootWeight(row) * sample.response()[row]);
    for (int j = 0; j < others.length; j++) {
      double[] direction = columns[j];
      if (GramSchmidt.normalize(direction, sample.size(), Kernels.SCALAR) > 0) {
        for (int k = j + 1; k < columns.length; k++) {
          Kernels.SCALAR.axpy(
              -Kernels.SCALAR.dot(direction, columns[k], sample.size()),
              direction,
              columns[k],
              sample.size());
        }
      }
    }
    return columns[others.length];
  }

  /** Returns the free parameters, other than a frequency, of the terms that depend on it. */
  public static int[] companions(Objective objective, int frequency) {
    return Indices.filter(
        objective.free(),
        p ->
            p != frequency
                && objective.model().terms().stream()
                    .anyMatch(
                        term ->
                            Indices.contains(term.nonlinear(), frequency)
                                && (term.coefficient() == p
                                    || Indices.contains(term.nonlinear(), p))));
  }
}
