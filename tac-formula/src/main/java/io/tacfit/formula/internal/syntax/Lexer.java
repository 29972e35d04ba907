package io.tacfit.formula.internal.syntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a source one token at a time. */
final class Lexer {
  /** The kinds of token. */
  enum Kind {
    NUMBER,
    IMAGINARY,
    NAME,
    STRING,
    /** A date, perhaps with a time, or a time alone. */
    DATE,
    /** A raised whole number, as plain digits. */
    SUPERSCRIPT,
    /** Whatever stands between square brackets. */
    INDEX,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int start, int end) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }

    /** Tells a word in any letter case, but not one in backticks. */
    boolean isWord(String word) {
      return kind == Kind.NAME && text.equalsIgnoreCase(word) && end - start == text.length();
    }
  }

  /** Each spelling, then its meaning. MATLAB's dotted operators mean the plain ones. */
  private static final List<String> SYMBOLS =
      List.of(
          ("** ^ <= <= >= >= == == != != <> != && & || | .* * ./ / .^ ^ + + - - * * / / ^ ^ ( ( ) ) ~ ~ , , < < > > & & | | ! ! = ="
                  + " − - – - × * · * ⋅ * ∙ * • * ∗ * ÷ / ∕ / ≤ <= ≥ >= ≠ != √ √")
              .split(" ", -1));

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String LOWERED = "0123456789-+";

  private static final String CLOCK = "[0-9]+:[0-9]{2}(:[0-9]{2}(\\.[0-9]+)?)?";
  private static final String DATE =
      "[0-9]{4}-[01][0-9]-[0-3][0-9]([T ]"
          + CLOCK
          + "(Z|\\+[0-9]{2}:[0-9]{2})?)?(?![0-9.])|"
          + CLOCK;

  private final Source source;
  private final String text;
  private int position;

  /** Reads the text between two positions. */
  Lexer(Source source, int from, int to) {
    this.source = source;
    text = source.text().substring(0, to);
    position = from;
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
    if (RAISED.indexOf(first) >= 0) {
      return superscript();
    }
    if (first == '.' && "*/^".indexOf(at(position + 1)) >= 0) {
      return symbol();
    }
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
      case '“' -> enclosed(Kind.STRING, '”');
      case '‘' -> enclosed(Kind.STRING, '’');
      default -> symbol();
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
    if (at(end) == ':' || (end == position + 4 && at(end) == '-')) {
      Matcher date = Pattern.compile(DATE).matcher(text).region(position, text.length());
      if (date.lookingAt()) {
        return token(Kind.DATE, date.group(), date.end());
      }
    }
    if (at(end) == '.') {
      end = skipDigits(end + 1);
    }
    int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
    if ((at(end) == 'e' || at(end) == 'E') && isDigit(at(digits))) {
      end = skipDigits(digits);
    }
    // R writes 1i, and Python and engineers 1j.
    boolean imaginary = (at(end) == 'i' || at(end) == 'j') && endOfName(text, end) == end + 1;
    return token(
        imaginary ? Kind.IMAGINARY : Kind.NUMBER,
        text.substring(position, end),
        imaginary ? end + 1 : end);
  }

  private Token enclosed(Kind kind, char closing) {
    int end = text.indexOf(closing, position + 1);
    if (end < 0) {
      throw source.error(position, "syntax error: this " + at(position) + " is never closed");
    }
    return token(kind, text.substring(position + 1, end), end + 1);
  }

  private Token superscript() {
    StringBuilder digits = new StringBuilder();
    while (RAISED.indexOf(at(position + digits.length())) >= 0) {
      digits.append(LOWERED.charAt(RAISED.indexOf(at(position + digits.length()))));
    }
    if (!digits.toString().matches("[-+]?[0-9]+")) {
      throw source.error(
          position,
          "syntax error: only a whole number can be raised; write ^(...) for any other exponent");
    }
    return token(Kind.SUPERSCRIPT, digits.toString(), position + digits.length());
  }

  private Token symbol() {
    for (int i = 0; i < SYMBOLS.size(); i += 2) {
      if (text.startsWith(SYMBOLS.get(i), position)) {
        return token(Kind.SYMBOL, SYMBOLS.get(i + 1), position + SYMBOLS.get(i).length());
      }
    }
    throw source.error(
        position, "syntax error: unexpected " + Character.toString(text.codePointAt(position)));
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
