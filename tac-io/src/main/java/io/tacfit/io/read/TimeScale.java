package io.tacfit.io.read;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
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
  private static final String SINCE = " since ";

  enum Unit {
    SECONDS(1),
    MINUTES(60),
    HOURS(3600),
    DAYS(86_400);

    final int seconds;

    Unit(int seconds) {
      this.seconds = seconds;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Unit unit;
  private final Stamp.Kind kind;
  private final long originSeconds;
  private final int originNanos;

  TimeScale(Unit unit, Stamp.Kind kind, long originSeconds, int originNanos) {
    this.unit = unit;
    this.kind = kind;
    this.originSeconds = originSeconds;
    this.originNanos = originNanos;
  }

  /**
   * Returns the scale of a column that a {@link TableReader} read as dates or times, else nothing.
   * It is the same for every selection of rows.
   *
   * @throws InputException if there is no such column
   */
  public static Optional<TimeScale> of(Table table, String column) {
    return table.source(column) instanceof FileColumn read ? read.timeScale() : Optional.empty();
  }

  /**
   * Reads seconds, minutes, hours or days since a date, a date and time, or a time of day.
   *
   * @throws InputException if the text has another form
   */
  public static TimeScale parse(String text) {
    String refusal = Cells.quote(text) + " is not a time scale such as \"days since 2024-01-01\"";
    for (Unit unit : Unit.values()) {
      String start = unit.word() + SINCE;
      Stamp origin = text.startsWith(start) ? Stamp.parse(text.substring(start.length())) : null;
      if (origin != null && origin.order() != null) {
        try {
          return new TimeScale(
              unit, origin.kind(), origin.seconds(DateOrder.DMY), origin.nanoOfSecond());
        } catch (DateTimeException e) {
          throw new InputException(refusal, e);
        }
      }
    }
    throw new InputException(refusal);
  }

  Stamp.Kind kind() {
    return kind;
  }

  double elapsed(long seconds, int nanos) {
    return ((double) (seconds - originSeconds) + (nanos - originNanos) / 1e9) / unit.seconds;
  }

  /** Returns the unit and the origin, as in {@code hours since 2024-01-01 08:30:00}. */
  @Override
  public String toString() {
    return unit.word() + SINCE + origin();
  }

  private String origin() {
    if (kind == Stamp.Kind.CLOCK) {
      return clock(originSeconds, originNanos);
    }
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(originSeconds, Stamp.DAY_SECONDS));
    long time = Math.floorMod(originSeconds, Stamp.DAY_SECONDS);
    if (kind == Stamp.Kind.LOCAL && time == 0 && originNanos == 0) {
      return date.toString();
    }
    return date + " " + clock(time, originNanos) + (kind == Stamp.Kind.ZONED ? " UTC" : "");
  }

  /** Writes h:mm:ss, with as many hours and decimals as it takes. */
  static String clock(long seconds, int nanos) {
    String fraction = BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    return twoDigits(seconds / 3600)
        + ":"
        + twoDigits(seconds / 60 % 60)
        + ":"
        + twoDigits(seconds % 60)
        + fraction.substring(1);
  }

  private static String twoDigits(long value) {
    return (value < 10 ? "0" : "") + value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeScale scale && toString().equals(scale.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
