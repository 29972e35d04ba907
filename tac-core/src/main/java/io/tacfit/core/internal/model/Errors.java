package io.tacfit.core.internal.model;

import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.weights.BuiltInFamily;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is assumed of the errors of a table's rows. Immutable; the arrays are never modified. Of a
 * robust loss, a family, weights that follow the fit, separate variances and errors in predictors,
 * it has at most one.
 */
public final class Errors {
  static final Errors EQUAL = new Errors();

  /** A fitted value at which no usual weight is zero or undefined. */
  private static final double UNREMARKABLE = 0.37;

  /** Counts worked out from rounded percentages are this near to whole. */
  private static final double WHOLE = 1e-3;

  // Only a copy that has not yet been shared is changed.
  private double @Nullable [] rootWeights;
  private boolean sigmasKnown;
  private Problem.@Nullable ByFitted fittedWeights;
  private @Nullable Family family;
  private double @Nullable [] trials;
  private Map<String, double[]> sigmasOfX = Map.of();
  private LossFunction loss = Loss.SQUARES;
  private int @Nullable [] varianceOfRow;

  private Errors() {}

  private Errors with(Consumer<Errors> change) {
    Errors copy = new Errors();
    copy.rootWeights = rootWeights;
    copy.sigmasKnown = sigmasKnown;
    copy.fittedWeights = fittedWeights;
    copy.family = family;
    copy.trials = trials;
    copy.sigmasOfX = sigmasOfX;
    copy.loss = loss;
    copy.varianceOfRow = varianceOfRow;
    change.accept(copy);
    copy.checkCompatible();
    return copy;
  }

  private void checkCompatible() {
    List<String> chosen = new ArrayList<>();
    if (family != null) {
      chosen.add("a family (--family)");
    }
    if (isRobust()) {
      chosen.add("a robust loss (--loss)");
    }
    if (fittedWeights != null) {
      chosen.add("weights that follow the fit");
    }
    if (!sigmasOfX.isEmpty()) {
      chosen.add("errors in a predictor (--sigma-x)");
    }
    if (varianceOfRow != null) {
      chosen.add("separate variances (--separate-variances)");
    }
    if ((family != null || varianceOfRow != null) && sigmasKnown) {
      chosen.add("known standard deviations (--sigma)");
    }
    if (chosen.size() > 1) {
      throw new InputException(chosen.get(0) + " cannot be combined with " + chosen.get(1));
    }
  }

  public Errors withLoss(LossFunction other) {
    return with(copy -> copy.loss = other);
  }

  /** Takes which variance each row has, counted from 0. */
  public Errors withSeparateVariances(int[] numbers) {
    return with(copy -> copy.varianceOfRow = numbers);
  }

  public Errors withWeights(Table table, double[] weights) {
    check(table, weights, "weight", true);
    return weighted(Indices.tabulate(weights.length, row -> Math.sqrt(weights[row])), false, null);
  }

  public Errors withSigmas(Table table, double[] sigmas) {
    check(table, sigmas, "standard deviation", false);
    return weighted(Indices.tabulate(sigmas.length, row -> 1 / sigmas[row]), true, null);
  }

  /** Takes the response, at which a weight is tried to learn whether its row counts at all. */
  public Errors withFitted(Problem.ByFitted weights, boolean known, double[] response) {
    double[] counted =
        Indices.tabulate(
            response.length,
            row -> {
              double usual = weights.at(row, UNREMARKABLE);
              boolean never =
                  !(usual > 0 || usual < 0)
                      && Double.compare(usual, weights.at(row, response[row])) == 0;
              return never ? usual : 1;
            });
    return weighted(counted, known, weights);
  }

  private Errors weighted(double[] roots, boolean known, Problem.@Nullable ByFitted following) {
    return with(
        copy -> {
          copy.rootWeights = roots;
          copy.sigmasKnown = known;
          copy.fittedWeights = following;
        });
  }

  public Errors withSigmasOf(Table table, String predictor, double[] sigmas) {
    check(table, sigmas, "standard deviation of " + predictor, true);
    Map<String, double[]> all = new TreeMap<>(sigmasOfX);
    all.put(predictor, sigmas.clone());
    return with(copy -> copy.sigmasOfX = all);
  }

  /** Takes no trials for one on every row. */
  public Errors withFamily(Table table, Family other, double[] given, double[] response) {
    if (given.length > 0) {
      check(table, given, "number of trials", true);
    }
    for (int row = 0; row < response.length; row++) {
      double count = given.length == 0 ? 1 : given[row];
      if (response[row] < other.lowest() * count || response[row] > other.highest() * count) {
        throw new InputException(
            table.place(row)
                + ": "
                + outOfRange(other, response[row], given.length == 0 ? Double.NaN : count));
      }
    }
    boolean hasTrials = Arrays.stream(given).anyMatch(count -> count > 1);
    if ((other == BuiltInFamily.BINOMIAL || (other == BuiltInFamily.QUASIBINOMIAL && hasTrials))
        && hasFractions(response)
        && Arrays.stream(response).noneMatch(y -> y > 1)) {
      throw new InputException(
          "the left side holds proportions, but the binomial family needs the count of successes: write p*n ~ ... with --trials n."
              + " If the trials are not known, use quasibinomial without them");
    }
    return with(
        copy -> {
          copy.family = other;
          copy.trials = given.length == 0 ? null : given.clone();
        });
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

  private static void check(Table table, double[] values, String what, boolean mayBeZero) {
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
  Sample applied(Sample bare) {
    if (trials == null && sigmasOfX.isEmpty()) {
      return new Sample(bare.predictors(), bare.response(), rootWeights);
    }
    double[] roots =
        Indices.tabulate(
            bare.size(),
            row -> (rootWeights == null ? 1 : rootWeights[row]) * Math.sqrt(trials(row)));
    for (double[] sigmas : sigmasOfX.values()) {
      Arrays.setAll(roots, row -> Double.isNaN(sigmas[row]) ? Double.NaN : roots[row]);
    }
    double[] response =
        Indices.tabulate(
            bare.size(), row -> bare.response()[row] / (trials(row) == 0 ? 1 : trials(row)));
    return new Sample(bare.predictors(), response, roots);
  }

  /** Returns the errors of some of the rows. */
  Errors select(int[] rows) {
    Problem.ByFitted following = fittedWeights;
    int[] variances = varianceOfRow;
    return with(
        copy -> {
          copy.varianceOfRow =
              variances == null ? null : Arrays.stream(rows).map(row -> variances[row]).toArray();
          copy.rootWeights = rootWeights == null ? null : Indices.gather(rootWeights, rows);
          copy.trials = trials == null ? null : Indices.gather(trials, rows);
          copy.fittedWeights =
              following == null ? null : (row, fitted) -> following.at(rows[row], fitted);
          copy.sigmasOfX = new TreeMap<>(sigmasOfX);
          copy.sigmasOfX.replaceAll((name, sigmas) -> Indices.gather(sigmas, rows));
        });
  }

  /** Returns what the user should know of how these errors are taken, given the counts. */
  List<String> notices(Sample rows) {
    double[] response = rows.response();
    if (Arrays.stream(rows.predictors()).anyMatch(column -> Arrays.equals(column, trials))) {
      return List.of(
          "the formula uses the number of trials, but its right side is a probability; do not multiply by them");
    }
    if (!sigmasOfX.isEmpty() && rootWeights == null) {
      return List.of(
          "the response has no standard deviations (--sigma), so it is taken to have 1, and only their ratio to those of the predictor counts");
    }
    return family instanceof BuiltInFamily && !family.hasDispersion() && hasFractions(response)
        ? List.of(
            "some counts are not whole numbers. If they were scaled or corrected, the standard errors are wrong; quasi"
                + family.name().toLowerCase(Locale.ROOT)
                + " allows for that")
        : List.of();
  }

  /** Returns whether a likelihood means the same under other errors for as many rows. */
  public boolean areLike(Errors other, int rows) {

    return sigmasKnown == other.sigmasKnown
        && Arrays.equals(varianceOfRow, other.varianceOfRow)
        && Objects.equals(familyName(), other.familyName())
        && Arrays.deepEquals(sigmasOfX.values().toArray(), other.sigmasOfX.values().toArray())
        && Arrays.equals(usualWeights(rows), other.usualWeights(rows));
  }

  private @Nullable String familyName() {
    return family == null ? null : family.name();
  }

  private double[] usualWeights(int rows) {
    Problem.ByFitted following = fittedWeights;
    return following == null
        ? new double[0]
        : Indices.tabulate(rows, row -> following.at(row, UNREMARKABLE));
  }

  /** Returns whether the weights come from known standard deviations. */
  public boolean sigmasKnown() {
    return sigmasKnown;
  }

  /**
   * Returns whether the size of the errors is known, and so is not estimated from the residuals.
   */
  public boolean haveKnownSize() {
    return family == null ? sigmasKnown : !family.hasDispersion();
  }

  public LossFunction loss() {
    return loss;
  }

  public boolean isRobust() {
    return !loss.equals(Loss.SQUARES);
  }

  public @Nullable Family family() {
    return family;
  }

  /** Returns which variance each row has, if they are separate. Do not modify. */
  public int @Nullable [] varianceOfRow() {
    return varianceOfRow;
  }

  public double trials(int row) {
    return trials == null ? 1 : trials[row];
  }

  public Problem.@Nullable ByFitted fittedWeights() {
    return fittedWeights;
  }

  /** Returns the standard deviations of predictors, by column. Do not modify. */
  public Map<String, double[]> sigmasOfX() {
    return sigmasOfX;
  }
}
