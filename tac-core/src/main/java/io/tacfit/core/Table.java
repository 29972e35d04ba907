package io.tacfit.core;

import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length.
 *
 * <pre>{@code
 * Table table = Table.builder()
 *     .add("time", Column.ofNumbers(0, 1, 2, 3))
 *     .add("temp", Column.ofNumbers(90, 61, 44, 34))
 *     .build();
 * }</pre>
 *
 * <p>A name that no column has stands for the only one that differs from it just in letter case. A
 * table is immutable and thread-safe. A selection of rows shares the cells of its source and
 * remembers the line that each row came from.
 */
public final class Table {
  private final Map<String, Column> columns;
  private final List<String> names;
  private final @Nullable IntUnaryOperator lines;
  private final int @Nullable [] selection;
  private final int size;

  /** Columns that were added to a selection, each as a table of its own with the same rows. */
  private final Map<String, Table> joined;

  private Table(
      Map<String, Column> columns,
      List<String> names,
      @Nullable IntUnaryOperator lines,
      int @Nullable [] selection,
      int size,
      Map<String, Table> joined) {
    this.columns = columns;
    this.names = names;
    this.lines = lines;
    this.selection = selection;
    this.size = size;
    this.joined = joined;
  }

  /** Starts an empty table. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a table of copies of two arrays, named {@code x} and {@code y}.
   *
   * @throws InputException if their lengths differ
   */
  public static Table of(double[] x, double[] y) {
    return builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y)).build();
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the column names in their order. */
  public List<String> names() {
    return names;
  }

  /**
   * Returns a column as a new array, with NaN for missing cells.
   *
   * @throws InputException if there is no such column, or a cell is not a finite number
   */
  public double[] numbers(String name) {
    Table own = joined.get(name);
    if (own != null) {
      return own.numbers(name);
    }
    Column column = source(name);
    double[] values = new double[size];
    int row = 0;
    try {
      for (; row < size; row++) {
        values[row] = column.number(sourceRow(row));
        if (Double.isInfinite(values[row])) {
          throw new InputException(values[row] + " is not a finite number");
        }
      }
    } catch (InputException e) {
      throw new InputException(place(row) + ", column " + name + ": " + e.getMessage(), e);
    }
    return values;
  }

  /**
   * Returns a column as a new list of labels, with null for missing cells.
   *
   * @throws InputException if there is no such column
   */
  public List<@Nullable String> text(String name) {
    Table own = joined.get(name);
    if (own != null) {
      return own.text(name);
    }
    Column column = source(name);
    List<@Nullable String> labels = new ArrayList<>(size);
    for (int row = 0; row < size; row++) {
      labels.add(column.text(sourceRow(row)));
    }
    return labels;
  }

  /**
   * Returns the column that was added under this name, with all its rows, whatever was selected
   * since.
   *
   * @throws InputException if there is no such column
   */
  public Column source(String name) {
    Table own = joined.get(name);
    if (own != null) {
      return own.source(name);
    }
    Column column =
        columns.containsKey(name)
            ? columns.get(name)
            : Words.matching(name, names).map(columns::get).orElse(null);
    if (column == null) {
      throw new InputException(
          "there is no column " + name + "; the columns are " + String.join(", ", names));
    }
    return column;
  }

  /** Returns a row's line in its file or, without a file, its position as built, counted from 1. */
  public int line(int row) {
    return lines == null ? sourceRow(row) + 1 : lines.applyAsInt(sourceRow(row));
  }

  /** Names a row for a message, as in {@code line 12}. */
  public String place(int row) {
    return (lines == null ? "row " : "line ") + line(row);
  }

  /**
   * Returns these rows, in this order. They are counted from 0 and may repeat.
   *
   * @throws IndexOutOfBoundsException if there is no such row
   */
  public Table select(int... rows) {
    int[] sourceRows = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      sourceRows[i] = sourceRow(Objects.checkIndex(rows[i], size));
    }
    Map<String, Table> selected = joined.isEmpty() ? joined : new HashMap<>(joined);
    joined.forEach((name, own) -> selected.put(name, own.select(rows)));
    return new Table(columns, names, lines, sourceRows, rows.length, selected);
  }

  /**
   * Returns this table with one more column, or with another under a name that it has.
   *
   * @throws InputException if the length differs
   */
  public Table with(String name, Column column) {
    if (column.size() != size) {
      throw new InputException(
          "column " + name + " has " + column.size() + " rows, but the others have " + size);
    }
    Map<String, Table> more = new HashMap<>(joined);
    more.put(name, builder().add(name, column).build());
    return new Table(
        columns,
        Stream.concat(names.stream(), Stream.of(name)).distinct().toList(),
        lines,
        selection,
        size,
        more);
  }

  private int sourceRow(int row) {
    return selection == null ? row : selection[row];
  }

  /** Collects the columns of a table. Not thread-safe. */
  public static final class Builder {
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private @Nullable IntUnaryOperator lines;
    private int size;

    private Builder() {}

    /**
     * Adds a column.
     *
     * @throws InputException if the name is taken, or the length differs from earlier columns
     */
    public Builder add(String name, Column column) {
      if (columns.containsKey(name)) {
        throw new InputException("two columns are named " + name);
      }
      if (!columns.isEmpty() && column.size() != size) {
        throw new InputException(
            "column " + name + " has " + column.size() + " rows, but the others have " + size);
      }
      columns.put(name, column);
      size = column.size();
      return this;
    }

    /** Gives the line of its file that each row, counted from 0, came from. */
    public Builder lines(IntUnaryOperator lineOfRow) {
      lines = lineOfRow;
      return this;
    }

    /** Returns the table. */
    public Table build() {
      return new Table(
          Map.copyOf(columns), List.copyOf(columns.keySet()), lines, null, size, Map.of());
    }
  }
}
