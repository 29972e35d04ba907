package io.tacfit.core.internal.weights;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Weights that are a function of the fitted value. The estimate solves the problem of its own
 * weights, as a quasi-likelihood does. Optima are compared by the normal likelihood.
 */
final class FittedWeights implements Scoring {
  private final Problem.ByFitted weights;
  private final Sample rows;
  private final Passes passes;

  FittedWeights(Problem.ByFitted weights, Objective objective) {
    this.weights = weights;
    rows = objective.sample();
    passes = new Passes(objective);
  }

  /** Equal weights lose a tail that falls through decades, and those of the data fail near zero. */
  @Override
  public List<Sample> firstProblems() {
    return List.of(rows, rows.reweighted(usable(weightsAt(rows.response()))));
  }

  private double[] weightsAt(double[] fitted) {
    return Indices.tabulate(fitted.length, row -> weights.at(row, fitted[row]));
  }

  private static boolean isUsable(double weight) {
    return weight > 0 && weight < Double.POSITIVE_INFINITY;
  }

  /** On the way to a fit, a curve may stray to where the weights mean nothing. */
  private static double[] usable(double[] given) {
    double largest = Arrays.stream(given).filter(FittedWeights::isUsable).max().orElse(1);
    return Indices.tabulate(
        given.length, row -> isUsable(Math.abs(given[row])) ? Math.abs(given[row]) : largest);
  }

  @Override
  public Weighing at(double[] theta) {
    double[] fitted = passes.fitted(theta);
    double[] given = weightsAt(fitted);
    int[] faulty = Indices.where(given.length, row -> !isUsable(given[row]));
    double squares = 0;
    double logs = 0;
    for (int row = 0; row < given.length; row++) {
      squares += given[row] * Math.pow(rows.response()[row] - fitted[row], 2);
      logs += Math.log(given[row]);
    }
    double cost = faulty.length > 0 ? Double.NaN : squares * Math.exp(-logs / given.length);
    return new Weighing(theta, rows.reweighted(usable(given)), fitted, cost) {
      @Override
      Weighing at(double[] other) {
        return FittedWeights.this.at(other);
      }

      @Override
      public Optional<String> flaw(Table data) {
        return Arrays.stream(faulty)
            .mapToObj(
                row ->
                    data.place(row)
                        + (": the fitted value is " + Words.number(fitted[row]))
                        + (", which gives the weight " + Words.number(given[row]))
                        + ". Leave such rows out (--where), or add a constant, as in 1/(fitted^2 + 0.01)")
            .findFirst();
      }
    };
  }
}
