package io.tacfit.core.internal.scatter;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Statistics;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the data scatter about the curve. As it stands this is least squares: normal errors, with
 * weights that do not change. Every other kind is one subclass, which {@code BoundProblem}
 * installs; nothing outside this package asks which kind it has.
 *
 * <p>What depends on a fit is answered by the {@link FittedScatter} that a kind gives at that fit.
 * Immutable.
 */
public class Scatter {
  public static final Scatter NORMAL = new Scatter();

  /** Returns what a refusal calls it. */
  protected String name() {
    return "least squares";
  }

  /** Returns what this and a later choice make together, or refuses the pair. */
  protected Scatter then(Scatter later) {
    if (this != NORMAL && getClass() != later.getClass()) {
      throw new InputException(name() + " cannot be combined with " + later.name());
    }
    return later;
  }

  /** Refuses any kind but plain or weighted least squares, on behalf of something that needs it. */
  public void checkLeastSquares(String user) {
    if (this != NORMAL) {
      throw new InputException(user + " cannot be combined with " + name());
    }
  }

  /** Returns whether the rows may have known standard deviations too. */
  protected boolean takesSigmas() {
    return true;
  }

  /**
   * Returns the rows as they are fitted, given them with their weights. A weight of NaN marks a
   * missing value.
   */
  protected Sample applied(Sample weighted) {
    return weighted;
  }

  /** Returns this for some of its rows. */
  protected Scatter select(int[] rows) {
    return this;
  }

  /** Returns what the user should know of how these rows are taken. */
  protected List<String> notices(Sample weighted, Hints model) {
    return List.of();
  }

  /**
   * Returns what must be equal, besides the kind, for the likelihoods of so many rows to be
   * comparable.
   */
  protected Object[] identity(int rows) {
    return new Object[0];
  }

  /** Returns whether it settles the size of the errors by itself. */
  public boolean fixesDispersion() {
    return false;
  }

  /**
   * Returns whether there is a likelihood. Without one there are no checks and no comparisons, and
   * optima are ranked under the final weights.
   */
  public boolean hasLikelihood() {
    return true;
  }

  /**
   * Returns whether a fit solves some least-squares problem, on which its standard errors and
   * intervals rest. If not, it makes the largest residual least.
   */
  public boolean sumsSquares() {
    return true;
  }

  /** Refuses a model, or limits on it, that this kind cannot fit. */
  public void checkSuits(Objective objective) {}

  /** Refuses something that rests on least squares, unless a fit does. */
  public final void checkSumsSquares(String what) {
    if (!sumsSquares()) {
      throw new InputException(name() + " cannot be combined with " + what);
    }
  }

  public LossFunction loss() {
    return Loss.SQUARES;
  }

  public @Nullable Family family() {
    return null;
  }

  /** Returns copies of the standard deviations of those predictors that have errors, by column. */
  public Map<String, double[]> predictorSigmas() {
    return Map.of();
  }

  /** Returns the lines of a summary that say how well the curve fits. */
  public List<String> summary(Fit fit) {
    return Stream.concat(squares("Residual", "SSR", fit.statistics()), likelihood(fit.statistics()))
        .toList();
  }

  static Stream<String> squares(String residual, String ssr, Statistics statistics) {
    return Stream.of(
            residual + " standard error: " + number(statistics.sigma(), 7) + onDegrees(statistics),
            "Observations: "
                + statistics.observations()
                + (",  " + ssr + ": " + number(statistics.ssr(), 7))
                + (",  R-squared: " + number(statistics.rSquared())),
            "Reduced chi-square: " + number(statistics.reducedChiSquare()))
        .limit(Double.isNaN(statistics.reducedChiSquare()) ? 2 : 3);
  }

  static String onDegrees(Statistics statistics) {
    return " on " + Words.count(statistics.degreesOfFreedom(), "degree") + " of freedom";
  }

  static Stream<String> likelihood(Statistics statistics) {
    return Stream.of(
        ("Log-likelihood: " + number(statistics.logLikelihood()))
            + (",  AIC: " + number(statistics.aic()))
            + (",  AICc: " + number(statistics.aicc()))
            + (",  BIC: " + number(statistics.bic())));
  }
}
