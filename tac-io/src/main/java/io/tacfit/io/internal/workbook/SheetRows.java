package io.tacfit.io.internal.workbook;

import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.cell.RowSource;
import io.tacfit.io.internal.date.ElapsedScale;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with dates spelled as ISO text and formulas as their saved values. */
final class SheetRows implements RowSource, AutoCloseable {
  private static final long DAY_MILLIS = 86_400_000;
  private static final int YEAR_10000 = 2_958_466;

  /** Quoted text, escapes, and brackets for colours and currencies, but not those of [h]:mm. */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");

  private enum Format {
    NUMBER,
    DATE,
    TIME
  }

  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<Integer, Format> formats = new HashMap<>();
  private final boolean from1904;
  private final int skippedRows;
  private int line;
  private boolean sawHiddenRow;

  SheetRows(Sheet sheet, boolean from1904, int skippedRows) throws IOException {
    this.from1904 = from1904;
    this.skippedRows = skippedRows;
    stream = sheet.openStream();
    rows = stream.iterator();
  }

  @Override
  public boolean next(Row target) {
    while (rows.hasNext()) {
      org.dhatim.fastexcel.reader.Row row = rows.next();
      line = Math.max(line + 1, row.getRowNum());
      if (line > skippedRows) {
        target.startCopying(line);
        for (int i = 0; i < row.getCellCount(); i++) {
          copy(row.getCell(i), target);
        }
        sawHiddenRow |= row.isHidden() && !target.isBlank();
        return true;
      }
    }
    return false;
  }

  boolean sawHiddenRow() {
    return sawHiddenRow;
  }

  private void copy(@Nullable Cell cell, Row target) {
    if (cell == null) {
      target.copy("", Row.Form.BARE);
    } else if (cell.getValue() instanceof BigDecimal number) {
      Format format = format(cell);
      double serial = number.doubleValue();
      if (format == Format.NUMBER || serial < 0 || serial >= YEAR_10000) {
        target.copy(cell.getRawValue(), Row.Form.STORED_NUMBER);
      } else {
        target.copy(time(serial, format), Row.Form.BARE);
      }
    } else if (cell.getValue() instanceof Boolean flag) {
      target.copy(flag ? "TRUE" : "FALSE", Row.Form.BARE);
    } else if (cell.getValue() == null && cell.getFormula() != null && !isEmptyText(cell)) {
      target.copy("formula with no saved value", Row.Form.BARE);
    } else if (cell.getType() == CellType.ERROR && cell.getValue() == null) {
      target.copy(Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!"), Row.Form.BARE);
    } else {
      target.copy(cell.getText(), Row.Form.BARE);
    }
  }

  /** A formula that can give "" saves that as an empty value; one never calculated saves none. */
  private static boolean isEmptyText(Cell cell) {
    return "".equals(cell.getRawValue()) && cell.getFormula().contains("\"\"");
  }

  private Format format(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? Format.NUMBER
        : formats.computeIfAbsent(id, key -> format(key, cell.getDataFormatString()));
  }

  private static Format format(int id, @Nullable String code) {
    if (code == null) {
      // The built-in East Asian formats have no code in the file.
      boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return id == 32 || id == 33 ? Format.TIME : date ? Format.DATE : Format.NUMBER;
    }
    String bare = DECORATION.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (bare.contains("y") || bare.contains("d")) {
      return Format.DATE;
    }
    if (bare.contains("h") || bare.contains("s") || bare.contains("[m")) {
      return Format.TIME;
    }
    return bare.contains("m") ? Format.DATE : Format.NUMBER;
  }

  private String time(double serial, Format format) {
    long millis = Math.round(serial * DAY_MILLIS);
    int nanos = (int) (millis % 1000) * 1_000_000;
    // A time format may also hide the date of a full timestamp; no duration is 27 years long.
    if (serial < (format == Format.TIME ? 10_000 : from1904 ? 0 : 1)) {
      return ElapsedScale.clock(millis / 1000, nanos);
    }
    long days = millis / DAY_MILLIS;
    // The 1900 system counts a 29 February 1900 that never was.
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
    long time = millis % DAY_MILLIS;
    return origin.plusDays(days) + (time == 0 ? "" : " " + ElapsedScale.clock(time / 1000, nanos));
  }

  @Override
  public void close() {
    stream.close();
  }
}
