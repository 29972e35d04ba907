package io.tacfit.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column of a {@link Table}. A cell is read as a number or as text only when a fit
 * asks for it, so cells that no fit uses never cause an error.
 *
 * <pre>{@code
 * Column dose = Column.ofNumbers(0.1, 1, 10, Double.NaN);
 * Column state = Column.ofText(List.of("treated", "treated", "control", "control"));
 * }</pre>
 *
 * <p>An implementation must be immutable and safe to read from several threads.
 */
public interface Column {
  /** Returns a column of a copy of the values, in which NaN is a missing cell. */
  static Column ofNumbers(double... values) {
    return new NumberColumn(values.clone());
  }

  /** Returns a column of a copy of the labels, in which null is a missing cell. */
  static Column ofText(List<? extends @Nullable String> labels) {
    return new TextColumn(new ArrayList<>(labels));
  }

  /** Returns the number of cells. */
  int size();

  /**
   * Returns a cell as a number, or NaN if it is missing.
   *
   * @throws InputException if it holds something else; the message says only what is wrong with the
   *     cell, as in {@code "abc" is not a number}, and the table adds where it is
   */
  double number(int row);

  /**
   * Returns the number that a date or a time would be in this column, so that the two can be
   * compared.
   *
   * @throws InputException if the column holds no dates, or the text is not one of its kind
   */
  default double numberOf(String cell) {
    throw new InputException("it holds no dates or times, so it cannot be compared with " + cell);
  }

  /** Returns a cell as a label, or null if it is missing. */
  @Nullable String text(int row);
}
