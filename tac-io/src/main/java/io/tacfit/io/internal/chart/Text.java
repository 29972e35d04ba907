package io.tacfit.io.internal.chart;

import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Makes users' text safe to draw and to put in markup. */
public final class Text {
  private Text() {}

  /** Replaces what XML forbids, and what would reorder the text around it, by a visible mark. */
  static String printable(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> clean.appendCodePoint(isForbidden(c) ? 0xFFFD : c == '\r' ? ' ' : c));
    return clean.toString();
  }

  private static boolean isForbidden(int c) {
    return (Character.isISOControl(c) && c != '\n' && c != '\r' && c != '\t')
        || Character.getType(c) == Character.SURROGATE
        || (c & 0xFFFE) == 0xFFFE
        || (c >= 0x202A && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Returns one printable line of at most so many characters, cut in the middle. */
  public static String line(String text, int most) {
    int[] points = printable(text).replaceAll("\\s+", " ").codePoints().toArray();
    if (points.length <= most) {
      return new String(points, 0, points.length);
    }
    // Labels that share a long beginning differ at their end.
    int tail = most / 3;
    return new String(points, 0, most - tail - 1)
        + "…"
        + new String(points, points.length - tail, tail);
  }

  /** Returns text for the content of an HTML element or a quoted attribute. */
  public static String html(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns a level such as 0.95 as "95%". */
  public static String percent(double level) {
    return Words.number(100 * level) + "%";
  }

  /** Returns a group's labels, as in "Subject = 1, day = 2". */
  public static String name(GroupFit group) {
    StringJoiner name = new StringJoiner(", ");
    group.labels().forEach((column, label) -> name.add(column + " = " + orMissing(label)));
    return name.toString();
  }

  public static String orMissing(@Nullable String label) {
    return label == null ? "(missing)" : label;
  }
}
