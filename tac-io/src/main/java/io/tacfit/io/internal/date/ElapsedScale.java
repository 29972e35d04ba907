package io.tacfit.io.internal.date;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.read.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;

/** An origin and a unit that turn times into numbers. Users see it as a {@code TimeScale}. */
public final class ElapsedScale {
  private static final String SINCE = " since ";

  public enum Unit {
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

  public ElapsedScale(Unit unit, Stamp.Kind kind, long originSeconds, int originNanos) {
    this.unit = unit;
    this.kind = kind;
    this.originSeconds = originSeconds;
    this.originNanos = originNanos;
  }

  /** Reads what {@link #toString} writes, or refuses the text. */
  public static ElapsedScale parse(String text) {
    String refusal =
        CellText.quote(text) + " is not a time scale such as \"days since 2024-01-01\"";
    for (Unit unit : Unit.values()) {
      String start = unit.word() + SINCE;
      Stamp origin = text.startsWith(start) ? Stamp.parse(text.substring(start.length())) : null;
      if (origin != null && origin.order() != null) {
        try {
          return new ElapsedScale(
              unit, origin.kind(), origin.seconds(DateOrder.DMY), origin.nanoOfSecond());
        } catch (DateTimeException e) {
          throw new InputException(refusal, e);
        }
      }
    }
    throw new InputException(refusal);
  }

  public Stamp.Kind kind() {
    return kind;
  }

  public double elapsed(long seconds, int nanos) {
    return ((double) (seconds - originSeconds) + (nanos - originNanos) / 1e9) / unit.seconds;
  }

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
  public static String clock(long seconds, int nanos) {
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
}
