package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first rows of a file, and the pattern of values that most of them share. */
public final class LeadingRows {
  private static final int ROWS = 400;
  private static final int CELLS = 200_000;

  /** Rows of fewer than two values may be a long preamble, so this many more of them are read. */
  private static final int LONGEST_PREAMBLE = 5000;

  private static final int FEWEST_IN_TABLE = 3;

  /** The rows that are neither blank nor comments. */
  public final List<ClassifiedRow> rows = new ArrayList<>();

  final List<ClassifiedRow> comments = new ArrayList<>();
  final int linesAbove;
  private int cells;
  private int fullRows;

  public LeadingRows(int linesAbove) {
    this.linesAbove = linesAbove;
  }

  /** Adds a row, and tells whether more are wanted. */
  public boolean add(Row row) {
    if (!row.isBlank()) {
      ClassifiedRow copy = ClassifiedRow.of(row);
      (copy.comment ? comments : rows).add(copy);
      cells += row.count;
      fullRows += !copy.comment && (copy.values.cardinality() > 1 || copy.values.get(0)) ? 1 : 0;
    }
    return fullRows < ROWS && rows.size() < LONGEST_PREAMBLE && cells < CELLS;
  }

  /** Takes rows such as {@code #1,0.5} for data, if there is no other. */
  void admitLabelledRows() {
    if (typical(false) != null) {
      return;
    }
    for (ClassifiedRow row : comments) {
      if (row.mayStartWithLabel() && !row.values.isEmpty()) {
        rows.add(row);
      }
    }
  }

  /**
   * Returns the first row with the commonest pattern of values, or null if no row has any. Rows of
   * several values count for more, so that a short table outweighs the settings listed above it.
   */
  public @Nullable ClassifiedRow typical(boolean sameWidth) {
    Map<BitSet, Integer> counts = new HashMap<>();
    Map<BitSet, ClassifiedRow> firsts = new HashMap<>();
    ClassifiedRow best = null;
    long bestWeight = 1;
    int bestCount = 0;
    for (ClassifiedRow row : rows) {
      BitSet pattern = (BitSet) row.values.clone();
      long values = pattern.cardinality();
      if (sameWidth) {
        pattern.set(row.size());
      }
      int count = counts.getOrDefault(pattern, 0) + 1;
      counts.put(pattern, count);
      firsts.putIfAbsent(pattern, row);
      // A pattern seen only once is more likely an accident.
      long weight = (10L * count - 9) * (values < 2 ? values : values + 2);
      if (weight >= bestWeight) {
        bestWeight = weight;
        best = firsts.get(pattern);
        bestCount = count;
      }
    }
    return best == null ? null : earlierTable(withCommonestWords(best, sameWidth), bestCount);
  }

  /**
   * Settings above a table may have numbers in its very columns, but their names tell them apart.
   */
  private ClassifiedRow withCommonestWords(ClassifiedRow first, boolean sameWidth) {
    Map<BitSet, List<ClassifiedRow>> kinds = new LinkedHashMap<>();
    for (ClassifiedRow row : rows) {
      if (row.values.equals(first.values) && (!sameWidth || row.size() == first.size())) {
        kinds.computeIfAbsent(row.words, words -> new ArrayList<>()).add(row);
      }
    }
    return Collections.max(kinds.values(), Comparator.comparingInt(List::size)).get(0);
  }

  /**
   * Returns the first row of a table of comparable length that has a header and ends before
   * another's.
   */
  private ClassifiedRow earlierTable(ClassifiedRow commonest, int count) {
    int limit = rows.indexOf(commonest);
    for (int start = 1, end = 1; start < limit; start = end) {
      while (end < limit && rows.get(end).looksLike(rows.get(start))) {
        end++;
      }
      ClassifiedRow first = rows.get(start);
      if (end - start >= Math.max(FEWEST_IN_TABLE, count / 2.0)
          && first.values.cardinality() > Math.max(1, first.words.cardinality())
          && rows.get(start - 1).couldBeNames()
          && rows.subList(end, limit).stream().anyMatch(ClassifiedRow::couldBeNames)) {
        return first;
      }
    }
    return commonest;
  }

  /** Returns the commonest number of cells from this row on, and the smaller of equals. */
  int commonestWidth(int start) {
    Map<Integer, Integer> counts = new HashMap<>();
    int best = 0;
    for (ClassifiedRow row : rows.subList(start, rows.size())) {
      int count = counts.getOrDefault(row.size(), 0) + 1;
      counts.put(row.size(), count);
      int lead = count - counts.getOrDefault(best, 0);
      best = lead > 0 || (lead == 0 && row.size() < best) ? row.size() : best;
    }
    return best;
  }

  /** Returns the greatest used width from this row on. */
  int widest(int start) {
    int width = 0;
    for (ClassifiedRow row : rows.subList(start, rows.size())) {
      width = Math.max(width, row.usedWidth());
    }
    return width;
  }

  /** Tells whether rows of one width, with several values, use commas consistently in numbers. */
  public boolean hasCommasInNumbers() {
    ClassifiedRow typical = typical(true);
    if (typical == null || typical.values.cardinality() < 2) {
      return false;
    }
    NumberScanner scanner = new NumberScanner();
    int commas = 0;
    boolean decimalComma = false;
    boolean point = false;
    int alike = 0;
    int others = 0;
    for (ClassifiedRow row : rows) {
      if (row.size() != typical.size() || row.values.isEmpty()) {
        others += row.values.isEmpty() ? 0 : 1;
        continue;
      }
      alike++;
      boolean comma = false;
      for (String cell : row.cells) {
        byte shape = scanner.scan(cell);
        comma |= shape != NumberScanner.TEXT && cell.contains(",");
        decimalComma |= shape == NumberScanner.COMMA;
        point |= shape == NumberScanner.POINT || shape == NumberScanner.POINT_OR_THOUSANDS;
      }
      commas += comma ? 1 : 0;
    }
    return commas > 0 && alike > 2 * others && !(decimalComma && point);
  }

  /** Returns the mean share of a row's filled cells that are values. */
  public double purity() {
    double sum = 0;
    for (ClassifiedRow row : rows) {
      int values = row.values.cardinality();
      sum += values / Math.max(1.0, values + row.words.cardinality());
    }
    return sum / Math.max(1, rows.size());
  }
}
