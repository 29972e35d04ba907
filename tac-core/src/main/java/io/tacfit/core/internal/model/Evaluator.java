package io.tacfit.core.internal.model;

/**
 * Evaluates a model's terms on a block of rows, recomputing only what a change touches. It belongs
 * to one thread. An array that it returns is read-only, and valid until the next call.
 */
public interface Evaluator {
  /** Returns an evaluator that has every derivative, and never calls the model out of bounds. */
  static Evaluator of(Objective objective, Workspace workspace) {
    SeparableModel model = objective.model();
    Evaluator evaluator =
        model.traits().derivativeAccuracy() < Differences.ACCURACY
            ? model.evaluator(workspace)
            : new Differences(objective, workspace);
    for (int p = 0; p < objective.parameterCount(); p++) {
      if (!objective.isLinear(p) && objective.bounds(p).isBounded()) {
        return new ConfinedEvaluator(objective, evaluator, workspace.capacity());
      }
    }
    return evaluator;
  }

  /** Moves to a block of the model's inputs, no longer than this evaluator's capacity. */
  void load(double[][] inputs, int from, int length);

  /** Moves to a point, given as a value for every parameter. */
  void set(double[] theta);

  /** Returns a term's function, without its coefficient. */
  double[] column(int term);

  /** Returns that function's derivative by the term's nonlinear parameter at this position. */
  double[] derivative(int term, int position);

  /** Returns a bound, in machine epsilons, on the error of a function that may cancel. */
  double[] rounding(int term);
}
