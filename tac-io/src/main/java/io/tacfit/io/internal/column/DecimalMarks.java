package io.tacfit.io.internal.column;

import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.options.Options;
import java.util.List;

/** Decides each column's decimal mark: from the column, else the file, else the delimiter. */
final class DecimalMarks {
  private final char stated;
  private final char delimiter;
  private boolean filePoints;
  private boolean fileCommas;

  DecimalMarks(List<CellStore> columns, char stated, char delimiter) {
    this.stated = stated;
    this.delimiter = delimiter;
    for (CellStore column : columns) {
      // A stray "1,2" among notes says nothing about the numbers elsewhere.
      if (column.numberCount() > column.count(NumberScanner.TEXT)) {
        filePoints |= column.count(NumberScanner.POINT) > 0;
        fileCommas |= column.count(NumberScanner.COMMA) > 0;
      }
    }
  }

  /** Returns the mark that the column's unambiguous cells must have. */
  char required(CellStore column) {
    if (stated != Options.DETECT) {
      return stated;
    }
    return column.count(NumberScanner.COMMA) > column.count(NumberScanner.POINT) ? ',' : '.';
  }

  /** Returns the mark under which to read cells like 1,234, or {@code DETECT} to refuse them. */
  char forDoubtful(CellStore column, String name, List<String> notices) {
    boolean points = column.count(NumberScanner.POINT) > 0;
    boolean commas = column.count(NumberScanner.COMMA) > 0;
    if (stated != Options.DETECT || points != commas) {
      return required(column);
    }
    int doubtfulPoints = column.count(NumberScanner.POINT_OR_THOUSANDS);
    int doubtfulCommas = column.count(NumberScanner.COMMA_OR_THOUSANDS);
    if (points || doubtfulPoints + doubtfulCommas == 0) {
      return Options.DETECT;
    }
    if (filePoints != fileCommas) {
      if (filePoints ? doubtfulCommas == 0 : doubtfulPoints == 0) {
        return filePoints ? '.' : ',';
      }
      if (delimiter == (filePoints ? ';' : ',')) {
        return Options.DETECT;
      }
      notices.add(
          "column "
              + name
              + ": read "
              + (filePoints ? "commas" : "points")
              + " as thousands separators, going by the other columns (--decimal overrides)");
      return filePoints ? '.' : ',';
    }
    if (doubtfulCommas == 0 && delimiter == ',') {
      return '.';
    }
    if (filePoints) {
      return Options.DETECT;
    }
    if (doubtfulCommas == 0 && delimiter == Options.WHITESPACE) {
      return '.';
    }
    if (doubtfulPoints == 0 && delimiter == ';') {
      return ',';
    }
    if (delimiter == '\t' && doubtfulPoints == column.numberCount()) {
      // Three decimals in every cell is what programs print; 987 beside 1.234 is not.
      notices.add("column " + name + ": read points as decimal points (--decimal overrides)");
      return '.';
    }
    return Options.DETECT;
  }
}
