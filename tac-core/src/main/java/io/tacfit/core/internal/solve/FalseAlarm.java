package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import java.util.List;
import java.util.stream.IntStream;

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
    boolean[] kept = new boolean[theta.length];
    for (int p : projection.linear()) {
      kept[p] = true;
    }
    Objective objective = projection.objective();
    for (Term term : objective.model().terms()) {
      if (term.uses(parameter)) {
        if (term.coefficient() == Term.NONE || !kept[term.coefficient()]) {
          return Math.min(
              squaresLeft(projection.passes(), values, parameter),
              objective.sample().totalSquares());
        }
        theta[term.coefficient()] = 0;
        kept[term.coefficient()] = false;
      }
    }
    // A term such as exp(sin(x)) also carries the mean, which is no credit to its wave.
    return Math.min(
        projection.solvingOnly(Indices.where(kept.length, p -> kept[p])).at(theta).cost(),
        projection.objective().sample().totalSquares());
  }

  /** Many levels are taken one by one, since a column for each would not fit in memory. */
  private static double squaresLeft(Passes passes, double[] theta, int parameter) {
    Objective objective = passes.objective();
    if (objective.model() instanceof IndexedModel model && model.isBlockAngular()) {
      List<Sample> parts = model.byCell(objective.sample());
      return IntStream.range(0, parts.size())
          .mapToDouble(
              cell ->
                  squaresLeft(
                      new Passes(Objective.of(model.pooled(), parts.get(cell))),
                      Indices.gather(theta, model.parametersOf(cell)),
                      model.pooledParameter(parameter)))
          .sum();
    }
    return Kernels.SCALAR.squares(leftByOthers(passes, theta, parameter), objective.rows());
  }

  /**
   * Returns the weighted response less its fit by the linear terms that do without a parameter.
   * This serves where the parameter's own term has no coefficient to switch it off by.
   */
  public static double[] leftByOthers(Passes passes, double[] theta, int parameter) {
    Objective objective = passes.objective();
    int[] others =
        objective.model().terms().stream()
            .filter(term -> term.coefficient() != Term.NONE && !term.uses(parameter))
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
