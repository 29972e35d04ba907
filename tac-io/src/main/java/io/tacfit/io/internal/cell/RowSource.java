package io.tacfit.io.internal.cell;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The records of a text or a sheet, in order. */
@FunctionalInterface
public interface RowSource {
  /** Fills the row, or returns false at the end. */
  boolean next(Row row) throws IOException;

  /**
   * Returns these records with the cells emptied that spell one of some words, or equal one of some
   * numbers.
   */
  default RowSource without(List<String> missing) {
    if (missing.isEmpty()) {
      return this;
    }
    NumberScanner scanner = new NumberScanner();
    Set<Double> codes = new HashSet<>();
    for (String word : missing) {
      if (scanner.scan(word) == NumberScanner.UNMARKED
          || scanner.scan(word) == NumberScanner.POINT) {
        codes.add(scanner.value);
      }
    }
    return row -> {
      boolean more = next(row);
      for (int i = 0; more && i < row.count; i++) {
        byte shape = scanner.scanPlain(row.bytes, row.starts[i], row.ends[i]);
        // -999.00 is the code -999, but 1,000 may not be the code 1.
        boolean plain = shape != NumberScanner.TEXT && shape < NumberScanner.POINT_OR_THOUSANDS;
        if ((plain && codes.contains(scanner.value)) || missing.contains(row.text(i))) {
          row.empty(i);
        }
      }
      return more;
    };
  }
}
