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

  private static final int LONGEST = 20_000;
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

  private Parser(Source source) {
    String text = source.text();
    if (text.length() > LONGEST) {
      throw new InputException(
          "the formula has " + text.length() + " characters; the limit is " + LONGEST);
    }
    this.source = source;
    lexer = new Lexer(source);
    token = lexer.next();
  }

  public static Sides formula(Source source) {
    Parser parser = new Parser(source);
    if (parser.token.is("~")) {
      throw parser.error("the response is missing; a formula is written response ~ model");
    }
    Syntax left = parser.expression(0);
    if (parser.token.kind() == Lexer.Kind.END) {
      throw parser.error("there is no ~; a formula is written response ~ model");
    }
    parser.expect("~");
    return new Sides(parser.source, left, parser.rest());
  }

  public static Syntax expression(Source source) {
    return new Parser(source).rest();
  }

  private Syntax expression(int weakest) {
    if (++nesting > DEEPEST_NESTING) {
      throw source.error(
          token.start(), "the formula is nested more than " + DEEPEST_NESTING + " deep");
    }
    Syntax left = operand();
    for (int strength = strength(token); strength > weakest; strength = strength(token)) {
      Token operator = advance();
      // Powers group to the right, and take a signed exponent.
      Syntax right = expression(operator.is("^") ? SIGN : strength);
      left = node(Kind.OPERATOR, operator.text(), List.of(left, right), left.start(), right.end());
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

  private static int strength(Token token) {
    return switch (token.kind() == Lexer.Kind.SYMBOL ? token.text() : "") {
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
    if (token.is("(")) {
      Token open = advance();
      Syntax inner = expression(0);
      return node(Kind.OPERATOR, "(", List.of(inner), open.start(), expect(")").end());
    }
    return switch (token.kind()) {
      case NUMBER -> leaf(Kind.NUMBER, advance());
      case STRING -> leaf(Kind.STRING, advance());
      case NAME -> named(advance());
      default ->
          throw error(
              (token.kind() == Lexer.Kind.END ? "the formula ends where" : "here")
                  + " a number, a name or ( is expected");
    };
  }

  private Syntax named(Token name) {
    if (token.kind() == Lexer.Kind.INDEX) {
      Token index = advance();
      String label = index.text().strip().replaceFirst("^([`\"'])(.*)\\1$", "$2");
      Syntax inner = node(Kind.NAME, label, List.of(), index.start() + 1, index.end() - 1);
      return node(Kind.INDEXED, name.text(), List.of(inner), name.start(), index.end());
    }
    if (!token.is("(")) {
      return leaf(Kind.NAME, name);
    }
    List<Syntax> arguments = new ArrayList<>();
    do {
      advance();
      arguments.add(expression(0));
    } while (token.is(","));
    Syntax call = node(Kind.CALL, name.text(), arguments, name.start(), expect(")").end());
    Functions.check(call, source);
    return call;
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
    return error(token.is(")") ? "this ) closes nothing" : wanted + " is expected here");
  }

  private InputException error(String problem) {
    return source.error(token.start(), "syntax error: " + problem);
  }
}
