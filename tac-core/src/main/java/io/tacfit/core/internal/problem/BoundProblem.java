package io.tacfit.core.internal.problem;

import io.tacfit.core.Estimate;
import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.scatter.Errors;
import io.tacfit.core.internal.scatter.ErrorsInX;
import io.tacfit.core.internal.scatter.FamilyScatter;
import io.tacfit.core.internal.scatter.FittedScatter;
import io.tacfit.core.internal.scatter.Scatter;
import io.tacfit.core.internal.scatter.SeparateVariances;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Problem}: an objective, and the table rows it stands for. */
public final class BoundProblem implements Problem {
  private final Binding binding;
  private final Objective objective;

  /**
   * Whether a search or a refiner holds it, whose trials must not reach the model out of bounds.
   */
  private final boolean confined;

  /** What a free search has found, if this is the problem of positive sizes that follows it. */
  private final List<double[]> found;

  private BoundProblem(Binding binding, Objective objective, boolean confined) {
    this(binding, objective, confined, List.of());
  }

  private BoundProblem(
      Binding binding, Objective objective, boolean confined, List<double[]> found) {
    binding.errors().scatter().checkSuits(objective);
    this.found = found;
    this.binding = binding;
    this.objective = objective;

    this.confined = confined;
  }

  /** Returns the least-squares problem of a binding, within its model's own domain. */
  public static BoundProblem of(Binding binding) {
    Bounds[] domains = new Bounds[binding.model().parameters().size()];
    Arrays.setAll(domains, binding.model().hints()::domain);
    return new BoundProblem(
        binding, Objective.of(binding.model(), binding.sample()).within(domains), false);
  }

  /** Returns an objective that is part of a search as a problem, for a refiner to work on. */
  public static BoundProblem standingFor(Objective objective) {
    return new BoundProblem(
        Binding.standingIn(objective.model(), objective.sample()), objective, true);
  }

  /** Returns this problem with a model of the same parameters, and a warning that says why. */
  public BoundProblem withModel(SeparableModel model, Warning why) {
    return new BoundProblem(binding.withModel(model, why), objective.withModel(model), confined);
  }

  /** Reaches behind the public interface. */
  public static BoundProblem from(Problem problem) {
    if (problem instanceof BoundProblem bound) {
      return bound;
    }
    throw new IllegalArgumentException(
        "a Problem must come from a Formula, a LambdaModel or a Model");
  }

  public Binding binding() {
    return binding;
  }

  public Objective objective() {
    return objective;
  }

  public Errors errors() {
    return binding.errors();
  }

  public Scatter scatter() {
    return errors().scatter();
  }

  /** Returns this problem with another objective on the same rows, for a search or a refiner. */
  public BoundProblem with(Objective other) {
    return new BoundProblem(binding, other, true);
  }

  public BoundProblem following(List<double[]> points) {
    return new BoundProblem(binding, objective, confined, points);
  }

  public List<double[]> found() {
    return found;
  }

  /** Returns the point that an estimate stands for. */
  public double[] theta(Estimate estimate) {
    return theta(estimate.values());
  }

  /** Returns the point that has these values for the free parameters. */
  public double[] theta(double[] values) {
    if (values.length != objective.free().length) {
      throw new InputException(
          Words.count(values.length, "value") + " given for " + Words.list(parameters()));
    }
    return objective.expand(values);
  }

  /** Returns the estimate for a point, using passes over this problem's objective. */
  public Estimate estimateAt(double[] theta, Passes passes) {
    return estimateAt(theta, passes.ssr(theta));
  }

  /** Returns the estimate for a point whose sum of squares is known. */
  public Estimate estimateAt(double[] theta, double ssr) {
    return new Evaluated(objective, Indices.gather(theta, objective.free()), ssr, false, null);
  }

  /** Returns the estimate for a point at which a descent ended. */
  public Estimate optimumAt(double[] theta, Passes passes) {
    return new Evaluated(
        objective, Indices.gather(theta, objective.free()), passes.ssr(theta), true, null);
  }

  /** The same, keeping what is known at the point for a descent that goes on from it. */
  public Estimate optimumAt(Point end, Passes passes) {
    double[] theta = end.theta();
    return new Evaluated(
        objective, Indices.gather(theta, objective.free()), passes.ssr(theta), true, end);
  }

  /** Returns that point, if an estimate of this very problem has one. */
  @SuppressWarnings("ReferenceEquality") // Only the very same objective is sure to agree.
  public @Nullable Point pointOf(Estimate estimate) {
    return estimate instanceof Evaluated own && own.objective == objective ? own.point : null;
  }

  /** Returns a plug-in's estimate with a sum of squares that is surely this problem's. */
  @SuppressWarnings("ReferenceEquality") // Only the very same objective needs no second look.
  public Estimate verified(Estimate claimed) {
    if (claimed instanceof Evaluated own && own.objective == objective) {
      return own;
    }
    double[] values = claimed.values().clone();
    return new Evaluated(
        objective, values, new Passes(objective).ssr(theta(values)), isEndOfDescent(claimed), null);
  }

  /**
   * Returns whether a descent ended at an estimate. Such a point stands as an optimum even where a
   * refiner can tell nothing from the derivatives, as at a jump.
   */
  public static boolean isEndOfDescent(Estimate estimate) {
    return estimate instanceof Evaluated own && own.endOfDescent;
  }

  private Passes passes() {
    return new Passes(confined ? objective : objective.unbounded());
  }

  @Override
  public String formula() {
    return objective.schema().formula();
  }

  @Override
  public Table data() {
    return binding.table();
  }

  @Override
  public List<String> columns() {
    return binding.columns();
  }

  @Override
  public List<String> notices() {
    return binding.notices();
  }

  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    for (int parameter : objective.free()) {
      names.add(objective.name(parameter));
    }
    return List.copyOf(names);
  }

  @Override
  public Problem withRange(String parameter, double low, double high) {
    Settings.checkRange(objective, parameter, low, high);
    return within(parameter, "range", bounds -> bounds.withRange(low, high));
  }

  @Override
  public Problem withBounds(String parameter, double lower, double upper) {
    Settings.checkBounds(parameter, lower, upper);
    return within(parameter, "bound", bounds -> bounds.withBounds(lower, upper));
  }

  @Override
  public Problem withFixed(String parameter, double value) {
    Settings.checkValue(parameter, "fixed value", value);
    return within(parameter, "fixed value", bounds -> bounds.withFixed(value));
  }

  @Override
  public Problem withStart(String parameter, double value) {
    Settings.checkValue(parameter, "start", value);
    return within(parameter, "start", bounds -> bounds.withStart(value));
  }

  private Problem within(String name, String what, UnaryOperator<Bounds> change) {
    Bounds[] allBounds = objective.allBounds();
    for (int parameter : Settings.named(objective, name, what)) {
      allBounds[parameter] = change.apply(allBounds[parameter]);
      Settings.checkConsistent(objective.name(parameter), allBounds[parameter]);
    }
    return restricted(objective.within(allBounds));
  }

  @Override
  public Problem withConstraint(Map<String, Double> coefficients, double lower, double upper) {
    return restricted(
        Relations.added(objective, Relations.named(objective, coefficients, lower, upper)));
  }

  private Problem restricted(Objective other) {
    Relations.checkFeasible(other);
    return new BoundProblem(binding, other, confined);
  }

  @Override
  public Problem withWeights(double... weights) {
    return rebound(errors -> errors.withWeights(binding.source(), forEachResponse(weights)));
  }

  @Override
  public Problem withSigmas(double... sigmas) {
    return rebound(errors -> errors.withSigmas(binding.source(), forEachResponse(sigmas)));
  }

  @Override
  public Problem withFittedWeights(ByFitted weights) {
    return rebound(errors -> errors.withFitted(weights, false, binding.sourceResponse()));
  }

  @Override
  public Problem withFittedSigmas(ByFitted sigmas) {
    ByFitted weights = (row, fitted) -> Math.pow(sigmas.at(row, fitted), -2);
    return rebound(errors -> errors.withFitted(weights, true, binding.sourceResponse()));
  }

  @Override
  public Problem withSigmasOf(String predictor, double... sigmas) {
    return withScatter(
        ErrorsInX.of(
            objective.schema(),
            objective.traits(),
            binding.source(),
            predictor,
            forEachResponse(sigmas)));
  }

  @Override
  public Problem withFamily(Family family, double... trials) {
    return withScatter(
        FamilyScatter.of(
            family, binding.source(), forEachResponse(trials), binding.sourceResponse()));
  }

  @Override
  public Problem withSeparateVariances() {
    return withScatter(SeparateVariances.of(objective.schema().responses(), binding.source()));
  }

  public Problem withScatter(Scatter scatter) {
    return rebound(errors -> errors.with(scatter));
  }

  private double[] forEachResponse(double[] values) {
    int rows = binding.source().size();
    boolean once =
        values.length != rows
            && values.length * objective.schema().responses().names().size() == rows;
    return once ? Indices.tabulate(rows, row -> values[row % values.length]) : values;
  }

  @Override
  public Problem withLoss(Loss loss) {
    return withLoss((LossFunction) loss);
  }

  @Override
  public Problem withLoss(LossFunction loss) {
    return loss.equals(scatter().loss()) ? this : rebound(errors -> errors.withLoss(loss));
  }

  private Problem rebound(UnaryOperator<Errors> change) {
    Binding other = binding.withErrors(change);
    return new BoundProblem(other, objective.rebound(other.sample()), confined);
  }

  @Override
  public double[] lowerBounds() {
    return objective.lowerBounds(objective.free());
  }

  @Override
  public double[] upperBounds() {
    return objective.upperBounds(objective.free());
  }

  @Override
  public double[] residuals(double[] values) {
    return passes().linearization(theta(values), new int[0])[0];
  }

  @Override
  public double[][] jacobian(double[] values) {
    double[][] columns = passes().linearization(theta(values), objective.free());
    double[][] rows = new double[objective.rows()][values.length];
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; j < values.length; j++) {
        rows[row][j] = columns[j][row];
      }
    }
    return rows;
  }

  @Override
  public Estimate estimate(double... values) {
    return estimateAt(theta(values), passes());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Evaluated(
      Objective objective, double[] values, double ssr, boolean endOfDescent, @Nullable Point point)
      implements Estimate {
    @Override
    public double[] values() {
      return values.clone();
    }
  }

  /**
   * Returns the share of the variation that lies within the responses; that between them is no
   * model's merit.
   */
  public double shareWithinResponses(FittedScatter fitted) {
    Responses responses = objective.schema().responses();
    return responses.areSeveral() ? fitted.shareWithin(responses.numbersIn(data())) : 1;
  }
}
