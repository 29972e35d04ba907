package io.tacfit.io.internal.column;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.internal.date.Stamp;
import io.tacfit.io.internal.layout.ClassifiedRow;
import io.tacfit.io.internal.layout.TableLayout;
import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts the rows of a file into columns, and names the columns. */
public final class TableAssembler {
  /** The key of the stacked columns' names while they are put on a time scale. No column has it. */
  private static final String HEADER = "";

  private final TableLayout layout;
  private final char delimiter;
  private final Options options;
  private final CellStore[] stores;
  private final int namedWidth;
  private final RowIndex rows;
  private final Tally commentedRows = new Tally();
  private final Tally shortRows = new Tally();
  private final Tally joinedRows = new Tally();
  private boolean sawFullRow;

  /** The delimiter is {@code DETECT} for a sheet. */
  public TableAssembler(TableLayout layout, char delimiter, int expectedRows, Options options) {
    this.layout = layout;
    this.delimiter = delimiter;
    this.options = options;
    List<String> names = layout.names();
    stores = new CellStore[names.size()];
    int named = 0;
    for (int i = 0; i < stores.length; i++) {
      // A column without a name of its own gets one later, which may be among the labels.
      boolean nameless = names.get(i).isEmpty();
      boolean label =
          nameless
              ? !options.labels.isEmpty()
              : options.labels.stream().anyMatch(names.get(i)::equalsIgnoreCase);
      stores[i] = new CellStore(label, expectedRows);
      named = nameless ? named : i + 1;
    }
    namedWidth = layout.hasHeader() ? named : layout.valueColumns().length();
    rows = new RowIndex(stores, delimiter);
  }

  public void add(Row row) {
    if (row.isBlank() || (row.looksLikeComment() && isComment(row))) {
      return;
    }
    sawFullRow |= row.count == stores.length;
    if (row.count != stores.length && !fits(row)) {
      rows.addRagged(row.line, row.count);
      return;
    }
    if (row.lastLine != row.line && swallowsRow(row)) {
      joinedRows.add(row.line);
    }
    int index = rows.add(row.line);
    for (int i = 0, count = Math.min(row.count, stores.length); i < count; i++) {
      stores[i].set(index, row, i);
    }
  }

  private boolean isComment(Row row) {
    ClassifiedRow cells = ClassifiedRow.of(row);
    if (row.count < namedWidth || !cells.values.intersects(layout.valueColumns())) {
      return true;
    }
    if (!layout.valueColumns().get(0) && cells.mayStartWithLabel()) {
      return false;
    }
    commentedRows.add(row.line);
    return true;
  }

  /** Tells whether the cells of a short or long row can be trusted to be in their columns. */
  private boolean fits(Row row) {
    if (delimiter == Options.DETECT) {
      return true;
    }
    if (row.count < stores.length && delimiter != Options.WHITESPACE) {
      if (row.count < namedWidth) {
        shortRows.add(row.line);
      }
      return true;
    }
    // Extra separators and remarks at the end do no harm, if no value has moved.
    ClassifiedRow cells = ClassifiedRow.of(row);
    BitSet strays = (BitSet) cells.values.clone();
    strays.andNot(layout.valueColumns());
    if (cells.cell(stores.length).startsWith("#")) {
      strays.clear(stores.length, row.count);
    }
    boolean onlyEmptyExtras = row.count > stores.length && cells.usedWidth() <= stores.length;
    return (onlyEmptyExtras && row.count == layout.typicalWidth())
        || (strays.isEmpty()
            && row.count >= layout.valueColumns().length()
            && layout.valueColumns().length() <= stores.length
            && !cells.words.intersects(layout.valueColumns()));
  }

  /** Finds a quoted cell that holds what looks like a row, as two ditto marks make. */
  private boolean swallowsRow(Row row) {
    for (int i = 0; i < row.count; i++) {
      int separators = 0;
      for (int at = row.starts[i]; at < row.ends[i]; at++) {
        separators += row.bytes[at] == delimiter ? 1 : 0;
      }
      if (separators > 0 && separators >= stores.length - 1) {
        return true;
      }
    }
    return false;
  }

  public Table build(List<String> notices) {
    if (rows.size() == 0) {
      throw new InputException("it has a header but no rows of data");
    }
    String doubt = layout.surplusNames();
    if (doubt != null && !sawFullRow) {
      throw new InputException(doubt);
    }
    notices.addAll(layout.notices());
    List<String> given = new ArrayList<>();
    List<CellStore> kept = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < stores.length; i++) {
      String name = layout.names().get(i);
      if (!name.isEmpty() || !stores[i].isEmpty() || (rows.hasRagged() && i < namedWidth)) {
        given.add(name);
        kept.add(stores[i]);
        places.add(i + 1);
      }
    }
    ColumnNames names = new ColumnNames(given, layout.hasHeader());
    boolean turned =
        !kept.isEmpty()
            && (options.transposed
                || Transposition.isImplied(kept, names.all(), rows.size(), options));
    if (!layout.hasHeader() && options.header == null && !turned) {
      notices.add("found no header: " + names.describe() + " (--header yes reads one)");
    }
    names.describeShift(places).ifPresent(notices::add);
    commentedRows.report(notices, "skipped as commented out with #");
    shortRows.report(notices, "short of cells, so the last columns are taken as empty");
    joinedRows.report(notices, "with a quoted cell that runs over other lines; check the quotes");

    DecimalMarks marks = new DecimalMarks(kept, options.decimalMark, delimiter);
    Map<String, FileColumn> columns = new LinkedHashMap<>();
    for (int i = 0; i < kept.size(); i++) {
      CellStore store = kept.get(i);
      String name = names.unique(i);
      ElapsedScale scale =
          Words.matching(name, options.timeScales.keySet())
              .map(options.timeScales::get)
              .orElse(null);
      if (scale != null && store.numberCount() > store.count(NumberScanner.TEXT)) {
        notices.add("column " + name + " holds numbers, not dates: took them as " + scale);
      }
      char doubtful = marks.forDoubtful(store, name, notices);
      columns.put(
          name,
          new FileColumn(store, rows, marks.required(store), doubtful, options.dateOrder, scale));
    }
    if (turned) {
      return Transposition.of(
          layout.hasHeader() ? given : List.of(),
          kept,
          List.copyOf(columns.values()),
          places,
          options,
          notices);
    }
    List<String> stacked = Stacking.chosen(options.stacked, names.all());
    if (!stacked.isEmpty() && stacked.stream().allMatch(name -> Stamp.parse(name) != null)) {
      columns.put(HEADER, asTimes(stacked));
    }
    moveOrigin(columns);
    FileColumn times = columns.remove(HEADER);
    shareTimeScale(columns);
    Table.Builder table = Table.builder().lines(rows);
    columns.forEach(table::add);
    names.addAmbiguous(table, rows.size());
    return stacked.isEmpty() ? table.build() : Stacking.of(table.build(), stacked, times);
  }

  private FileColumn asTimes(List<String> names) {
    CellStore cells = new CellStore(true, names.size());
    RowIndex index = new RowIndex(new CellStore[] {cells}, delimiter);
    Row row = new Row();
    for (String name : names) {
      row.startCopying(layout.linesAbove());
      row.copy(name, Row.Form.BARE);
      cells.set(index.add(row.line), row, 0);
    }
    return new FileColumn(
        cells, index, '.', '.', options.dateOrder, options.timeScales.get(Stacking.SERIES));
  }

  private void moveOrigin(Map<String, FileColumn> columns) {
    String origin = options.timeOrigin;
    if (origin != null) {
      Map<String, FileColumn> before = new HashMap<>(columns);
      columns.replaceAll((name, column) -> column.from(origin));
      if (before.equals(columns)) {
        throw new InputException(
            "--time-origin "
                + origin
                + " suits no column: it must be a date, a date with a zone or a time, as the cells are");
      }
    }
  }

  private void shareTimeScale(Map<String, FileColumn> columns) {
    ElapsedScale common = null;
    for (String word : options.commonTime) {
      String name = Words.matching(word, columns.keySet()).orElse(word);
      FileColumn column = columns.get(name);
      ElapsedScale own = column == null ? null : column.timeScale().orElse(null);
      if (common == null) {
        common = own;
      } else if (column != null
          && own != null
          && own.kind() == common.kind()
          && !options.timeScales.containsKey(name)) {
        columns.put(name, column.on(common));
      }
    }
  }

  /** Counts rows of one kind, to report them in one line. */
  private static final class Tally {
    private int count;
    private int firstLine;

    void add(int line) {
      firstLine = count++ == 0 ? line : firstLine;
    }

    void report(List<String> notices, String what) {
      if (count > 0) {
        String where = count == 1 ? "1 row (line " : count + " rows (the first on line ";
        notices.add(where + firstLine + ") " + what);
      }
    }
  }
}
