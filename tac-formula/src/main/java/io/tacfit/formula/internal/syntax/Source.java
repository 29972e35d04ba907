package io.tacfit.formula.internal.syntax;

import io.tacfit.core.InputException;
import io.tacfit.formula.internal.graph.Supplied;
import java.util.Map;

/**
 * The text of a formula or an expression, the functions supplied for it, and errors that point into
 * it.
 */
public record Source(String text, Map<String, Supplied> functions) {
  private static final int CONTEXT = 60;

  public Source(String text) {
    this(text, Map.of());
  }

  /** Returns another text with the same functions. */
  public Source with(String other) {
    return new Source(other, functions);
  }

  /** Returns an error that shows the text with a caret under a position. */
  public InputException error(int position, String problem) {
    int from = Math.max(0, position - CONTEXT);
    int to = Math.min(text.length(), position + CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, position);
    String line = before + text.substring(position, to) + (to < text.length() ? "..." : "");
    return new InputException(
        problem
            + "\n  "
            + line.replaceAll("\\p{Cntrl}", " ")
            + "\n  "
            + " ".repeat(before.codePointCount(0, before.length()))
            + "^");
  }

  /** Returns a name as a formula must spell it. */
  public static String quoted(String name) {
    boolean plain =
        !name.isEmpty() && Lexer.startsName(name, 0) && Lexer.endOfName(name, 0) == name.length();
    return plain ? name : "`" + name + "`";
  }
}
