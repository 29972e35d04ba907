package io.tacfit.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells in aligned columns: the first to the left, the others to the right. Not thread-safe. */
public final class AlignedText {
  private final List<List<String>> rows = new ArrayList<>();

  private final List<Integer> widths = new ArrayList<>();

  /** Starts with no rows. */
  public AlignedText() {}

  /** Adds a row, and returns this. */
  public AlignedText add(String... cells) {
    // A label may hold a line break or an escape sequence.
    rows.add(Arrays.stream(cells).map(cell -> cell.replaceAll("\\p{Cntrl}", " ")).toList());
    return this;
  }

  /** Returns the lines so far and forgets them. Later ones get columns at least as wide. */
  public String take() {
    String lines = toString();
    rows.clear();
    return lines;
  }

  /** Returns the lines, each ending in a newline. */
  @Override
  public String toString() {
    for (List<String> row : rows) {
      for (int j = 0; j < row.size(); j++) {
        if (j == widths.size()) {
          widths.add(0);
        }
        widths.set(j, Math.max(widths.get(j), row.get(j).length()));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int j = 0; j < row.size(); j++) {
        String padding = " ".repeat(widths.get(j) - row.get(j).length());
        line.append(j == 0 ? row.get(j) + padding : "  " + padding + row.get(j));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
