package io.tacfit.io.internal.chart;

import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.internal.date.Stamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Round dates and times for an axis, labelled in ISO order so that no locale matters. */
final class DateTicks {
  private record Step(ChronoUnit unit, int size) {
    double seconds() {
      return (double) size * unit.getDuration().toSeconds();
    }
  }

  private static final List<Step> STEPS = new ArrayList<>();

  static {
    add(ChronoUnit.SECONDS, 1, 2, 5, 10, 15, 30);
    add(ChronoUnit.MINUTES, 1, 2, 5, 10, 15, 30);
    add(ChronoUnit.HOURS, 1, 2, 3, 6, 12);
    add(ChronoUnit.DAYS, 1, 2, 7, 14);
    add(ChronoUnit.MONTHS, 1, 2, 3, 6);
    add(ChronoUnit.YEARS, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000);
  }

  private DateTicks() {}

  private static void add(ChronoUnit unit, int... sizes) {
    Arrays.stream(sizes).forEach(size -> STEPS.add(new Step(unit, size)));
  }

  static List<Ticks.Tick> of(
      Span span, ElapsedScale time, int count, DoubleUnaryOperator position) {
    long from = time.secondsAt(span.low());
    long to = time.secondsAt(span.high());
    boolean clock = time.kind() == Stamp.Kind.CLOCK;
    Step step =
        STEPS.stream()
            .filter(each -> !clock || each.unit().compareTo(ChronoUnit.DAYS) <= 0)
            .reduce((chosen, next) -> chosen.seconds() * 1.3 * count >= to - from ? chosen : next)
            .orElseThrow();
    List<Ticks.Tick> ticks = new ArrayList<>();
    for (LocalDateTime at = floor(from, step);
        at.toEpochSecond(ZoneOffset.UTC) <= to;
        at = at.plus(step.size(), step.unit())) {
      long seconds = at.toEpochSecond(ZoneOffset.UTC);
      double place = position.applyAsDouble(time.elapsed(seconds, 0));
      if (place >= 0 && place <= 1 && (!clock || seconds >= 0)) {
        ticks.add(new Ticks.Tick(place, clock ? clock(seconds, step) : label(at, step)));
      }
    }
    return ticks;
  }

  /** Names the day if the labels may be nothing but times. */
  static String title(String quantity, Span span, ElapsedScale time) {
    long from = time.secondsAt(span.low());
    long to = time.secondsAt(span.high());
    boolean oneDay =
        time.kind() != Stamp.Kind.CLOCK
            && Math.floorDiv(from, Stamp.DAY_SECONDS) == Math.floorDiv(to, Stamp.DAY_SECONDS);
    return quantity
        + (oneDay ? " on " + LocalDate.ofEpochDay(Math.floorDiv(from, Stamp.DAY_SECONDS)) : "")
        + (time.kind() == Stamp.Kind.ZONED ? " (UTC)" : "");
  }

  private static LocalDateTime floor(long seconds, Step step) {
    LocalDateTime at = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
    return switch (step.unit()) {
      case YEARS ->
          LocalDateTime.of(at.getYear() - Math.floorMod(at.getYear(), step.size()), 1, 1, 0, 0);
      case MONTHS ->
          LocalDateTime.of(
              at.getYear(), at.getMonthValue() - (at.getMonthValue() - 1) % step.size(), 1, 0, 0);
      default -> at.minusSeconds(Math.floorMod(seconds, (long) step.seconds()));
    };
  }

  private static String label(LocalDateTime at, Step step) {
    String date = at.toLocalDate().toString();
    return switch (step.unit()) {
      case YEARS -> Integer.toString(at.getYear());
      case MONTHS -> date.substring(0, date.length() - 3);
      default ->
          at.toLocalTime().toSecondOfDay() == 0
              ? date
              : clock(at.toLocalTime().toSecondOfDay(), step);
    };
  }

  private static String clock(long seconds, Step step) {
    String whole = ElapsedScale.clock(seconds, 0);
    return step.unit() == ChronoUnit.SECONDS ? whole : whole.substring(0, whole.length() - 3);
  }
}
