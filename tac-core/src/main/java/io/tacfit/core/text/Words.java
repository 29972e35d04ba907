package io.tacfit.core.text;

import io.tacfit.core.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers and names as tacfit's messages word them, the same in every locale. */
public final class Words {
  private static final int MOST_LISTED = 12;
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  private Words() {}

  /**
   * Returns the name itself if it is among these, or else the only one that differs just in letter
   * case.
   */
  public static Optional<String> matching(String name, Collection<String> names) {
    if (names.contains(name)) {
      return Optional.of(name);
    }
    List<String> alike = new ArrayList<>();
    for (String other : names) {
      if (other.equalsIgnoreCase(name)) {
        alike.add(other);
      }
    }
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Returns a label as a file is read: with plain spaces, none around it, and accents composed. */
  public static String plain(String label) {
    return Normalizer.normalize(SPACE.matcher(label).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  /** Returns a number to so many significant digits, as C's %g does but with NA for NaN. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(digits, 6)) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** Every fit words its axes to a few digits, and the exact decimal expansion is slow. */
  private static BigDecimal rounded(double value, int digits) {
    if (digits > 3 || !(Math.abs(value) > 1e-300)) {
      return new BigDecimal(value).round(new MathContext(digits));
    }
    int scale = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    return BigDecimal.valueOf((long) Math.rint(value * Math.pow(10, scale)), scale);
  }

  /** Returns a number with enough digits for a message. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Returns a p value, or {@code <2e-16} for one that rounding could give. */
  public static String pValue(double value, int digits) {
    return value < 2e-16 ? "<2e-16" : number(value, digits);
  }

  /** Returns a count with its noun, as in "1 row" and "3 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "a", "a and b" or "a, b and c", cutting a long list short. */
  public static String list(List<String> items) {
    int size = items.size();
    if (size < 2) {
      return size == 0 ? "none" : items.get(0);
    }
    int shown = Math.min(size - 1, MOST_LISTED);
    return String.join(", ", items.subList(0, shown))
        + " and "
        + (shown == size - 1 ? items.get(shown) : (size - shown) + " more");
  }

  /**
   * Returns whether what a user wrote names a parameter: by its name, by that without its level, or
   * by either with {@code *} for any run of characters.
   */
  public static boolean names(String written, String parameter) {
    if (written.indexOf('*') < 0) {
      return parameter.equals(written) || parameter.startsWith(written + "[");
    }
    return parameter.matches("(?s)" + Pattern.quote(written).replace("*", "\\E.*\\Q") + "(\\[.*)?");
  }

  /** Returns what a name stands for, or refuses it and lists the names there are. */
  public static <T> T lookUp(Map<String, T> known, String kind, String name) {
    T found = known.get(name);
    if (found == null) {
      throw new InputException(
          "there is no "
              + kind
              + " named "
              + name
              + "; there are "
              + list(List.copyOf(known.keySet())));
    }
    return found;
  }
}
