package io.tacfit.formula;

/**
 * A model that a formula can call by name, as in {@code y ~ gaussian(x) + line(x)}. The call is
 * only shorthand for the expression. Immutable.
 *
 * @param name what to call
 * @param expression what the call stands for, with x for its argument
 * @param description what the model is, in a few words
 */
public record BuiltInModel(String name, String expression, String description) {}
