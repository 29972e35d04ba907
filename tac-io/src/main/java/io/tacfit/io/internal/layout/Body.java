package io.tacfit.io.internal.layout;

import io.tacfit.core.text.Words;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a table's rows down to where it ends. Rows that are no data are held back until what
 * comes next shows them to be a footer, the head of another table, or damage within this one.
 */
public final class Body {
  /** Hears of the table's rows, and of what interrupts them. */
  public interface Receiver {
    void add(Row row);

    /** Says that a block begins which may well continue the last, and what divides them. */
    void restart(String reason);

    /** Takes a line that is a title if the blocks are read apart, and otherwise a row. */
    void addTitle(Row row);

    void passOver(String what);
  }

  /** More rows of text than this in a row are no note, and need not be kept. */
  private static final int MOST_HELD = 5000;

  /** A title or a comment below fewer rows than this ends no table. */
  private static final int FEWEST_ROWS = 3;

  private final TableLayout layout;
  private final BitSet valueColumns;
  private final int firstValue;
  private final char delimiter;
  private final Receiver receiver;
  private final List<Row> held = new ArrayList<>();

  /** The labels that look like those of summaries, but have turned out to be data. */
  private final Set<String> groups = new HashSet<>();

  private Restarts restarts;
  private int lastLine;
  private boolean begun;
  private int passed;

  public Body(TableLayout layout, char delimiter, Receiver receiver) {
    this.layout = layout;
    this.delimiter = delimiter;
    this.receiver = receiver;
    valueColumns = layout.valueColumns();
    firstValue = valueColumns.nextSetBit(0);
    restarts = new Restarts(valueColumns);
    lastLine = layout.linesAbove();
  }

  /**
   * Takes the next row. Returns null, or if the table has ended, the rows from there to this one.
   */
  public @Nullable List<Row> add(Row row) {
    boolean gap = row.line > (held.isEmpty() ? lastLine : held.get(held.size() - 1).lastLine) + 1;
    if (!gap && held.isEmpty() && isPlainlyData(row)) {
      pass(row);
      return null;
    }
    if (row.isBlank()) {
      return null;
    }
    if (begun
        && firstValue >= 0
        && !isPlainlyData(row)
        && (!isData(row, gap || !held.isEmpty()) || mayBeTitle(row))
        && held.size() < MOST_HELD
        && !(followsNames(row) && startsAnother(row, gap))) {
      held.add(row.detached());
      return null;
    }
    if (begun && startsAnother(row, gap)) {
      List<Row> head = new ArrayList<>(held.subList(passOverSummaries(true), held.size()));
      head.add(row.detached());
      return head;
    }
    if (begun && (gap || !held.isEmpty())) {
      int summaries = passOverSummaries(false);
      List<Row> between = held.subList(summaries, held.size());
      boolean titled = heading(between, row, gap) == Heading.POSSIBLE;
      between.forEach(titled ? receiver::addTitle : this::release);
      held.clear();
      if (titled || (restarts.at(row) && row.line > lastLine + 1)) {
        restarts = new Restarts(valueColumns);
        passed = 0;
        receiver.restart(
            titled ? "a title or comment divides the rows" : "x starts again after blank lines");
      }
    }
    pass(row);
    return null;
  }

  /** Ends the table at the end of the file. */
  public void finish() {
    List<Row> notes = new ArrayList<>();
    for (Row row : held.subList(passOverSummaries(true), held.size())) {
      if (row.looksLikeComment()
          || (notes.isEmpty() && (repeatsGroup(row) || continuesRows(row)))) {
        receiver.add(row);
      } else {
        notes.add(row);
      }
    }
    if (!notes.isEmpty()) {
      receiver.passOver(
          lines(notes) + " below the table: " + ClassifiedRow.of(notes.get(0)).quoted());
    }
  }

  /** Tells a label without values that was held only because it might have been a title. */
  private boolean continuesRows(Row row) {
    return row.line == lastLine + 1 + held.indexOf(row) && mayBeTitle(row) && isData(row, false);
  }

  private boolean mayBeTitle(Row row) {
    return !layout.titleStems().isEmpty() && ClassifiedRow.of(row).isLoneText();
  }

  private void pass(Row row) {
    passed += row.looksLikeComment() ? 0 : 1;
    if (restarts.isWatching() && !row.looksLikeComment()) {
      begun = true;
      restarts.watch(row);
    }
    lastLine = row.lastLine;
    receiver.add(row);
  }

  private void release(Row row) {
    String label = label(row);
    if (label != null) {
      groups.add(label);
    }
    receiver.add(row);
  }

  /** The test that nearly every row passes, at the cost of a few bytes. */
  private boolean isPlainlyData(Row row) {
    if (firstValue < 0
        || firstValue >= row.count
        || row.starts[firstValue] == row.ends[firstValue]) {
      return false;
    }
    byte first = row.bytes[row.starts[firstValue]];
    boolean number =
        (first >= '0' && first <= '9')
            || (first == '-' && row.count > 1 && row.bytes[row.ends[firstValue] - 1] != '-');
    return number
        && row.count == layout.typicalWidth()
        && (firstValue == 0 || (!row.looksLikeComment() && !isSummary(row)));
  }

  private boolean isData(Row row, boolean apart) {
    if (isSummary(row)) {
      return false;
    }
    ClassifiedRow cells = ClassifiedRow.of(row);
    if (cells.comment) {
      return firstValue > 0 && cells.mayStartWithLabel() && cells.values.intersects(valueColumns);
    }
    boolean prose =
        delimiter == Options.WHITESPACE
            && row.count != layout.typicalWidth()
            && cells.words.intersects(valueColumns);
    if (prose
        || (cells.isSetting() && (firstValue == 0 || apart))
        || Units.isMarker(cells)
        || (Units.isRule(cells) && cells.cell(0).length() > 1)) {
      return false;
    }
    if (cells.words.isEmpty()
        || cells.values.get(firstValue)
        || (cells.words.get(firstValue)
            && Units.isFailedValue(cells.cell(firstValue))
            && row.count > 1)) {
      return true;
    }
    // A word in the place of x, or a label with no values, is a doubtful row only right below the
    // others.
    boolean whole = delimiter == Options.DETECT || row.count >= layout.typicalWidth();
    return cells.values.intersects(valueColumns)
        ? !cells.words.get(firstValue) || (!apart && whole && !cells.couldBeNames())
        : !apart && whole && !cells.words.intersects(valueColumns);
  }

  private @Nullable String label(Row row) {
    for (int cell = 0; cell <= firstValue && cell < row.count; cell++) {
      String label = SummaryLabels.of(row, cell);
      if (label != null) {
        return label;
      }
    }
    return null;
  }

  private boolean isSummary(Row row) {
    String label = label(row);
    if (label != null && !begun) {
      groups.add(label);
    }
    return label != null && !groups.contains(label);
  }

  /** A label that comes twice in a row names a group, as Total does in a binding assay. */
  private boolean repeatsGroup(Row row) {
    String label = label(row);
    return label != null && held.stream().filter(other -> label.equals(label(other))).count() > 1;
  }

  /**
   * Passes over the summaries that the held rows begin with, if they stand apart; returns their
   * number.
   */
  private int passOverSummaries(boolean atEnd) {
    int count = 0;
    while (count < held.size() && isSummary(held.get(count)) && !repeatsGroup(held.get(count))) {
      count++;
    }
    if (count == 0 || !(atEnd || held.get(0).line > lastLine + 1)) {
      return 0;
    }
    List<Row> summaries = held.subList(0, count);
    receiver.passOver(
        lines(summaries)
            + " as a summary of the rows above: "
            + Words.list(
                summaries.stream()
                    .map(row -> CellText.quote(ClassifiedRow.of(row).firstWord()))
                    .toList()));
    return count;
  }

  /** Tells the first row of a table of another shape, which is no data of this one. */
  private boolean followsNames(Row row) {
    return !held.isEmpty()
        && !isSummary(row)
        && !row.looksLikeComment()
        && ClassifiedRow.of(row).values.cardinality() > 1
        && ClassifiedRow.of(held.get(held.size() - 1)).couldBeNames();
  }

  private boolean startsAnother(Row row, boolean gap) {
    List<ClassifiedRow> text = new ArrayList<>();
    for (Row each : held) {
      ClassifiedRow cells = ClassifiedRow.of(each);
      // A row that was commented out heads nothing.
      if (!isSummary(each) && !(cells.comment && cells.values.intersects(valueColumns))) {
        text.add(cells);
      }
    }
    if (heading(held, row, gap) == Heading.CERTAIN) {
      return true;
    }
    if (text.isEmpty() && !gap) {
      return false;
    }
    boolean apart = gap || held.get(0).line > lastLine + 1;
    boolean otherWidth =
        row.count != layout.typicalWidth()
            && delimiter != Options.DETECT
            && ClassifiedRow.of(row).values.length() != valueColumns.length()
            && (delimiter == Options.WHITESPACE
                || ClassifiedRow.of(row).values.length() > layout.names().size()
                || !text.isEmpty());
    return (apart && otherWidth)
        || text.stream()
            .anyMatch(
                cells ->
                    !cells.comment
                        && (apart || (cells.couldBeNames() && cells.cells.equals(layout.names())))
                        && cells.couldBeNames())
        || (!text.isEmpty() && restarts.at(row));
  }

  /** How surely some lines among the rows head another table. */
  private enum Heading {
    NONE,
    POSSIBLE,
    CERTAIN
  }

  /** Judges lines by whether they stand apart and whether they echo those above the table. */
  private Heading heading(List<Row> lines, Row next, boolean gap) {
    if (lines.isEmpty() || passed < FEWEST_ROWS) {
      return Heading.NONE;
    }
    ClassifiedRow below = ClassifiedRow.of(next);
    int echoes = 0;
    boolean title = false;
    boolean remark = false;
    for (Row line : lines) {
      ClassifiedRow cells = ClassifiedRow.of(line);
      // A label like the next row's belongs to a row without values.
      if (isSummary(line) || cells.stem().isEmpty() || cells.stem().equals(below.stem())) {
        continue;
      }
      boolean echo = layout.titleStems().contains(cells.stem());
      boolean prose =
          delimiter == Options.WHITESPACE
              && cells.words.get(0)
              && !cells.values.intersects(valueColumns);
      if (cells.comment) {
        remark |= echo || !cells.values.intersects(valueColumns);
      } else if (echo || prose || cells.isLoneText() || cells.isSetting()) {
        title = true;
      } else {
        return Heading.NONE;
      }
      echoes += echo ? 1 : 0;
    }
    boolean apart = gap || lines.get(0).line > lastLine + 1;
    if ((title && apart) || echoes > ((title || apart) ? 0 : 1)) {
      return Heading.CERTAIN;
    }
    return (title || echoes > 0 || (remark && apart)) ? Heading.POSSIBLE : Heading.NONE;
  }

  private static String lines(List<Row> rows) {
    int last = rows.get(rows.size() - 1).lastLine;
    return rows.get(0).line == last ? "line " + last : "lines " + rows.get(0).line + " to " + last;
  }
}
