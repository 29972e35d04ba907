package io.tacfit.io.internal.workbook;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.cell.RowSource;
import io.tacfit.io.internal.column.Blocks;
import io.tacfit.io.internal.layout.LayoutFinder;
import io.tacfit.io.internal.layout.LeadingRows;
import io.tacfit.io.internal.layout.TableLayout;
import io.tacfit.io.internal.options.Options;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of an .xlsx workbook. */
public final class WorkbookTable {
  private WorkbookTable() {}

  public static Table read(byte[] content, Options options, List<String> notices) {
    try {
      ReadingOptions formats = new ReadingOptions(WorkbookArchive.check(content), true);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(content), formats)) {
        List<Sheet> sheets = book.getSheets().toList();
        Sheet sheet =
            options.sheet == null ? first(sheets, options, notices) : named(sheets, options.sheet);
        try {
          return read(sheet, book.isDate1904(), options, notices);
        } catch (InputException e) {
          String others = sheets.size() > 1 ? "; --sheet chooses from " + names(sheets) : "";
          throw new InputException(
              "sheet " + CellText.quote(sheet.getName()) + ": " + e.getMessage() + others, e);
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with whatever exception its parsers happen to throw.
      throw new InputException(
          "the workbook is damaged or of an unusual kind; save it again as .xlsx or CSV", e);
    }
  }

  private static Table read(Sheet sheet, boolean from1904, Options options, List<String> notices)
      throws IOException {
    TableLayout layout =
        LayoutFinder.find(sample(sheet, from1904, options), Options.DETECT, options);
    try (SheetRows rows = new SheetRows(sheet, from1904, layout.linesAbove())) {
      Table table = Blocks.read(rows, layout, Options.DETECT, 0, options, notices);
      if (rows.sawHiddenRow()) {
        notices.add("the sheet has hidden or filtered rows: read them too");
      }
      return table;
    }
  }

  private static LeadingRows sample(Sheet sheet, boolean from1904, Options options)
      throws IOException {
    Row row = new Row();
    LeadingRows sample = new LeadingRows(options.skippedLines);
    try (SheetRows rows = new SheetRows(sheet, from1904, options.skippedLines)) {
      RowSource cleaned = rows.without(options.missing);
      boolean more = true;
      while (more) {
        more = cleaned.next(row) && sample.add(row);
      }
    }
    return sample;
  }

  /** Returns the first visible sheet that has numbers, passing over a cover sheet. */
  private static Sheet first(List<Sheet> sheets, Options options, List<String> notices)
      throws IOException {
    List<Sheet> visible =
        sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (visible.size() > 1) {
      for (Sheet sheet : visible) {
        if (sample(sheet, false, options).typical(false) != null) {
          notices.add(
              "read sheet "
                  + CellText.quote(sheet.getName())
                  + " of "
                  + names(visible)
                  + " (--sheet chooses another)");
          return sheet;
        }
      }
    }
    return (visible.isEmpty() ? sheets : visible).get(0);
  }

  private static Sheet named(List<Sheet> sheets, String wanted) {
    for (Sheet sheet : sheets) {
      if (wanted.equalsIgnoreCase(sheet.getName())) {
        return sheet;
      }
    }
    for (int i = 0; i < sheets.size(); i++) {
      if (wanted.equals(Integer.toString(i + 1))) {
        return sheets.get(i);
      }
    }
    throw new InputException(
        "there is no sheet " + CellText.quote(wanted) + "; --sheet chooses from " + names(sheets));
  }

  private static String names(List<Sheet> sheets) {
    return String.join(
        ", ", sheets.stream().map(sheet -> CellText.quote(sheet.getName())).toList());
  }
}
