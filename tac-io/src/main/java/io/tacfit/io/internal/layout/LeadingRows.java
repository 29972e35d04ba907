package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first rows of a file, and the pattern of values that most of them share. */
public final class LeadingRows {
  private static final int ROWS = 400;
  private static final int CELLS = 200_000;

  /** The rows that are neither blank nor comments. */
  public final List<ClassifiedRow> rows = new ArrayList<>();

  final List<ClassifiedRow> comments = new ArrayList<>();
  final int linesAbove;
  private int cells;

  public LeadingRows(int linesAbove) {
    this.linesAbove = linesAbove;
  }

  /** Adds a row, and tells whether more are wanted. */
  public boolean add(Row row) {
    if (!row.isBlank()) {
      ClassifiedRow copy = ClassifiedRow.of(row);
      (copy.comment ? comments : rows).add(copy);
      cells += row.count;
    }
    return rows.size() < ROWS && cells < CELLS;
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
      }
    }
    return best;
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
