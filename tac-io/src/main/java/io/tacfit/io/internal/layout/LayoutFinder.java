package io.tacfit.io.internal.layout;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's first run of rows that look alike, and its header by working upward from there. A
 * row below the header that could be damaged data is kept, so that it is reported and not passed
 * over.
 */
public final class LayoutFinder {
  /** Names are seldom more rows than this above the data: units, comments, a marker and a rule. */
  private static final int TALLEST_HEADER = 6;

  /** So few rows of numbers above a header are settings, if they are few beside the table too. */
  private static final int MOST_STRAY_ROWS = 2;

  private final LeadingRows sample;
  private final List<ClassifiedRow> rows;
  private final char delimiter;
  private final ClassifiedRow typical;
  private final BitSet valueColumns;
  private final int firstTypical;
  private final List<String> notices = new ArrayList<>();

  /** The delimiter is {@code DETECT} for a sheet, whose cells are always in their columns. */
  public static TableLayout find(LeadingRows sample, char delimiter, Options options) {
    sample.admitLabelledRows();
    if (sample.rows.isEmpty()) {
      throw new InputException(
          options.skippedLines > 0 ? "nothing is left after --skip" : "it is empty");
    }
    return new LayoutFinder(sample, delimiter)
        .find(options.header, options.expectedNames, options.transposed);
  }

  private LayoutFinder(LeadingRows sample, char delimiter) {
    this.sample = sample;
    this.delimiter = delimiter;
    rows = sample.rows;
    ClassifiedRow found = sample.typical(delimiter == Options.WHITESPACE);
    typical = found != null ? found : rows.get(rows.size() - 1);
    valueColumns = typical.values;
    int first = nextComplete(0);
    while (!valueColumns.isEmpty() && isPreamble(first)) {
      first = nextComplete(endOfRun(first));
    }
    firstTypical = first;
  }

  private int nextComplete(int from) {
    int index = from;
    while (index < rows.size() && !isComplete(rows.get(index))) {
      index++;
    }
    return index;
  }

  private int endOfRun(int from) {
    int index = from;
    while (index < rows.size() && isComplete(rows.get(index))) {
      index++;
    }
    return index;
  }

  /** Tells whether a run of rows only happens to have numbers where the table has. */
  private boolean isPreamble(int start) {
    int end = endOfRun(start);
    int next = nextComplete(end);
    if (next == rows.size()) {
      return false;
    }
    List<ClassifiedRow> between = rows.subList(end, next);
    boolean headerFollows =
        between.stream()
            .anyMatch(
                row ->
                    row.couldBeNames()
                        && !hasFailedValue(row)
                        && row.words.intersects(valueColumns)
                        && row.values.isEmpty());
    boolean markerFollows =
        between.stream()
            .anyMatch(row -> row.values.isEmpty() && !row.words.isEmpty() && !hasFailedValue(row));
    boolean headed =
        rows.subList(0, start).stream()
            .anyMatch(row -> row.couldBeNames() && row.usedWidth() == typical.usedWidth());
    boolean unlike =
        rows.subList(start, end).stream().noneMatch(row -> row.words.equals(typical.words));
    boolean few = end - start <= MOST_STRAY_ROWS && endOfRun(next) - next > 2 * (end - start);
    return (unlike || few) && (headerFollows || (markerFollows && !headed));
  }

  private TableLayout find(@Nullable Boolean header, List<String> expected, boolean transposed) {
    if (header != null && !header) {
      return headerless(0);
    }
    int index = valueColumns.isEmpty() ? 0 : withExpectedName(findHeader(), expected);
    if (header != null) {
      ClassifiedRow commented = index < 0 ? commentedHeader(0, expected) : null;
      return commented != null ? headed(commented, 0, true) : headed(rows.get(0), 1, true);
    }
    // Above series in rows, a line that does not span them is a setting.
    boolean inRows = transposed || labelsRow(expected, index);
    if (index >= 0 && !(inRows && rows.get(index).usedWidth() < valueColumns.length() - 1)) {
      noteTitles(index);
      return headed(rows.get(index), index + 1, false);
    }
    int start = firstTypical;
    while (start > 0
        && mayBeData(rows.get(start - 1))
        && !(inRows && !touchesNext(start - 1))
        && !isCount(rows.get(start - 1))
        && !isSetting(start - 1)) {
      start--;
    }
    noteTitles(start);
    ClassifiedRow commented = commentedHeader(start, expected);
    if (commented != null) {
      notices.add(
          "took the names from the comment on line "
              + commented.line
              + " (--header no ignores it)");
      return headed(commented, start, false);
    }
    return headerless(start);
  }

  /** Tells whether the first name asked for starts a row of data and is not in the header. */
  private boolean labelsRow(List<String> expected, int header) {
    return !expected.isEmpty()
        && (header < 0
            || rows.get(header).cells.stream().noneMatch(expected.get(0)::equalsIgnoreCase))
        && rows.subList(firstTypical, rows.size()).stream()
            .anyMatch(
                row ->
                    row.values.intersects(valueColumns)
                        && row.cell(0).equalsIgnoreCase(expected.get(0)));
  }

  private int findHeader() {
    int found = -1;
    for (int i = firstTypical - 1; i >= 0 && found < 0; i--) {
      ClassifiedRow row = rows.get(i);
      if (isHeader(row)) {
        found = i;
      } else if (isSetting(i)
          || (delimiter == Options.WHITESPACE
              && !mayBeData(row)
              && !isUnderHeader(row)
              && !Units.isMarker(row))) {
        break;
      }
    }
    return found < 0 ? findHeaderWithNumbers() : topOfHeader(found);
  }

  /**
   * Climbs from the lowest row of text past units and comments, to the names that they belong to.
   */
  private int topOfHeader(int lowest) {
    int top = lowest;
    boolean below = false;
    for (int i = lowest; i > 0 && lowest - i < TALLEST_HEADER && touchesNext(i - 1); i--) {
      ClassifiedRow row = rows.get(i);
      ClassifiedRow above = rows.get(i - 1);
      boolean units = Units.areKnown(row, valueColumns);
      below |= units || (i == top && isUnderHeader(row));
      if (below
          && (isFullHeader(above)
              || (units
                  && i == top
                  && isHeaderWithNumbers(above)
                  && above.words.get(0)
                  && above.usedWidth() > 2))) {
        top = i - 1;
        below = false;
      } else if (!above.values.isEmpty()) {
        break;
      }
    }
    return top;
  }

  /**
   * Some programs end every line twice, so a gap is only what is wider than that between the data.
   */
  private boolean touchesNext(int index) {
    int spacing =
        firstTypical + 1 < rows.size()
            ? rows.get(firstTypical + 1).line - rows.get(firstTypical).lastLine
            : 1;
    return rows.get(index + 1).line - rows.get(index).lastLine <= Math.min(2, spacing);
  }

  /** Prefers a nearby row that has the first name asked for, if the header found lacks it. */
  private int withExpectedName(int found, List<String> expected) {
    Predicate<ClassifiedRow> names =
        row -> aligned(row).cells.stream().anyMatch(cell -> cell.equalsIgnoreCase(expected.get(0)));
    if (expected.isEmpty() || (found >= 0 && names.test(rows.get(found)))) {
      return found;
    }
    for (int i = firstTypical - 1; i >= Math.max(0, firstTypical - TALLEST_HEADER); i--) {
      if (names.test(rows.get(i)) && aligned(rows.get(i)).usedWidth() >= valueColumns.length()) {
        return i;
      }
    }
    return found;
  }

  /** Finds a header such as {@code time,10,20}. */
  private int findHeaderWithNumbers() {
    for (int i = firstTypical - 1; i >= 0 && !isSetting(i); i--) {
      ClassifiedRow row = rows.get(i);
      if (isHeaderWithNumbers(row)) {
        notices.add(
            "took line "
                + row.line
                + " for the header, numbers and all (--header no reads it as data)");
        return i;
      }
      if (!mayBeData(row) && !isUnderHeader(row)) {
        break;
      }
    }
    return -1;
  }

  private boolean isHeaderWithNumbers(ClassifiedRow row) {
    return row.usedWidth() == typical.usedWidth()
        && row.words.intersects(valueColumns)
        && !hasFailedValue(row)
        && !row.isSetting();
  }

  /**
   * Tells a name with its value from a damaged row, by its colon or by others of its kind beside
   * it.
   */
  private boolean isSetting(int index) {
    return (rows.get(index).isSetting() && !isHeader(rows.get(index)))
        || (isNamedValue(index)
            && (!touchesNext(index)
                || isNamedValue(index - 1)
                || isNamedValue(index + 1)
                || Units.isMarker(rows.get(index + 1))));
  }

  private boolean isNamedValue(int index) {
    return index >= 0
        && index < firstTypical
        && valueColumns.get(0)
        && rows.get(index).words.get(0)
        && rows.get(index).values.cardinality() == 1
        && rows.get(index).words.cardinality() == 1
        && !hasFailedValue(rows.get(index));
  }

  /** Tells a line such as a count of rows or a wavelength, which has too few numbers to be data. */
  private boolean isCount(ClassifiedRow row) {
    return row.words.isEmpty()
        && !row.values.isEmpty()
        && row.size() < typical.usedWidth()
        && (row.size() == 1 || delimiter == Options.WHITESPACE)
        && delimiter != Options.DETECT;
  }

  private boolean isComplete(ClassifiedRow row) {
    BitSet lacking = (BitSet) valueColumns.clone();
    lacking.andNot(row.values);
    return lacking.isEmpty() && (delimiter != Options.WHITESPACE || row.size() == typical.size());
  }

  private boolean mayBeData(ClassifiedRow row) {
    boolean prose = delimiter == Options.WHITESPACE && row.size() != typical.size();
    return row.words.isEmpty()
        || (!prose
            && row.size() > 1
            && (row.values.intersects(valueColumns) || hasFailedValue(row)));
  }

  private boolean isHeader(ClassifiedRow row) {
    ClassifiedRow names = aligned(row);
    if (names.values.intersects(valueColumns)
        || names.words.isEmpty()
        || Units.isRule(row)
        || Units.isMarker(row)
        || names.isSetting()) {
      return false;
    }
    if (delimiter == Options.WHITESPACE) {
      return names.size() == typical.size();
    }
    // One word is a title, unless it is the only name, or the name beside an unnamed index.
    return names.words.cardinality() > 1
        || typical.usedWidth() == 1
        || (names.usedWidth() > 1 && names.words.intersects(valueColumns));
  }

  /** Tells a header with a name of its own for every column of values from a row of groups. */
  private boolean isFullHeader(ClassifiedRow row) {
    ClassifiedRow names = aligned(row);
    Set<String> distinct = new HashSet<>();
    for (int i = valueColumns.nextSetBit(0); i >= 0; i = valueColumns.nextSetBit(i + 1)) {
      if (!distinct.add(names.cell(i)) || (i > 0 && names.cell(i).isEmpty())) {
        return false;
      }
    }
    return isHeader(row) && !row.isSetting();
  }

  private boolean isUnderHeader(ClassifiedRow row) {
    return Units.isRule(row) || Units.areKnown(row, valueColumns) || isDamagedData(row);
  }

  private boolean isDamagedData(ClassifiedRow row) {
    for (int i = row.words.nextSetBit(0); i >= 0; i = row.words.nextSetBit(i + 1)) {
      for (int r = firstTypical; r < rows.size() && !valueColumns.get(i); r++) {
        if (rows.get(r).cell(i).equals(row.cell(i))) {
          return true;
        }
      }
    }
    return hasFailedValue(row);
  }

  private boolean hasFailedValue(ClassifiedRow row) {
    for (int i = row.words.nextSetBit(0); i >= 0; i = row.words.nextSetBit(i + 1)) {
      if (valueColumns.get(i) && Units.isFailedValue(row.cell(i))) {
        return true;
      }
    }
    return false;
  }

  private ClassifiedRow aligned(ClassifiedRow header) {
    return HeaderNames.align(header, typical, rows.subList(firstTypical, rows.size()), delimiter);
  }

  /** Returns the names in the last comment above the data, as NumPy and gnuplot files have them. */
  private @Nullable ClassifiedRow commentedHeader(int start, List<String> expected) {
    ClassifiedRow found = null;
    for (ClassifiedRow comment : sample.comments) {
      if (comment.line < rows.get(start).line && comment.cell(0).startsWith("#")) {
        ClassifiedRow names = HeaderNames.uncomment(comment, typical, delimiter);
        if (isHeader(names) && aligned(names).usedWidth() == typical.usedWidth()) {
          found = (found != null && isUnitsOf(found, names, expected)) ? found : names;
        } else if (!names.words.isEmpty() && !Units.isRule(names)) {
          found = null;
        }
      }
    }
    return found;
  }

  /** Names such as Counts are units too, so a comment with only some units may be the header. */
  private boolean isUnitsOf(ClassifiedRow above, ClassifiedRow row, List<String> expected) {
    Predicate<ClassifiedRow> asked =
        names ->
            !expected.isEmpty() && names.cells.stream().anyMatch(expected.get(0)::equalsIgnoreCase);
    if (!Units.areKnown(row, valueColumns) || asked.test(above) != asked.test(row)) {
      return Units.areKnown(row, valueColumns) && asked.test(above);
    }
    return !above.isSetting() || Units.areAllKnown(row, valueColumns);
  }

  /** Between spaces, a name too many may be half of another, which would move all after it. */
  private @Nullable String surplusNames(ClassifiedRow header, ClassifiedRow aligned) {
    if (delimiter != Options.WHITESPACE
        || aligned.size() <= typical.size()
        || header.close.isEmpty()
        || aligned.cell(typical.size()).startsWith("#")) {
      return null;
    }
    return "line "
        + header.line
        + " has "
        + aligned.size()
        + " names for "
        + typical.size()
        + " columns: "
        + header.quoted()
        + "; put quotes around names that hold a space, or give --skip "
        + header.lastLine
        + " --header no";
  }

  private Set<String> titleStems(int headerLine, int dataLine) {
    Set<String> stems = new HashSet<>();
    rows.stream().filter(row -> row.line < headerLine).forEach(row -> stems.add(row.stem()));
    sample.comments.stream()
        .filter(row -> row.line < dataLine)
        .forEach(row -> stems.add(row.stem()));
    stems.remove("");
    return stems;
  }

  private TableLayout headed(ClassifiedRow header, int next, boolean stated) {
    ClassifiedRow aligned = aligned(header);
    if (aligned.size() > header.size()) {
      notices.add("the header is one name short: took the first column for row names, as R writes");
    }
    int linesAbove = header.lastLine;
    boolean unitsSeen = false;
    for (int i = next; i < firstTypical; i++) {
      ClassifiedRow row = rows.get(i);
      boolean text =
          // An oscilloscope puts its settings beside the units, where the data have no cells.
          (row.values.isEmpty()
                  || (row.values.nextSetBit(0) >= typical.usedWidth()
                      && Units.areKnown(row, valueColumns)))
              && (row.words.intersects(valueColumns) || (row.size() == 1 && !row.words.isEmpty()))
              && !isDamagedData(row);
      boolean units = text && !unitsSeen && (stated || Units.areKnown(row, valueColumns));
      if (!text
          && !Units.isRule(row)
          && !(isCount(row) && row.size() == 1 && i == firstTypical - 1 && i == next)) {
        break;
      }
      unitsSeen |= units && !Units.isRule(row);
      notices.add(
          "skipped line "
              + row.line
              + (units && !Units.isRule(row) ? " as a row of units: " : " under the header: ")
              + row.quoted());
      linesAbove = row.lastLine;
    }
    List<String> names =
        HeaderNames.tidy(aligned.cells, delimiter == Options.DETECT ? sample.widest(next) : 0);
    boolean fits =
        typical.usedWidth() > 1
            && aligned.usedWidth() >= typical.usedWidth()
            && !aligned.cell(Math.max(0, valueColumns.length() - 1)).isEmpty();
    return new TableLayout(
        names,
        true,
        linesAbove,
        valueColumns,
        sample.commonestWidth(next),
        fits,
        notices,
        titleStems(header.line, typical.line),
        surplusNames(header, aligned));
  }

  private TableLayout headerless(int start) {
    int width = delimiter == Options.DETECT ? sample.widest(start) : typical.size();
    List<String> names = Collections.nCopies(width, "");
    int linesAbove = start == 0 ? sample.linesAbove : rows.get(start).line - 1;
    return new TableLayout(
        names,
        false,
        linesAbove,
        valueColumns,
        width,
        false,
        notices,
        titleStems(linesAbove + 1, typical.line),
        null);
  }

  private void noteTitles(int count) {
    if (count > 0) {
      int last = rows.get(count - 1).line;
      String lines = count == 1 ? "line " + last : "lines " + rows.get(0).line + " to " + last;
      notices.add(
          "skipped "
              + lines
              + " above the table: "
              + rows.get(0).quoted()
              + " (see --skip and --header)");
    }
  }
}
