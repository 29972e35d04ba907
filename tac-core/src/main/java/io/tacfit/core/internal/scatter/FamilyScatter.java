package io.tacfit.core.internal.scatter;

import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Statistics;
import io.tacfit.core.Table;
import io.tacfit.core.internal.curve.BuiltInFamily;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts, proportions or whatever else a {@link Family} describes, fitted by its likelihood. */
public final class FamilyScatter extends WeightRule {
  /** Counts worked out from rounded percentages are this near to whole. */
  private static final double WHOLE = 1e-3;

  private final Family family;
  private final double @Nullable [] trials;

  private FamilyScatter(Family family, double @Nullable [] trials) {
    this.family = family;
    this.trials = trials;
  }

  /**
   * Takes no trials for one on every row, and refuses a response that the family does not allow.
   */
  public static Scatter of(Family family, Table table, double[] trials, double[] response) {
    if (trials.length > 0) {
      Errors.check(table, trials, "number of trials", true);
    }
    for (int row = 0; row < response.length; row++) {
      double count = trials.length == 0 ? 1 : trials[row];
      if (response[row] < family.lowest() * count || response[row] > family.highest() * count) {
        throw new InputException(
            table.place(row)
                + ": "
                + outOfRange(family, response[row], trials.length == 0 ? Double.NaN : count));
      }
    }
    boolean hasTrials = Arrays.stream(trials).anyMatch(count -> count > 1);
    if ((family == BuiltInFamily.BINOMIAL || (family == BuiltInFamily.QUASIBINOMIAL && hasTrials))
        && hasFractions(response)
        && Arrays.stream(response).noneMatch(y -> y > 1)) {
      throw new InputException(
          "the left side holds proportions, but the binomial family needs the count of successes: write p*n ~ ... with --trials n."
              + " If the trials are not known, use quasibinomial without them");
    }
    return new FamilyScatter(family, trials.length == 0 ? null : trials.clone());
  }

  private static String outOfRange(Family family, double observed, double trials) {
    String value = Words.number(observed);
    if (!(family instanceof BuiltInFamily)) {
      return "the response is " + value + ", which the family " + family.name() + " does not allow";
    }
    return observed < 0
        ? "the count is " + value + ", but cannot be negative"
        : "there are more successes than trials, "
            + value
            + (Double.isNaN(trials)
                ? " of 1; give the trials (--trials)"
                : " of " + Words.number(trials));
  }

  private static boolean hasFractions(double[] counts) {
    return Arrays.stream(counts).anyMatch(count -> Math.abs(count - Math.rint(count)) > WHOLE);
  }

  double trials(int row) {
    return trials == null ? 1 : trials[row];
  }

  @Override
  protected String name() {
    return "a family (--family)";
  }

  @Override
  protected boolean takesSigmas() {
    return false;
  }

  @Override
  protected Sample applied(Sample rows) {
    return trials == null
        ? rows
        : new Sample(
            rows.predictors(),
            Indices.tabulate(
                rows.size(), row -> rows.response()[row] / (trials(row) == 0 ? 1 : trials(row))),
            rows.reweighted(trials).rootWeights());
  }

  @Override
  protected Scatter select(int[] rows) {
    return trials == null ? this : new FamilyScatter(family, Indices.gather(trials, rows));
  }

  @Override
  protected List<String> notices(Sample rows, Hints model) {
    if (Indices.any(
        rows.predictors().length,
        j -> Arrays.equals(rows.predictors()[j], trials) && model.isProportionalTo(j))) {
      return List.of(
          "the right side is multiplied by the number of trials, but must be a probability; leave that factor out");
    }
    return family instanceof BuiltInFamily
            && !family.hasDispersion()
            && hasFractions(rows.response())
        ? List.of(
            "some counts are not whole numbers. If they were scaled or corrected, the standard errors are wrong; quasi"
                + label()
                + " allows for that")
        : List.of();
  }

  private String label() {
    return family.name().toLowerCase(Locale.ROOT);
  }

  @Override
  protected Object[] identity(int rows) {
    return new Object[] {family.name()};
  }

  @Override
  public boolean fixesDispersion() {
    return !family.hasDispersion();
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public List<String> summary(Fit fit) {
    Statistics statistics = fit.statistics();
    Stream<String> deviance =
        Stream.of(
            "Family "
                + label()
                + ", deviance: "
                + Words.number(statistics.deviance(), 7)
                + onDegrees(statistics),
            ("Observations: " + statistics.observations())
                + (",  dispersion: " + Words.number(statistics.sigma() * statistics.sigma()))
                + (",  deviance explained: " + Words.number(statistics.rSquared())));
    return Stream.concat(deviance, likelihood(statistics)).toList();
  }

  @Override
  public List<Sample> firstProblems(Objective given) {
    Sample byOwnVariance =
        new Deviances(this, new Passes(given)).weighted(given.sample().response(), 1);
    return isSparse(given) ? List.of(given.sample(), byOwnVariance) : List.of(byOwnVariance);
  }

  /** Only a feature that has a place can shrink onto a few counts. */
  @Override
  public boolean isSparse(Objective given) {
    return new Deviances(this, new Passes(given)).areFewCounts()
        && !given.axes().places().isEmpty();
  }

  @Override
  public Weighing at(Passes given, double[] theta) {
    return new Deviances(this, given).at(theta);
  }
}
