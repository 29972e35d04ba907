package io.tacfit.io.internal.date;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.read.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  /**
   * Returns the nearest whole second since 1970, or since midnight, at which so much has elapsed.
   */
  public long secondsAt(double elapsed) {
    return originSeconds + Math.round(elapsed * unit.seconds + originNanos / 1e9);
  }

  /** Returns the time until a date or time that a user typed. */
  public double elapsed(String text, @Nullable DateOrder order) {
    ElapsedScale there =
        from(text, order)
            .orElseThrow(
                () ->
                    new InputException(
                        CellText.quote(text)
                            + " is not "
                            + kind.description
                            + ", as the cells are"));
    return elapsed(there.originSeconds, there.originNanos);
  }

  /**
   * Returns this unit from an origin that a user typed; nothing if that is another kind of time.
   */
  public Optional<ElapsedScale> from(String text, @Nullable DateOrder order) {
    Stamp stamp = Stamp.parse(text.strip());
    DateOrder known =
        (stamp == null || stamp.order() == null || order == DateOrder.YMD) ? order : stamp.order();
    if (stamp == null || (known == null && stamp.kind() != Stamp.Kind.CLOCK)) {
      throw new InputException(
          CellText.quote(text) + " is not a date or time such as 2024-01-31 or 13:05:00");
    }
    try {
      return stamp.kind() == kind
          ? Optional.of(
              new ElapsedScale(
                  unit,
                  kind,
                  stamp.seconds(known == null ? DateOrder.DMY : known),
                  stamp.nanoOfSecond()))
          : Optional.empty();
    } catch (DateTimeException e) {
      throw new InputException(CellText.quote(text) + " is not a real date", e);
    }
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
