package io.tacfit.io.read;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.internal.column.FileColumn;
import io.tacfit.io.internal.date.ElapsedScale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The origin and unit by which a column's dates or times became numbers.
 *
 * <pre>{@code
 * TimeScale scale = TimeScale.of(table, "date").orElseThrow();
 * String saved = scale.toString(); // "days since 2024-01-01"
 * Table later = TableReader.standard().withTimeScale("date", TimeScale.parse(saved)).read(file);
 * }</pre>
 *
 * <p>A scale is immutable and thread-safe, and {@code parse(scale.toString())} equals it.
 */
public final class TimeScale {
  private final ElapsedScale scale;

  private TimeScale(ElapsedScale scale) {
    this.scale = scale;
  }

  /**
   * Returns the scale of a column that a {@link TableReader} read as dates or times, else nothing.
   * It is the same for every selection of rows.
   *
   * @throws InputException if there is no such column
   */
  public static Optional<TimeScale> of(Table table, String column) {
    return FileColumn.timeScaleOf(table, column).map(TimeScale::new);
  }

  /**
   * Reads seconds, minutes, hours or days since a date, a date and time, or a time of day.
   *
   * @throws InputException if the text has another form
   */
  public static TimeScale parse(String text) {
    return new TimeScale(ElapsedScale.parse(text));
  }

  ElapsedScale unwrap() {
    return scale;
  }

  /** Returns the unit and the origin, as in {@code hours since 2024-01-01 08:30:00}. */
  @Override
  public String toString() {
    return scale.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeScale that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
