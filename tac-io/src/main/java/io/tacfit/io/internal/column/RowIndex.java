package io.tacfit.io.internal.column;

import io.tacfit.io.internal.options.Options;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The line of each row, and the rows whose cells cannot be matched to columns. */
final class RowIndex implements IntUnaryOperator {
  private final CellStore[] columns;
  private final String remedy;
  private final Map<Integer, Integer> raggedCounts = new HashMap<>();

  // Only the rows that do not follow on from the line before are listed.
  private int[] jumpRows = new int[4];
  private int[] jumpLines = new int[4];
  private int jumps;
  private int lastLine = -1;
  private int size;

  RowIndex(CellStore[] columns, char delimiter) {
    this.columns = columns;
    remedy =
        switch (delimiter) {
          case ',' -> "put quotes around cells that hold a comma, or check --delimiter and --skip";
          case Options.WHITESPACE -> "write NA for an empty cell, or check --delimiter and --skip";
          default -> "correct it, or check --delimiter and --skip";
        };
  }

  /** Adds a row and returns its index. */
  int add(int line) {
    if (line != lastLine + 1) {
      if (jumps == jumpRows.length) {
        jumpRows = Arrays.copyOf(jumpRows, 2 * jumps);
        jumpLines = Arrays.copyOf(jumpLines, 2 * jumps);
      }
      jumpRows[jumps] = size;
      jumpLines[jumps++] = line;
    }
    lastLine = line;
    return size++;
  }

  void addRagged(int line, int cellCount) {
    raggedCounts.put(add(line), cellCount);
  }

  int size() {
    return size;
  }

  /** Tells a row of a wider table in which only one cell is filled. */
  boolean hasOneCell(int row) {
    return columns.length > 1
        && Arrays.stream(columns).filter(cells -> cells.shape(row) != CellStore.MISSING).count()
            == 1;
  }

  boolean hasRagged() {
    return !raggedCounts.isEmpty();
  }

  /** Says what is wrong with a ragged row, to follow "the line"; null for any other row. */
  @Nullable String fault(int row) {
    Integer count = raggedCounts.get(row);
    return count == null
        ? null
        : "has "
            + count
            + (count == 1 ? " cell" : " cells")
            + " for "
            + columns.length
            + " columns; "
            + remedy;
  }

  @Override
  public int applyAsInt(int row) {
    int found = Arrays.binarySearch(jumpRows, 0, jumps, row);
    int jump = found >= 0 ? found : -found - 2;
    return jumpLines[jump] + row - jumpRows[jump];
  }
}
