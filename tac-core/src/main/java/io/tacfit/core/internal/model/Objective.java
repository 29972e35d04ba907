package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;

/**
 * A sum of squares to be minimised: a model, a sample and constraints. This is all that the
 * numerical code sees of a problem. Immutable; the arrays it hands out are not to be modified.
 */
public final class Objective {
  private final Model model;
  private final Sample sample;
  private final double[][] inputs;
  private final Constraint[] constraints;
  private final Execution execution;
  private final boolean[] isLinear;
  private final int[] free;
  private final int[] freeLinear;
  private final int[] freeNonlinear;

  private Objective(
      Model model,
      Sample sample,
      double[][] inputs,
      Constraint[] constraints,
      Execution execution) {
    this.model = model;
    this.sample = sample;
    this.inputs = inputs;
    this.constraints = constraints;
    this.execution = execution;
    isLinear = new boolean[constraints.length];
    for (Term term : model.terms()) {
      if (term.coefficient() != Term.NONE) {
        isLinear[term.coefficient()] = true;
      }
    }
    free = Indices.where(constraints.length, p -> !constraints[p].isFixed());
    freeLinear = Indices.filter(free, p -> isLinear[p]);
    freeNonlinear = Indices.filter(free, p -> !isLinear[p]);
  }

  /** Returns the objective with no constraints, on one thread. */
  public static Objective of(Model model, Sample sample) {
    Constraint[] none = new Constraint[model.parameters().size()];
    Arrays.fill(none, Constraint.NONE);
    return new Objective(model, sample, model.inputs(sample.predictors()), none, Execution.SERIAL);
  }

  @SuppressWarnings("ReferenceEquality") // The very same predictors need no new inputs.
  public Objective on(Sample other) {
    boolean same = other.predictors() == sample.predictors();
    return new Objective(
        model, other, same ? inputs : model.inputs(other.predictors()), constraints, execution);
  }

  /** Returns this objective with other constraints; the array is taken over. */
  public Objective constrained(Constraint[] others) {
    return new Objective(model, sample, inputs, others, execution);
  }

  /** Returns this objective with some parameters fixed where a point has them. */
  public Objective holding(int[] parameters, double[] theta) {
    Constraint[] held = constraints();
    for (int parameter : parameters) {
      held[parameter] = held[parameter].withFixed(theta[parameter]);
    }
    return constrained(held);
  }

  public Objective executed(Execution other) {
    return new Objective(model, sample, inputs, constraints, other);
  }

  public Model model() {
    return model;
  }

  public Sample sample() {
    return sample;
  }

  public double[][] inputs() {
    return inputs;
  }

  public Execution execution() {
    return execution;
  }

  public int rows() {
    return sample.size();
  }

  public int parameterCount() {
    return constraints.length;
  }

  public String name(int parameter) {
    return model.parameters().get(parameter);
  }

  public Constraint constraint(int parameter) {
    return constraints[parameter];
  }

  /** Returns a copy of all constraints. */
  public Constraint[] constraints() {
    return constraints.clone();
  }

  public boolean isLinear(int parameter) {
    return isLinear[parameter];
  }

  public int[] free() {
    return free;
  }

  public int[] freeLinear() {
    return freeLinear;
  }

  public int[] freeNonlinear() {
    return freeNonlinear;
  }

  public double[] lowerBounds(int[] parameters) {
    return Indices.tabulate(parameters.length, i -> constraints[parameters[i]].lower());
  }

  public double[] upperBounds(int[] parameters) {
    return Indices.tabulate(parameters.length, i -> constraints[parameters[i]].upper());
  }

  /** Returns a new point with the fixed values in place and zero elsewhere. */
  public double[] origin() {
    double[] theta = new double[constraints.length];
    for (int p = 0; p < theta.length; p++) {
      theta[p] = constraints[p].isFixed() ? constraints[p].fixed() : 0;
    }
    return theta;
  }

  /** Returns the point that has these values for the free parameters. */
  public double[] expand(double[] values) {
    double[] theta = origin();
    for (int i = 0; i < free.length; i++) {
      theta[free[i]] = values[i];
    }
    return theta;
  }

  /** Returns whether a point keeps to all bounds. */
  public boolean allows(double[] theta) {
    for (int parameter : free) {
      if (!constraints[parameter].allows(theta[parameter])) {
        return false;
      }
    }
    return true;
  }
}
