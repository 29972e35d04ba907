package io.tacfit.io.internal.date;

import io.tacfit.io.read.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both, as one cell spells it. Which of {@code first} and {@code second} is the
 * day may be left for the column to decide.
 *
 * @param order null where the spelling does not fix it
 * @param nanos since midnight, less the zone's offset; or the length of a duration
 */
public record Stamp(
    Kind kind,
    int year,
    boolean shortYear,
    int first,
    int second,
    @Nullable DateOrder order,
    long nanos) {

  /** Times of different kinds cannot be compared. */
  public enum Kind {
    LOCAL("a date without a time zone"),
    ZONED("a date with a time zone"),
    CLOCK("a time without a date");

    public final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  static final long SECOND = 1_000_000_000L;
  public static final long DAY_SECONDS = 86_400;

  /** Returns null unless the cell has the form of a date or time. It may name no real day. */
  public static @Nullable Stamp parse(String cell) {
    if (cell.length() < 4 || cell.length() > 48) {
      return null;
    }
    // Most cells leave here, before any pattern is compiled.
    int digits = 0;
    int separators = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      digits += c >= '0' && c <= '9' ? 1 : 0;
      separators += "-/.: ".indexOf(c) >= 0 ? 1 : 0;
    }
    return digits < 3 || separators == 0 ? null : StampSyntax.parse(cell);
  }

  /**
   * Returns the whole seconds since 1970, or since midnight for a time without a date.
   *
   * @throws DateTimeException if there is no such day
   */
  public long seconds(DateOrder columnOrder) {
    long seconds = Math.floorDiv(nanos, SECOND);
    if (kind == Kind.CLOCK) {
      return seconds;
    }
    if (columnOrder == DateOrder.YMD && shortYear) {
      return LocalDate.of(fullYear(first), second, year % 100).toEpochDay() * DAY_SECONDS + seconds;
    }
    if (columnOrder == DateOrder.YMD && order == null) {
      throw new DateTimeException("the year is last");
    }
    boolean dayFirst = (order != null ? order : columnOrder) == DateOrder.DMY;
    LocalDate date = LocalDate.of(year, dayFirst ? second : first, dayFirst ? first : second);
    return date.toEpochDay() * DAY_SECONDS + seconds;
  }

  public int nanoOfSecond() {
    return (int) Math.floorMod(nanos, SECOND);
  }

  /** Two digits mean 1969 to 2068, as in POSIX. */
  static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < 69 ? 2000 : 1900);
  }
}
