package io.tacfit.core.internal.scatter;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Weights that are a function of the fitted value. The estimate solves the problem of its own
 * weights, as a quasi-likelihood does. Optima are compared by the normal likelihood.
 */
final class FittedWeights extends WeightRule {
  /** A fitted value at which no usual weight is zero or undefined. */
  private static final double UNREMARKABLE = 0.37;

  private final Problem.ByFitted weights;

  FittedWeights(Problem.ByFitted weights) {
    this.weights = weights;
  }

  /** Returns 1 for each row, but zero or NaN where that is its weight whatever is fitted. */
  double[] counted(double[] response) {
    return Indices.tabulate(
        response.length,
        row -> {
          double usual = weights.at(row, UNREMARKABLE);
          boolean never =
              !(usual > 0 || usual < 0)
                  && Double.compare(usual, weights.at(row, response[row])) == 0;
          return never ? usual : 1;
        });
  }

  @Override
  protected String name() {
    return "weights that follow the fit";
  }

  @Override
  protected Scatter select(int[] rows) {
    return new FittedWeights((row, fitted) -> weights.at(rows[row], fitted));
  }

  @Override
  protected Object[] identity(int rows) {
    return new Object[] {Indices.tabulate(rows, row -> weights.at(row, UNREMARKABLE))};
  }

  /** Equal weights lose a tail that falls through decades, and those of the data fail near zero. */
  @Override
  public List<Sample> firstProblems(Objective given) {
    Sample rows = given.sample();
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
  public Weighing at(Passes passes, double[] theta) {
    Sample rows = passes.objective().sample();
    double[] fitted = passes.fitted(theta);
    double[] own = weightsAt(fitted);
    int[] faulty = Indices.where(own.length, row -> !isUsable(own[row]));
    double squares = 0;
    double logs = 0;
    for (int row = 0; row < own.length; row++) {
      squares += own[row] * Math.pow(rows.response()[row] - fitted[row], 2);
      logs += Math.log(own[row]);
    }
    double cost = faulty.length > 0 ? Double.NaN : squares * Math.exp(-logs / own.length);
    return new Weighing(passes.objective(), theta, rows.reweighted(usable(own)), fitted, cost) {
      @Override
      protected Weighing at(double[] other) {
        return FittedWeights.this.at(passes, other);
      }

      @Override
      public boolean minimisesCost() {
        return false;
      }

      @Override
      public Optional<String> flaw(Table data) {
        return Arrays.stream(faulty)
            .mapToObj(
                row ->
                    data.place(row)
                        + (": the fitted value is " + Words.number(fitted[row]))
                        + (", which gives the weight " + Words.number(own[row]))
                        + ". Leave such rows out (--where), or add a constant, as in 1/(fitted^2 + 0.01)")
            .findFirst();
      }
    };
  }
}
