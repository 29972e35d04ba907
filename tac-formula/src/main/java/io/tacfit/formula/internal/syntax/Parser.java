package io.tacfit.formula.internal.syntax;

import io.tacfit.core.InputException;
import io.tacfit.formula.internal.syntax.Lexer.Token;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.List;

/** Parses R's expression syntax by precedence climbing. */
public final class Parser {
  /** The two sides of a formula. */
  public record Sides(Source source, Syntax left, Syntax right) {}

  static final int LONGEST = 20_000;
  private static final int DEEPEST_NESTING = 100;

  /** A sum of n terms is a tree n deep, and everything after the parser recurses over it. */
  private static final int TALLEST_TREE = 500;

  private static final int NEGATION = 3;
  private static final int COMPARISON = 4;
  private static final int SIGN = 7;

  private final Source source;
  private final Lexer lexer;
  private Token token;
  private int nesting;

  private Parser(Source source, int from, int to) {
    String text = source.text();
    if (text.length() > LONGEST) {
      throw new InputException(
          "the formula has " + text.length() + " characters; the limit is " + LONGEST);
    }
    this.source = source;
    lexer = new Lexer(source, from, to);
    token = lexer.next();
  }

  public static Sides formula(Source source) {
    return formula(source, 0, source.text().length());
  }

  /** Parses the formula between two positions. */
  static Sides formula(Source source, int from, int to) {
    Parser parser = new Parser(source, from, to);
    if (parser.token.is("~") || parser.token.is("=")) {
      throw parser.error("the response is missing; a formula is written response ~ model");
    }
    Syntax left = parser.expression(0);
    if (parser.token.kind() == Lexer.Kind.END) {
      throw parser.error("there is no ~; a formula is written response ~ model");
    }
    parser.expect(parser.token.is("=") ? "=" : "~");
    return new Sides(parser.source, left, parser.rest());
  }

  public static Syntax expression(Source source) {
    return expression(source, 0, source.text().length());
  }

  /** Parses the expression between two positions. */
  static Syntax expression(Source source, int from, int to) {
    return new Parser(source, from, to).rest();
  }

  private Syntax expression(int weakest) {
    if (++nesting > DEEPEST_NESTING) {
      throw source.error(
          token.start(), "the formula is nested more than " + DEEPEST_NESTING + " deep");
    }
    Syntax left = operand();
    for (int strength = strength(token); strength > weakest; strength = strength(token)) {
      Token operator = advance();
      boolean raised = operator.kind() == Lexer.Kind.SUPERSCRIPT;
      // Powers group to the right, and take a signed exponent.
      Syntax right =
          raised ? leaf(Kind.NUMBER, operator) : expression(operator.is("^") ? SIGN : strength);
      left = node(Kind.OPERATOR, infix(operator), List.of(left, right), left.start(), right.end());
      if (strength == COMPARISON && strength(token) == COMPARISON) {
        throw error("comparisons do not chain; join them with &");
      }
    }
    nesting--;
    return left;
  }

  private Syntax rest() {
    Syntax expression = expression(0);
    if (token.kind() != Lexer.Kind.END) {
      throw unexpected("the end");
    }
    return expression;
  }

  /**
   * Returns what a token means between two operands. Elsewhere, and and or are names like any
   * other.
   */
  private static String infix(Token token) {
    return switch (token.kind()) {
      case SYMBOL -> token.text();
      case SUPERSCRIPT -> "^";
      default -> token.isWord("and") ? "&" : token.isWord("or") ? "|" : "";
    };
  }

  private static int strength(Token token) {
    return switch (infix(token)) {
      case "|" -> 1;
      case "&" -> 2;
      case "<", "<=", ">", ">=", "==", "!=" -> COMPARISON;
      case "+", "-" -> 5;
      case "*", "/" -> 6;
      case "^" -> 8;
      default -> 0;
    };
  }

  private Syntax operand() {
    if (token.is("-") || token.is("+") || token.is("!")) {
      Token sign = advance();
      Syntax operand = expression(sign.is("!") ? NEGATION : SIGN);
      return node(Kind.OPERATOR, sign.text(), List.of(operand), sign.start(), operand.end());
    }
    if (token.is("√")) {
      Token root = advance();
      Syntax operand = expression(SIGN);
      return node(Kind.CALL, "sqrt", List.of(operand), root.start(), operand.end());
    }
    if (token.is("(")) {
      Token open = advance();
      Syntax inner = expression(0);
      return node(Kind.OPERATOR, "(", List.of(inner), open.start(), expect(")").end());
    }
    return switch (token.kind()) {
      case NUMBER -> leaf(Kind.NUMBER, advance());
      case IMAGINARY -> leaf(Kind.IMAGINARY, advance());
      case STRING -> leaf(Kind.STRING, advance());
      case DATE -> leaf(Kind.DATE, advance());
      case NAME -> named(advance());
      default ->
          throw error(
              (token.kind() == Lexer.Kind.END ? "the formula ends where" : "here")
                  + " a number, a name or ( is expected");
    };
  }

  private Syntax named(Token name) {
    if (name.isWord("not")
        && (token.is("(")
            || token.kind() == Lexer.Kind.NUMBER
            || (token.kind() == Lexer.Kind.NAME && infix(token).isEmpty()))
        && !source.functions().containsKey(name.text())) {
      Syntax operand = expression(NEGATION);
      return node(Kind.OPERATOR, "!", List.of(operand), name.start(), operand.end());
    }
    if (token.kind() == Lexer.Kind.INDEX) {
      Token index = advance();
      String label = index.text().strip().replaceFirst("^([`\"'])(.*)\\1$", "$2");
      Syntax inner = node(Kind.NAME, label, List.of(), index.start() + 1, index.end() - 1);
      return node(Kind.INDEXED, name.text(), List.of(inner), name.start(), index.end());
    }
    if (!token.is("(")) {
      return leaf(Kind.NAME, name);
    }
    Functions.checkName(name.text(), name.start(), token.start(), source);
    List<Syntax> arguments = new ArrayList<>();
    advance();
    while (!arguments.isEmpty() || !token.is(")")) {
      arguments.add(expression(0));
      if (!token.is(",")) {
        break;
      }
      advance();
    }
    String function = Functions.resolve(name.text(), arguments.size(), name.start(), source);
    return node(Kind.CALL, function, arguments, name.start(), expect(")").end());
  }

  private Syntax leaf(Kind kind, Token leaf) {
    return node(kind, leaf.text(), List.of(), leaf.start(), leaf.end());
  }

  private Syntax node(Kind kind, String text, List<Syntax> children, int start, int end) {
    Syntax node = Syntax.of(kind, text, children, start, end);
    if (node.height() + children.size() > TALLEST_TREE) {
      throw source.error(end, "the formula chains more than " + TALLEST_TREE + " operations");
    }
    return node;
  }

  private Token advance() {
    Token current = token;
    token = lexer.next();
    return current;
  }

  private Token expect(String symbol) {
    if (!token.is(symbol)) {
      throw unexpected(symbol);
    }
    return advance();
  }

  private InputException unexpected(String wanted) {
    if (token.kind() == Lexer.Kind.NAME || token.kind() == Lexer.Kind.NUMBER || token.is("(")) {
      return error(
          "an operator is missing; write * for a product, and put a name with spaces in `backticks`");
    }
    if (token.is("=")) {
      return error("a comparison is written ==, and arguments go by position, not by name");
    }
    return error(token.is(")") ? "this ) closes nothing" : wanted + " is expected here");
  }

  private InputException error(String problem) {
    return source.error(token.start(), "syntax error: " + problem);
  }
}
