package io.tacfit.formula.internal.syntax;

import java.util.List;
import java.util.function.Consumer;

/**
 * A parsed expression, before its names are known to be columns or parameters.
 *
 * @param kind what it is
 * @param text the digits, the name, the string's content, the operator or the function
 * @param children the operands; for an indexed name, the index as a name
 * @param start where it begins in the source
 * @param end where it ends
 * @param height the depth of the tree below it
 */
public record Syntax(
    Kind kind, String text, List<Syntax> children, int start, int end, int height) {
  /** The kinds of expression. */
  public enum Kind {
    NUMBER,
    /** A number times the imaginary unit. */
    IMAGINARY,
    NAME,
    STRING,
    DATE,
    INDEXED,
    OPERATOR,
    CALL
  }

  static Syntax of(Kind kind, String text, List<Syntax> children, int start, int end) {
    int height = 0;
    for (Syntax child : children) {
      height = Math.max(height, child.height + 1);
    }
    return new Syntax(kind, text, List.copyOf(children), start, end, height);
  }

  public Syntax child(int position) {
    return children.get(position);
  }

  /** Visits this expression and all within it, from left to right. */
  public void forEach(Consumer<Syntax> visitor) {
    visitor.accept(this);
    for (Syntax child : children) {
      child.forEach(visitor);
    }
  }
}
