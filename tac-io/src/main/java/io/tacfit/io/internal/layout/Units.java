package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.NumberScanner;
import java.util.BitSet;
import java.util.Locale;
import java.util.Set;

/** Recognises the rows that people put between a header and its data. */
final class Units {
  private static final String PREFIXES = "fpnuµμmcdhkMG";
  private static final Set<String> SYMBOLS =
      words("m g s A K mol M L l Hz N Pa J W C V F Ω S T H eV Da bar rad Bq Gy Sv B U Wh Ah cal");
  private static final Set<String> WORDS =
      words(
          "% ‰ ° °c °f ºc ℃ å c deg degc degf degree celsius kelvin h hr hour min minute sec msec"
              + " second d day wk week month yr year ppm ppb psi atm torr mmhg rpm cpm cps db"
              + " dbm au a.u. arb. od rfu rlu iu count unit cell volt amp ohm watt meter metre"
              + " gram liter litre in inch ft lb oz mi mph usd eur $ € percent ml px");

  private Units() {}

  private static Set<String> words(String list) {
    return Set.of(list.split(" ", -1));
  }

  /** Tells whether the row only underlines the header, or has dashes for its units. */
  static boolean isRule(ClassifiedRow row) {
    String joined = String.join("", row.cells);
    for (int i = 0; i < joined.length(); i++) {
      if ("-=_+:".indexOf(joined.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells a line that announces the data, as {@code [Data]}, {@code >>>Begin<<<} and {@code End
   * Comments} do.
   */
  static boolean isMarker(ClassifiedRow row) {
    String text = String.join(" ", row.cells).strip().toLowerCase(Locale.ROOT);
    boolean framed =
        text.length() > 3
            && "*<>=-_~".indexOf(text.charAt(0)) >= 0
            && text.charAt(1) == text.charAt(0);
    boolean section = text.startsWith("[") && text.indexOf(']') == text.length() - 1;
    boolean spoken =
        text.startsWith("begin ")
            || text.startsWith("end comment")
            || text.startsWith("end header")
            || text.startsWith("end of ");
    return row.values.isEmpty()
        && (framed
            || (section && !row.cell(0).isEmpty())
            || (spoken && !row.cell(1).equals("end")));
  }

  /** Tells whether at least half of what the row has above the value columns is a known unit. */
  static boolean areKnown(ClassifiedRow row, BitSet valueColumns) {
    int known = 0;
    int unknown = 0;
    for (int i = valueColumns.nextSetBit(0); i >= 0; i = valueColumns.nextSetBit(i + 1)) {
      if (isUnit(row.cell(i))) {
        known++;
      } else if (row.words.get(i) && !row.cell(i).equals("-")) {
        unknown++;
      }
    }
    return known > 0 && known >= unknown;
  }

  /** Tells whether the row has a known unit above every value column. */
  static boolean areAllKnown(ClassifiedRow row, BitSet valueColumns) {
    return valueColumns.stream().allMatch(i -> isUnit(row.cell(i)) || row.cell(i).equals("-"));
  }

  /** Tells whether a word in a column of values is a slip or a remark in the place of one. */
  static boolean isFailedValue(String cell) {
    if (isUnit(cell)) {
      return false;
    }
    int digits = 0;
    int letters = 0;
    for (int i = 0; i < cell.length(); i++) {
      digits += Character.isDigit(cell.charAt(i)) ? 1 : 0;
      letters += Character.isLetter(cell.charAt(i)) ? 1 : 0;
    }
    boolean startsAsName = Character.isLetter(cell.charAt(0)) && "lIOo".indexOf(cell.charAt(0)) < 0;
    return (digits > 0 && digits >= letters && !startsAsName)
        || CellText.isSpreadsheetError(cell)
        || words("n/a n.a. n.d. null error ?").contains(cell.toLowerCase(Locale.ROOT));
  }

  private static boolean isUnit(String cell) {
    if (cell.length() > 2 && "([".indexOf(cell.charAt(0)) >= 0) {
      String inside = cell.substring(1, cell.length() - 1);
      return ")]".indexOf(cell.charAt(cell.length() - 1)) >= 0
          && new NumberScanner().scan(inside) == NumberScanner.TEXT;
    }
    if (cell.isEmpty() || cell.equalsIgnoreCase("n/a")) {
      return false;
    }
    for (String factor : (cell.startsWith("1/") ? cell.substring(2) : cell).split("[/*· ]", -1)) {
      int end = factor.length();
      while (end > 0 && "^-−⁻¹²³123".indexOf(factor.charAt(end - 1)) >= 0) {
        end--;
      }
      // A1 and y2 are names; m2, s-1 and cm^3 are units.
      boolean numberedName = end == 1 && factor.length() == 2 && cell.length() == 2;
      if (end == 0
          || !isSimple(factor.substring(0, end))
          || (numberedName && cell.charAt(0) != 'm')) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSimple(String unit) {
    String word = unit.toLowerCase(Locale.ROOT);
    return SYMBOLS.contains(unit)
        || (PREFIXES.indexOf(unit.charAt(0)) >= 0 && SYMBOLS.contains(unit.substring(1)))
        || WORDS.contains(word)
        || (word.endsWith("s") && WORDS.contains(word.substring(0, word.length() - 1)));
  }
}
