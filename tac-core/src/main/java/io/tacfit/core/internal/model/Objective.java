package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A sum of squares to be minimised: a model, a sample and constraints. This is all that the
 * numerical code sees of a problem. Immutable; the arrays it hands out are not to be modified.
 */
public final class Objective {
  /** With less, the residuals understate the misfit by more than half. */
  private static final double LEAST_GRIP = 0.5;

  private final SeparableModel model;
  private final Sample sample;
  private final double[][] inputs;
  private final Bounds[] allBounds;
  private final List<Relation> relations;
  private final Execution execution;

  /** Whether the sum of squares is not the user's, as on fewer rows or with other weights. */
  private final boolean standsIn;

  private final boolean[] isLinear;
  private final int[] free;
  private final int[] freeLinear;
  private final int[] freeNonlinear;

  private Objective(
      SeparableModel model,
      Sample sample,
      double[][] inputs,
      Bounds[] allBounds,
      List<Relation> relations,
      Execution execution,
      boolean standsIn) {
    this.relations = relations;
    this.standsIn = standsIn;
    this.model = model;
    this.sample = sample;
    this.inputs = inputs;
    this.allBounds = allBounds;
    this.execution = execution;
    isLinear = new boolean[allBounds.length];
    for (Term term : model.terms()) {
      if (term.coefficient() != Term.NONE) {
        isLinear[term.coefficient()] = true;
      }
    }
    free = Indices.where(allBounds.length, p -> !allBounds[p].isFixed());
    freeLinear = Indices.filter(free, p -> isLinear[p]);
    freeNonlinear = Indices.filter(free, p -> !isLinear[p]);
  }

  /** Returns the objective with no constraints, on one thread. */
  public static Objective of(SeparableModel model, Sample sample) {
    Bounds[] none = noBounds(model.parameters().size());
    return new Objective(
        model, sample, model.inputs(sample.predictors()), none, List.of(), Execution.SERIAL, false);
  }

  public static Bounds[] noBounds(int parameters) {
    Bounds[] none = new Bounds[parameters];
    Arrays.fill(none, Bounds.NONE);
    return none;
  }

  /** Returns another model's objective, with no constraints, that runs as a part of this one. */
  public Objective helper(SeparableModel otherModel, Sample other) {
    Objective plain = of(otherModel, other);
    return new Objective(
        otherModel, other, plain.inputs, plain.allBounds, List.of(), execution.silent(), true);
  }

  /** Returns the pooled model of this indexed one on the very same rows, with no constraints. */
  public Objective pooled(IndexedModel indexed) {
    return new Objective(
        indexed.pooled(),
        sample,
        Sample.withoutLast(inputs),
        noBounds(indexed.pooled().parameters().size()),
        List.of(),
        execution,
        true);
  }

  /** Returns this objective on other rows, weights or responses. */
  public Objective on(Sample other) {
    return on(other, true);
  }

  /** Returns this objective with the user's own new weights. */
  public Objective rebound(Sample other) {
    return on(other, standsIn);
  }

  @SuppressWarnings("ReferenceEquality") // The very same predictors need no new inputs.
  private Objective on(Sample other, boolean standIn) {
    boolean same = other.predictors() == sample.predictors();
    return new Objective(
        model,
        other,
        same ? inputs : model.inputs(other.predictors()),
        allBounds,
        relations,
        execution,
        standIn);
  }

  /** Returns this objective with all its rows in another order. */
  public Objective reordered(int[] rows) {
    return on(sample.select(rows), standsIn);
  }

  /** Returns this objective with a model of the same parameters and inputs. */
  public Objective withModel(SeparableModel other) {
    return new Objective(other, sample, inputs, allBounds, relations, execution, standsIn);
  }

  /** Returns this objective with its model's rough version, if there is one. */
  public Optional<Objective> rough() {
    return model
        .rough()
        .map(rough -> new Objective(rough, sample, inputs, allBounds, relations, execution, true));
  }

  /** Returns this objective with other constraints; the array is taken over. */
  public Objective within(Bounds[] others) {
    return new Objective(model, sample, inputs, others, relations, execution, standsIn);
  }

  /** Returns this objective with one more relation among its parameters. */
  public Objective related(Relation relation) {
    List<Relation> all = Stream.concat(relations.stream(), Stream.of(relation)).toList();
    return new Objective(model, sample, inputs, allBounds, all, execution, standsIn);
  }

  /** Returns this objective without its relations. */
  public Objective unrelated() {
    return new Objective(model, sample, inputs, allBounds, List.of(), execution, true);
  }

  public List<Relation> relations() {
    return relations;
  }

  /** Returns some of the relations in words. */
  public List<String> describeRelations(Predicate<Relation> wanted) {
    return relations.isEmpty()
        ? List.of()
        : relations.stream()
            .filter(wanted)
            .map(relation -> relation.describe(model.parameters()))
            .toList();
  }

  /** Returns this objective without its bounds. */
  public Objective unbounded() {
    Bounds[] open = allBounds();
    Arrays.setAll(open, p -> Bounds.NONE.withFixed(allBounds[p].fixed()));
    return within(open);
  }

  /** Returns this objective with some parameters fixed where a point has them. */
  public Objective holding(int[] parameters, double[] theta) {
    Bounds[] held = allBounds();
    for (int parameter : parameters) {
      held[parameter] = held[parameter].withFixed(theta[parameter]);
    }
    return within(held);
  }

  public Objective executed(Execution other) {
    return new Objective(model, sample, inputs, allBounds, relations, other, standsIn);
  }

  /** Tells the meter, if there is one, of a sum of squares at a point. */
  public void report(double[] theta, double ssr) {
    Meter meter = execution.meter();
    if (meter != null && !standsIn && allows(theta)) {
      meter.reached(ssr);
    }
  }

  public SeparableModel model() {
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
    return allBounds.length;
  }

  public String name(int parameter) {
    return model.parameters().get(parameter);
  }

  public Bounds bounds(int parameter) {
    return allBounds[parameter];
  }

  /** Returns a copy of all constraints. */
  public Bounds[] allBounds() {
    return allBounds.clone();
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
    return Indices.tabulate(parameters.length, i -> allBounds[parameters[i]].lower());
  }

  public double[] upperBounds(int[] parameters) {
    return Indices.tabulate(parameters.length, i -> allBounds[parameters[i]].upper());
  }

  /**
   * Returns a new point: fixed values in place, linear ones zero, the rest as near it as allowed.
   */
  public double[] origin() {
    double[] theta = new double[allBounds.length];
    for (int p = 0; p < theta.length; p++) {
      theta[p] =
          allBounds[p].isFixed() ? allBounds[p].fixed() : isLinear[p] ? 0 : allBounds[p].clamp(0);
    }
    return theta;
  }

  /** Returns the point that has these values for the free parameters. */
  public double[] expand(double[] values) {
    return Indices.scatter(values, free, origin());
  }

  /** Returns the nearest point that keeps to all bounds. */
  public double[] clamped(double[] theta) {
    return Indices.tabulate(theta.length, p -> allBounds[p].clamp(theta[p]));
  }

  /** Returns whether a point keeps to all relations. */
  public boolean meetsRelations(double[] theta) {
    return relations.isEmpty() || relations.stream().allMatch(relation -> relation.holds(theta));
  }

  /** Returns whether a point keeps to all bounds and relations. */
  public boolean allows(double[] theta) {
    for (int parameter : free) {
      if (!allBounds[parameter].allows(theta[parameter])) {
        return false;
      }
    }
    return meetsRelations(theta);
  }

  public Schema schema() {
    return model.schema();
  }

  public Traits traits() {
    return model.traits();
  }

  public Axes axes() {
    return model.hints().axes(this);
  }

  public Signs signs() {
    return model.hints().signs();
  }

  /** Returns whether, at a point, the right side mostly repeats the response. */
  public boolean collapses(double[] theta) {
    return model.hints().grip(theta, sample) < LEAST_GRIP;
  }

  /** Returns this objective with the sizes that should be positive kept so. */
  public Objective positive() {
    Bounds[] limited = allBounds();
    for (int p : signs().expectedIn(this)) {
      limited[p] = limited[p].withBounds(0, Double.POSITIVE_INFINITY);
    }
    return within(limited);
  }

  /** Returns a pole, or a stretch with no value, that lies between two of these rows. */
  public Optional<Irregularity> irregularity(double[] theta) {
    return model.hints().irregularity(theta, sample);
  }

  /** Returns the terms whose coefficients are free. */
  public int[] solvedTerms() {
    return Indices.where(
        model.terms().size(),
        t -> Indices.contains(freeLinear, model.terms().get(t).coefficient()));
  }

  /** Returns the terms that depend on any of some nonlinear parameters. */
  public int[] termsUsing(int... group) {
    return Indices.where(model.terms().size(), t -> model.terms().get(t).usesAny(group));
  }

  /**
   * Returns how many spans the parameters lie beyond the nearest predictor's values, in all; an
   * optimum temperature should not.
   */
  public double distanceFromData(double[] theta, Axes axes) {
    if (axes.places().isEmpty()) {
      return 0;
    }
    List<DoubleSummaryStatistics> ranges =
        Arrays.stream(sample.predictors())
            .map(column -> Arrays.stream(column).summaryStatistics())
            .filter(range -> range.getMax() > range.getMin())
            .toList();
    return Arrays.stream(freeNonlinear())
        .mapToDouble(
            p ->
                ranges.stream()
                    .mapToDouble(
                        range ->
                            Math.max(
                                    0,
                                    Math.max(range.getMin() - theta[p], theta[p] - range.getMax()))
                                / (range.getMax() - range.getMin()))
                    .min()
                    .orElse(0))
        .sum();
  }
}
