package io.tacfit.io.internal.layout;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header by working upward from the first typical row of data. Whatever lies below the
 * header is data, units and underlining apart, so a damaged row is reported and not passed over.
 */
public final class LayoutFinder {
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
    return new LayoutFinder(sample, delimiter).find(options.header);
  }

  private LayoutFinder(LeadingRows sample, char delimiter) {
    this.sample = sample;
    this.delimiter = delimiter;
    rows = sample.rows;
    ClassifiedRow found = sample.typical(delimiter == Options.WHITESPACE);
    typical = found != null ? found : rows.get(rows.size() - 1);
    valueColumns = typical.values;
    int first = 0;
    while (!isComplete(rows.get(first))) {
      first++;
    }
    firstTypical = first;
  }

  private TableLayout find(@Nullable Boolean header) {
    if (header != null && !header) {
      return headerless(0);
    }
    int index = valueColumns.isEmpty() ? 0 : findHeader();
    if (header != null) {
      ClassifiedRow commented = index < 0 ? commentedHeader(0) : null;
      return commented != null ? headed(commented, 0, true) : headed(rows.get(0), 1, true);
    }
    if (index >= 0) {
      noteTitles(index);
      return headed(rows.get(index), index + 1, false);
    }
    int start = firstTypical;
    while (start > 0 && mayBeData(rows.get(start - 1))) {
      start--;
    }
    noteTitles(start);
    ClassifiedRow commented = commentedHeader(start);
    if (commented != null) {
      notices.add(
          "took the names from the comment on line "
              + commented.line
              + " (--header no ignores it)");
      return headed(commented, start, false);
    }
    return headerless(start);
  }

  private int findHeader() {
    int found = -1;
    for (int i = firstTypical - 1; i >= 0 && found < 0; i--) {
      ClassifiedRow row = rows.get(i);
      if (isHeader(row)) {
        found = i;
      } else if (delimiter == Options.WHITESPACE && !mayBeData(row) && !isUnderHeader(row)) {
        break;
      }
    }
    if (found < 0) {
      return findHeaderWithNumbers();
    }
    while (found > 0
        && rows.get(found - 1).lastLine + 1 == rows.get(found).line
        && isFullHeader(rows.get(found - 1))
        && isUnderHeader(rows.get(found))) {
      found--;
    }
    return found;
  }

  /** Finds a header such as {@code time,10,20}. */
  private int findHeaderWithNumbers() {
    for (int i = firstTypical - 1; i >= 0; i--) {
      ClassifiedRow row = rows.get(i);
      if (row.usedWidth() == typical.usedWidth()
          && row.words.intersects(valueColumns)
          && !hasFailedValue(row)) {
        notices.add(
            "took line "
                + row.line
                + " for the header, numbers and all (--header no reads it as data)");
        return i;
      }
    }
    return -1;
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
    if (names.values.intersects(valueColumns) || names.words.isEmpty() || Units.isRule(row)) {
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
    return isHeader(row) && !row.cell(0).endsWith(":");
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
  private @Nullable ClassifiedRow commentedHeader(int start) {
    ClassifiedRow found = null;
    for (ClassifiedRow comment : sample.comments) {
      if (comment.line < rows.get(start).line && comment.cell(0).startsWith("#")) {
        ClassifiedRow names = HeaderNames.uncomment(comment, typical, delimiter);
        if (isHeader(names) && aligned(names).usedWidth() == typical.usedWidth()) {
          found = found != null && Units.areKnown(names, valueColumns) ? found : names;
        } else if (!names.words.isEmpty() && !Units.isRule(names)) {
          found = null;
        }
      }
    }
    return found;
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
      if (Units.isRule(row)) {
        notices.add("skipped line " + row.line + " under the header: " + row.quoted());
      } else {
        boolean units =
            row.values.isEmpty()
                && (stated
                    ? row.words.intersects(valueColumns)
                    : Units.areKnown(row, valueColumns));
        if (unitsSeen || !units || isDamagedData(row)) {
          break;
        }
        unitsSeen = true;
        notices.add("skipped line " + row.line + " as a row of units: " + row.quoted());
      }
      linesAbove = row.lastLine;
    }
    List<String> names =
        HeaderNames.tidy(aligned.cells, delimiter == Options.DETECT ? sample.widest(next) : 0);
    boolean fits =
        typical.usedWidth() > 1
            && aligned.usedWidth() >= typical.usedWidth()
            && !aligned.cell(Math.max(0, valueColumns.length() - 1)).isEmpty();
    return new TableLayout(
        names, true, linesAbove, valueColumns, sample.commonestWidth(next), fits, notices);
  }

  private TableLayout headerless(int start) {
    int width = delimiter == Options.DETECT ? sample.widest(start) : typical.size();
    List<String> names = Collections.nCopies(width, "");
    int linesAbove = start == 0 ? sample.linesAbove : rows.get(start).line - 1;
    return new TableLayout(names, false, linesAbove, valueColumns, width, false, notices);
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
