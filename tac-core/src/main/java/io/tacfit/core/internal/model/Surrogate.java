package io.tacfit.core.internal.model;

import java.util.function.UnaryOperator;

/**
 * An easier problem whose solution suggests values for another.
 *
 * @param model begins with the same parameters, and may add more
 * @param sample its rows
 * @param back fills in, where it can, the NaN values of a solution: those of the original's
 *     parameters that the model does without. The rest remain to be found.
 */
public record Surrogate(SeparableModel model, Sample sample, UnaryOperator<double[]> back) {
  public Surrogate(SeparableModel model, Sample sample) {
    this(model, sample, UnaryOperator.identity());
  }

  /** Returns whether its model has any use for a parameter. */
  public boolean uses(int parameter) {
    return model.terms().stream()
        .anyMatch(term -> term.coefficient() == parameter || term.uses(parameter));
  }
}
