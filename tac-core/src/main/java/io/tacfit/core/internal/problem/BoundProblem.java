package io.tacfit.core.internal.problem;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The one implementation of {@link Problem}: an objective, and the table rows it stands for. */
public final class BoundProblem implements Problem {
  private final Binding binding;
  private final Objective objective;
  private final Loss loss;

  private BoundProblem(Binding binding, Objective objective, Loss loss) {
    this.binding = binding;
    this.objective = objective;
    this.loss = loss;
  }

  /** Returns the unconstrained least-squares problem of a binding. */
  public static BoundProblem of(Binding binding) {
    return new BoundProblem(binding, Objective.of(binding.model(), binding.sample()), Loss.SQUARES);
  }

  /** Reaches behind the public interface. */
  public static BoundProblem from(Problem problem) {
    if (problem instanceof BoundProblem bound) {
      return bound;
    }
    throw new IllegalArgumentException("a Problem must come from a Formula or a LambdaModel");
  }

  public Binding binding() {
    return binding;
  }

  public Objective objective() {
    return objective;
  }

  public Loss loss() {
    return loss;
  }

  /** Returns this problem with another objective on the same rows. */
  public BoundProblem with(Objective other) {
    return new BoundProblem(binding, other, loss);
  }

  /** Returns the point that an estimate stands for. */
  public double[] theta(Estimate estimate) {
    return theta(estimate.values());
  }

  private double[] theta(double[] values) {
    if (values.length != objective.free().length) {
      throw new InputException(
          Words.count(values.length, "value") + " given for " + Words.list(parameters()));
    }
    return objective.expand(values);
  }

  /** Returns the estimate for a point, using passes over this problem's objective. */
  public Estimate estimateAt(double[] theta, Passes passes) {
    return new Evaluated(Indices.gather(theta, objective.free()), passes.ssr(theta));
  }

  @Override
  public String formula() {
    return objective.model().formula();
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
    return constrained(parameter, "range", constraint -> constraint.withRange(low, high));
  }

  @Override
  public Problem withBounds(String parameter, double lower, double upper) {
    Settings.checkBounds(parameter, lower, upper);
    return constrained(parameter, "bound", constraint -> constraint.withBounds(lower, upper));
  }

  @Override
  public Problem withFixed(String parameter, double value) {
    Settings.checkValue(parameter, "fixed value", value);
    return constrained(parameter, "fixed value", constraint -> constraint.withFixed(value));
  }

  @Override
  public Problem withStart(String parameter, double value) {
    Settings.checkValue(parameter, "start", value);
    return constrained(parameter, "start", constraint -> constraint.withStart(value));
  }

  private Problem constrained(String name, String what, UnaryOperator<Constraint> change) {
    Constraint[] constraints = objective.constraints();
    for (int parameter : Settings.named(objective, name, what)) {
      constraints[parameter] = change.apply(constraints[parameter]);
      Settings.checkConsistent(objective.name(parameter), constraints[parameter]);
    }
    return with(objective.constrained(constraints));
  }

  @Override
  public Problem withWeights(double... weights) {
    return rebound(binding.weighted(weights));
  }

  @Override
  public Problem withSigmas(double... sigmas) {
    return rebound(binding.withSigmas(sigmas));
  }

  private Problem rebound(Binding other) {
    return new BoundProblem(other, objective.on(other.sample()), loss);
  }

  @Override
  public Problem withLoss(Loss newLoss) {
    return new BoundProblem(binding, objective, newLoss);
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
    return new Passes(objective).residuals(theta(values));
  }

  @Override
  public double[][] jacobian(double[] values) {
    double[][] columns = new Passes(objective).linearization(theta(values), objective.free());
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
    return estimateAt(theta(values), new Passes(objective));
  }

  private static final class Evaluated implements Estimate {
    private final double[] values;
    private final double ssr;

    Evaluated(double[] values, double ssr) {
      this.values = values;
      this.ssr = ssr;
    }

    @Override
    public double[] values() {
      return values.clone();
    }

    @Override
    public double ssr() {
      return ssr;
    }
  }
}
