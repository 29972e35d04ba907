package io.tacfit.formula;

import io.tacfit.core.InputException;
import io.tacfit.formula.internal.syntax.Source;
import java.io.Serializable;

/**
 * A function that formulas may call besides the built-in ones.
 *
 * <pre>{@code
 * FormulaFunction softplus = new FormulaFunction("softplus", 1, v -> Math.log1p(Math.exp(v[0])));
 * Formula formula = Formula.parse("y ~ a*softplus((x - m)/s)", List.of(softplus));
 * }</pre>
 *
 * <p>A plug-in offers one to the command line through a Guice {@code Multibinder}. Derivatives are
 * taken by differences in the parameters, within their bounds.
 *
 * @param name what formulas call it; it takes the place of a built-in function of that name
 * @param arity the number of its arguments, at least 1
 * @param body what it computes
 */
public record FormulaFunction(String name, int arity, Body body) implements Serializable {
  /** Called from several threads, never with NaN. It must neither keep nor change the array. */
  @FunctionalInterface
  public interface Body extends Serializable {
    /** Returns the value, or NaN where there is none. */
    double at(double[] arguments);
  }

  /**
   * Checks the name and the arity.
   *
   * @throws InputException if a formula could not call it
   */
  public FormulaFunction {
    if (!Source.quoted(name).equals(name) || arity < 1) {
      throw new InputException(
          "a function needs a plain name and at least one argument, not "
              + name
              + " with "
              + arity);
    }
  }
}
