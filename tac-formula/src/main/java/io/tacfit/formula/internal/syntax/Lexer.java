package io.tacfit.formula.internal.syntax;

import java.util.List;

/** Reads a source one token at a time. */
final class Lexer {
  /** The kinds of token. */
  enum Kind {
    NUMBER,
    NAME,
    STRING,
    /** Whatever stands between square brackets. */
    INDEX,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int start, int end) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=", "&&", "||");
  private static final String SINGLES = "+-*/^()~,<>&|!";
  private static final char MINUS_SIGN = '−';

  private final Source source;
  private final String text;
  private int position;

  Lexer(Source source) {
    this.source = source;
    text = source.text();
  }

  Token next() {
    while (position < text.length()
        && (Character.isWhitespace(at(position)) || Character.isSpaceChar(at(position)))) {
      position++;
    }
    if (position == text.length()) {
      return token(Kind.END, "", position);
    }
    char first = at(position);
    if (startsName(text, position)) {
      int end = endOfName(text, position);
      return token(Kind.NAME, text.substring(position, end), end);
    }
    if (isDigit(first) || first == '.') {
      return number();
    }
    return switch (first) {
      case '`' -> enclosed(Kind.NAME, '`');
      case '"', '\'' -> enclosed(Kind.STRING, first);
      case '[' -> enclosed(Kind.INDEX, ']');
      case MINUS_SIGN -> token(Kind.SYMBOL, "-", position + 1);
      default -> symbol(first);
    };
  }

  static boolean startsName(String text, int start) {
    int first = text.codePointAt(start);
    boolean digitFollows = start + 1 < text.length() && isDigit(text.charAt(start + 1));
    return Character.isLetter(first) || first == '_' || (first == '.' && !digitFollows);
  }

  static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int next = text.codePointAt(end);
      int type = Character.getType(next);
      boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
      if (!Character.isLetterOrDigit(next) && next != '_' && next != '.' && !mark) {
        break;
      }
      end += Character.charCount(next);
    }
    return end;
  }

  private Token number() {
    int end = skipDigits(position);
    if (end == position + 4
        && text.substring(end, Math.min(text.length(), end + 7))
            .matches("-[01][0-9]-[0-3][0-9][^0-9.]?")) {
      throw source.error(
          position,
          "a date cannot stand in an expression; a column of dates is the time elapsed since its earliest, so compare it with a number");
    }
    if (at(end) == '.') {
      end = skipDigits(end + 1);
    }
    int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
    if ((at(end) == 'e' || at(end) == 'E') && isDigit(at(digits))) {
      end = skipDigits(digits);
    }
    return token(Kind.NUMBER, text.substring(position, end), end);
  }

  private Token enclosed(Kind kind, char closing) {
    int end = text.indexOf(closing, position + 1);
    if (end < 0) {
      throw source.error(position, "syntax error: this " + at(position) + " is never closed");
    }
    return token(kind, text.substring(position + 1, end), end + 1);
  }

  private Token symbol(char first) {
    for (String pair : PAIRS) {
      if (text.startsWith(pair, position)) {
        String meaning =
            pair.equals("**")
                ? "^"
                : pair.equals("&&") || pair.equals("||") ? pair.substring(1) : pair;
        return token(Kind.SYMBOL, meaning, position + 2);
      }
    }
    if (SINGLES.indexOf(first) < 0) {
      throw source.error(
          position,
          "syntax error: unexpected "
              + Character.toString(text.codePointAt(position))
              + (first == '='
                  ? "; a formula is written response ~ model, and a comparison with =="
                  : ""));
    }
    return token(Kind.SYMBOL, String.valueOf(first), position + 1);
  }

  private Token token(Kind kind, String content, int end) {
    Token token = new Token(kind, content, position, end);
    position = end;
    return token;
  }

  private int skipDigits(int from) {
    int end = from;
    while (isDigit(at(end))) {
      end++;
    }
    return end;
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
