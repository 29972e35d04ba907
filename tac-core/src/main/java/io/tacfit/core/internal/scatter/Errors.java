package io.tacfit.core.internal.scatter;

import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is assumed of the errors of a table's rows: their weights, and how they scatter. Immutable.
 */
public final class Errors {
  public static final Errors EQUAL = new Errors(null, false, Scatter.NORMAL);

  private final double @Nullable [] rootWeights;
  private final boolean sigmasKnown;
  private final Scatter scatter;

  private Errors(double @Nullable [] rootWeights, boolean sigmasKnown, Scatter scatter) {
    if (sigmasKnown && !scatter.takesSigmas()) {
      throw new InputException(
          scatter.name() + " cannot be combined with known standard deviations (--sigma)");
    }
    this.rootWeights = rootWeights;
    this.sigmasKnown = sigmasKnown;
    this.scatter = scatter;
  }

  public Errors with(Scatter later) {
    return new Errors(rootWeights, sigmasKnown, scatter.then(later));
  }

  public Errors withLoss(LossFunction loss) {
    Errors plain =
        scatter.loss().equals(Loss.SQUARES)
            ? this
            : new Errors(rootWeights, sigmasKnown, Scatter.NORMAL);
    return loss.equals(Loss.SQUARES)
        ? plain
        : plain.with(loss.equals(Loss.MAX) ? new LargestResidual() : new RobustLoss(loss));
  }

  public Errors withWeights(Table table, double[] weights) {
    check(table, weights, "weight", true);
    return new Errors(
        Indices.tabulate(weights.length, row -> Math.sqrt(weights[row])),
        false,
        without(FittedWeights.class));
  }

  public Errors withSigmas(Table table, double[] sigmas) {
    check(table, sigmas, "standard deviation", false);
    return new Errors(
        Indices.tabulate(sigmas.length, row -> 1 / sigmas[row]),
        true,
        without(FittedWeights.class));
  }

  /** Takes the response, at which a weight is tried to learn whether its row counts at all. */
  public Errors withFitted(Problem.ByFitted weights, boolean known, double[] response) {
    FittedWeights rule = new FittedWeights(weights);
    return new Errors(rule.counted(response), known, scatter.then(rule));
  }

  private Scatter without(Class<? extends Scatter> replaced) {
    return replaced.isInstance(scatter) ? Scatter.NORMAL : scatter;
  }

  static void check(Table table, double[] values, String what, boolean mayBeZero) {
    if (values.length != table.size()) {
      throw new InputException(
          Words.count(values.length, what.contains(" of ") ? "value" : what)
              + " given for "
              + Words.count(table.size(), "row"));
    }
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0 || (values[row] == 0 && !mayBeZero) || Double.isInfinite(values[row])) {
        throw new InputException(
            table.place(row)
                + (": the " + what + " is " + Words.number(values[row]))
                + (", but must be finite and " + (mayBeZero ? "not negative" : "above zero")));
      }
    }
  }

  /** Returns the rows as they are fitted. A weight of NaN marks a missing value. */
  public Sample applied(Sample bare) {
    return scatter.applied(bare.withRootWeights(rootWeights));
  }

  /** Returns the errors of some of the rows. */
  public Errors select(int[] rows) {
    return new Errors(
        rootWeights == null ? null : Indices.gather(rootWeights, rows),
        sigmasKnown,
        scatter.select(rows));
  }

  /** Returns what the user should know of how these errors are taken. */
  public List<String> notices(Sample bare, Hints model) {
    return scatter.notices(bare.withRootWeights(rootWeights), model);
  }

  /** Returns whether a likelihood means the same under other errors for as many rows. */
  public boolean areLike(Errors other, int rows) {
    return sigmasKnown == other.sigmasKnown
        && scatter.getClass() == other.scatter.getClass()
        && Arrays.deepEquals(scatter.identity(rows), other.scatter.identity(rows));
  }

  /** Returns whether the weights come from known standard deviations. */
  public boolean sigmasKnown() {
    return sigmasKnown;
  }

  /**
   * Returns whether the size of the errors is known, and so is not estimated from the residuals.
   */
  public boolean haveKnownSize() {
    return (sigmasKnown && scatter.sumsSquares()) || scatter.fixesDispersion();
  }

  public Scatter scatter() {
    return scatter;
  }
}
