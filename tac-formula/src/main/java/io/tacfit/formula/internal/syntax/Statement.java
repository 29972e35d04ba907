package io.tacfit.formula.internal.syntax;

/**
 * One statement of a model.
 *
 * @param kind what it says
 * @param left the response; or the name of what is defined, or of the state
 * @param time for a rate, the name of the column that it is against, or the prime of {@code X'};
 *     for an initial value, its time; else the left side again
 * @param right the expression
 */
public record Statement(Kind kind, Syntax left, Syntax time, Syntax right) {
  /** The kinds of statement. */
  public enum Kind {
    RESPONSE,
    /** A name, then {@code =}. Whether that is a response too depends on the columns. */
    DEFINITION,
    RATE,
    INITIAL_VALUE
  }

  /** Returns the name of what is defined, or of the state. */
  public String name() {
    return left.text();
  }
}
