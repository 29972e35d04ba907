package io.tacfit.spark;

import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.spark.Recipe.Setting;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Fits one formula to each group of rows in a Spark dataset, with no starting values.
 *
 * <pre>{@code
 * Dataset<Row> fits = SparkFitter.of("temp ~ a*exp(-k*time) + c")
 *     .withBounds("k", 0, Double.POSITIVE_INFINITY)
 *     .fit(readings, List.of("sensor"));
 * fits.select("sensor", "estimates.k", "stdErrors.k", "warnings", "error").show();
 * }</pre>
 *
 * <p>Immutable, thread-safe and serializable within one version; each {@code with} method returns a
 * copy. A mistake in the call throws {@link InputException} on the driver, from {@link #fit} at the
 * latest, before any job runs. Settings mean what they do in {@link Problem}: the name of an
 * indexed parameter, {@code Vm}, stands for all its levels, and {@code Vm[treated]} for one.
 */
public final class SparkFitter implements Serializable {
  private static final long serialVersionUID = 1;

  private final Recipe recipe;

  private SparkFitter(Recipe recipe) {
    this.recipe = recipe;
  }

  /** Returns an unweighted least-squares fitter for {@code response ~ expression}. */
  public static SparkFitter of(String formula) {
    return of(formula, List.of());
  }

  /**
   * Returns such a fitter for a formula that may call these functions too.
   *
   * @throws InputException if a function holds something that is not {@link Serializable}
   */
  public static SparkFitter of(String formula, Collection<FormulaFunction> functions) {
    List<FormulaFunction> copy = List.copyOf(functions);
    copy.forEach(function -> Shipping.checked(function, "the function " + function.name()));
    String text = Formula.parse(formula, copy).toString();
    return new SparkFitter(
        new Recipe(text, copy, List.of(), Map.of(), Map.of(), Chain.standard(), Notation.PLAIN));
  }

  /** Sets hard limits on a parameter; either may be infinite. */
  public SparkFitter withBounds(String parameter, double lower, double upper) {
    return with(new Setting(parameter, problem -> problem.withBounds(parameter, lower, upper)));
  }

  /** Holds a parameter at a value. */
  public SparkFitter withFixed(String parameter, double value) {
    return with(new Setting(parameter, problem -> problem.withFixed(parameter, value)));
  }

  /** Adds a linear constraint among parameters, such as {@code f1 + f2 == 1}. */
  public SparkFitter withConstraint(String comparison) {
    return with(
        new Setting(
            Expression.parse(comparison).names(),
            problem -> Expression.parse(comparison).asConstraint(problem)));
  }

  /** Says where to search for a nonlinear parameter. A fit may leave the range, and says so. */
  public SparkFitter withRange(String parameter, double low, double high) {
    return with(new Setting(parameter, problem -> problem.withRange(parameter, low, high)));
  }

  /** Offers a value for a parameter as one more candidate. */
  public SparkFitter withStart(String parameter, double value) {
    return with(new Setting(parameter, problem -> problem.withStart(parameter, value)));
  }

  /**
   * Sets relative weights by an expression of columns in the formula language, such as {@code
   * 1/rate} or {@code 1/fitted^2}. Replaces earlier weights or standard deviations.
   */
  public SparkFitter withWeights(String expression) {
    String text = checked(expression);
    return with("weights", (problem, table) -> Expression.parse(text).asWeights(problem));
  }

  /**
   * Sets known standard deviations by an expression of columns, so the standard errors are not
   * rescaled by the residuals. Replaces earlier weights or standard deviations.
   */
  public SparkFitter withSigmas(String expression) {
    String text = checked(expression);
    return with("weights", (problem, table) -> Expression.parse(text).asSigmas(problem));
  }

  /**
   * Sets a predictor's standard deviations by an expression of columns; see {@link
   * Problem#withSigmasOf}.
   */
  public SparkFitter withSigmasOf(String predictor, String expression) {
    String text = checked(expression);
    return with(
        "sigmas of " + predictor,
        (problem, table) ->
            problem.withSigmasOf(predictor, Expression.parse(text).evaluate(table)));
  }

  /**
   * Fits by the likelihood of a family that {@link Family#named} knows. {@code ssr} is then the
   * deviance.
   */
  public SparkFitter withFamily(String name) {
    return withFamily(Family.named(name), "1");
  }

  /** Fits by such a family, with each row's trials given by an expression of columns. */
  public SparkFitter withFamily(String name, String trials) {
    return withFamily(Family.named(name), trials);
  }

  /**
   * Fits by any family that is {@link Serializable}. Where rows have no trials, give {@code "1"}.
   */
  public SparkFitter withFamily(Family family, String trials) {
    Family shipped = Shipping.checked(family, "the family");
    String text = checked(trials);
    return with(
        "family",
        (problem, table) -> problem.withFamily(shipped, Expression.parse(text).evaluate(table)));
  }

  /**
   * Adds to the estimates and their errors the predictor's value at which the curve has a height,
   * an expression of the parameters; see {@link Intervals#invert}.
   */
  public SparkFitter withInverse(String name, String height) {
    String text = checked(height);
    return new SparkFitter(
        recipe.withDerivation(
            name, intervals -> intervals.invert(name, Expression.parse(text)::evaluate)));
  }

  /** Gives each of several responses a variance of its own, which is estimated with the fit. */
  public SparkFitter withSeparateVariances() {
    return with("variances", (problem, table) -> problem.withSeparateVariances());
  }

  /** Chooses any robust loss that is {@link Serializable}. */
  public SparkFitter withLoss(LossFunction loss) {
    LossFunction shipped = Shipping.checked(loss, "the loss");
    return with("loss", (problem, table) -> problem.withLoss(shipped));
  }

  /**
   * Chooses a {@link Loss} by name: {@code squares}, {@code huber}, {@code bisquare} or {@code
   * max}.
   */
  public SparkFitter withLoss(String name) {
    for (Loss loss : Loss.values()) {
      if (loss.name().equalsIgnoreCase(name)) {
        return withLoss(loss);
      }
    }
    throw new InputException(
        "there is no loss " + name + "; the losses are squares, huber, bisquare and max");
  }

  /**
   * Chooses a built-in search: {@code auto} (the default), {@code tac}, which needs ranges, {@code
   * prove}, or {@code none}, which needs starts. Plug-ins are not looked up by name.
   */
  public SparkFitter withSearch(String name) {
    return withSearch(Chain.searchNamed(name));
  }

  /** Chooses any search that is {@link Serializable}. Each task gets a copy. */
  public SparkFitter withSearch(Search search) {
    return with(recipe.chain().withSearch(Shipping.checked(search, "the search")));
  }

  /**
   * Chooses a built-in refiner: {@code varpro} (the default), {@code lm}, {@code gn} or {@code
   * none}. Plug-ins are not looked up by name.
   */
  public SparkFitter withRefiner(String name) {
    return withRefiner(Chain.refinerNamed(name));
  }

  /** Chooses any refiner that is {@link Serializable}. Each task gets a copy. */
  public SparkFitter withRefiner(Refiner refiner) {
    return with(recipe.chain().withRefiner(Shipping.checked(refiner, "the refiner")));
  }

  /** Makes the automatic search descend with a built-in refiner. Other searches refuse it. */
  public SparkFitter withDescent(String name) {
    return withDescent(Chain.refinerNamed(name));
  }

  /**
   * Makes the automatic search descend with any refiner that is {@link Serializable}, as {@link
   * AutoSearch#withDescent} does. Other searches refuse it.
   */
  public SparkFitter withDescent(Refiner refiner) {
    return with(recipe.chain().withDescent(Shipping.checked(refiner, "the descent")));
  }

  /**
   * Makes the automatic search go on for longer, as {@link AutoSearch#withEffort} does, whether it
   * is chosen before or after. Other searches refuse it.
   */
  public SparkFitter withEffort(int factor) {
    return with(recipe.chain().withEffort(factor));
  }

  /**
   * Reports each group's solution of this number in place of its best, as {@link
   * Fitter#withSolution(int)} does. A group that lists fewer has an {@code error}.
   */
  public SparkFitter withSolution(int number) {
    return with(recipe.chain().withOption("solution", fitter -> fitter.withSolution(number)));
  }

  /**
   * Reports each group's first solution of a kind, such as {@code positive}, or its best where it
   * has none, as {@link Fitter#withSolution(String)} does.
   */
  public SparkFitter withSolution(String kind) {
    return with(recipe.chain().withOption("solution", fitter -> fitter.withSolution(kind)));
  }

  /** Follows each group's fit with a proof at the default gap; see {@link #withProof(double)}. */
  public SparkFitter withProof() {
    return withProof(Proof.DEFAULT_GAP);
  }

  /**
   * Follows each group's fit with a proof that nothing is better by more than this share of its
   * SSR, as {@link Fitter#withProof} does. The result then ends with two more columns, the boolean
   * {@code proved} and the double {@code lowerBound}, as it does with the search {@code prove}.
   */
  public SparkFitter withProof(double gap) {
    return with(recipe.chain().withProof(gap));
  }

  /**
   * Stops each group's fit after so long, as {@link Fitter#withTimeLimit} does. A fit that is
   * stopped depends on its executor's speed.
   */
  public SparkFitter withTimeLimit(Duration limit) {
    return with(recipe.chain().withOption("time", fitter -> fitter.withTimeLimit(limit)));
  }

  /** Stops each group's fit after so many seconds; see {@link #withTimeLimit(Duration)}. */
  public SparkFitter withTimeLimit(double seconds) {
    // The cast makes NaN zero and infinity three centuries, and the fitter refuses both.
    return withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
  }

  /**
   * Sets the decimal mark of numbers in string columns: a point (the default) or a comma. Thousands
   * cannot be separated.
   */
  public SparkFitter withDecimalMark(char mark) {
    return new SparkFitter(recipe.with(new Notation(mark, recipe.notation().missing())));
  }

  /**
   * Takes cells that are written as one of these words, such as {@code n.d.} or {@code -999}, as
   * missing. Replaces earlier words. The groups stay as Spark forms them.
   */
  public SparkFitter withMissing(Collection<String> words) {
    Set<String> stripped = Set.copyOf(words.stream().map(String::strip).toList());
    return new SparkFitter(recipe.with(new Notation(recipe.notation().decimalMark(), stripped)));
  }

  /**
   * Returns a lazy dataset with one row for each group, in no particular order. It has the group
   * columns, in their own types, and then:
   *
   * <ul>
   *   <li>{@code estimates} and {@code stdErrors}, maps from a parameter's name to a double;
   *   <li>{@code ssr}, a double, and {@code observations} and {@code df}, integers;
   *   <li>{@code converged}, a boolean;
   *   <li>{@code warnings}, an array of {@code code}, {@code message} and {@code parameters};
   *   <li>{@code notices}, an array of strings, such as the number of rows dropped;
   *   <li>{@code error}, why the group could not be fitted;
   *   <li>{@code failedChecks}, the names of the checks of the model that clearly fail.
   * </ul>
   *
   * <p>A value that does not exist is null. A null or NaN cell is missing and drops its row. Each
   * group is sorted by the columns that the fit reads, in the dataset's column order, and then gets
   * the bits that {@link io.tacfit.core.fit.GroupFits} gives for rows in that order, however the
   * data are partitioned. A group must fit in the memory of one task, which uses one thread.
   *
   * @param groupColumns exact names of top-level columns, without backticks
   * @throws InputException if a column is absent, ambiguous or of an unsupported type, a group
   *     column has the name of a result column, a setting is wrong, or the dataset is a stream
   */
  public Dataset<Row> fit(Dataset<Row> data, List<String> groupColumns) {
    return Plan.of(recipe, data, List.copyOf(groupColumns));
  }

  private static String checked(String expression) {
    return Expression.parse(expression).toString();
  }

  private SparkFitter with(String subject, Recipe.Scatter said) {
    return new SparkFitter(recipe.withScatter(subject, said));
  }

  private SparkFitter with(Chain chain) {
    return new SparkFitter(recipe.with(chain));
  }

  private SparkFitter with(Setting setting) {
    return new SparkFitter(recipe.with(setting));
  }
}
