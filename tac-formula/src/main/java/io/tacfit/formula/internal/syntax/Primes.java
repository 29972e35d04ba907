package io.tacfit.formula.internal.syntax;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites rates such as {@code X'[t] == -k*X[t]}, as Mathematica has them, in our notation. */
final class Primes {
  private static final String NAME = Statements.NAME;

  /** What stands before a statement. */
  private static final String START = "(^|[;,\\n{])(\\s*)";

  private static final String ARGUMENT = "\\s*[\\[(]\\s*" + NAME + "\\s*[\\])]";
  private static final Pattern RATE =
      Pattern.compile(START + NAME + "'(?:" + ARGUMENT + ")?\\s*==?");

  /** Only calls of one argument, since Mathematica orders some pairs differently. */
  private static final Pattern FUNCTION =
      Pattern.compile("\\b(Exp|Log|Sqrt|Abs|Sin|Cos|Tan|Sinh|Cosh|Tanh)\\[([^\\[\\],]*)\\]");

  private Primes() {}

  /** Returns the text, in which only a rate that names no time still has its prime. */
  static String rewritten(String given) {
    Map<String, String> clocks = new LinkedHashMap<>();
    String text =
        RATE.matcher(given)
            .replaceAll(
                rate -> {
                  String state = rate.group(3);
                  String clock = rate.group(4);
                  if (clock == null && isQuoted(given, rate.start(3))) {
                    return Matcher.quoteReplacement(rate.group());
                  }
                  clocks.put(state, clock == null ? "" : clock);
                  return Matcher.quoteReplacement(
                      separator(rate.group(1))
                          + rate.group(2)
                          + (clock == null ? state + "' =" : "d" + state + "/d" + clock + " ="));
                });
    for (Map.Entry<String, String> rate : clocks.entrySet()) {
      String state = "(" + Pattern.quote(rate.getKey()) + ")";
      if (!rate.getValue().isEmpty()) {
        text =
            text.replaceAll(
                "(?<![\\p{L}\\p{N}_.])"
                    + state
                    + "\\s*[\\[(]\\s*"
                    + Pattern.quote(rate.getValue())
                    + "\\s*[\\])]",
                "$1");
      }
      text =
          Pattern.compile(START + state + "\\s*[\\[(]([^\\[\\]()=~]*)[\\])]\\s*==?")
              .matcher(text)
              .replaceAll(
                  value ->
                      Matcher.quoteReplacement(
                          separator(value.group(1))
                              + value.group(2)
                              + value.group(3)
                              + "("
                              + value.group(4)
                              + ") ="));
    }
    if (clocks.isEmpty()) {
      return given;
    }
    while (FUNCTION.matcher(text).find()) {
      text = FUNCTION.matcher(text).replaceAll("$1($2)");
    }
    return text.replaceFirst("(?s)^\\s*\\{([^}]*)\\}", "$1");
  }

  /** Tells the end of a label, as in {@code 'a, b' == group}, from a rate. */
  private static boolean isQuoted(String text, int position) {
    int quote = text.lastIndexOf('\'', position);
    return quote > text.lastIndexOf('\n', position)
        && !text.substring(quote, position).contains("=");
  }

  private static String separator(String written) {
    return written.equals(",") ? ";" : written;
  }
}
