package io.tacfit.io.internal.date;

import io.tacfit.io.read.DateOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of dates and times. {@code DateTimeFormatter} cannot leave a day's place open. */
final class StampSyntax {
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));

  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|(?<=\\d)(?:T|,?\\h+))(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d{1,9}))?"
              + "\\h*(?:([AP])M)?\\h*(Z|UTC|GMT|([+-])([01]\\d):?([0-5]\\d)?)?$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:([-/.])(\\d\\d?)\\2(\\d\\d?)|-(0[1-9]|1[0-2]))");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
  private static final Pattern DAY_AND_NAME =
      Pattern.compile("(\\d\\d?)\\.?[- /]([A-Za-z]{3,9})\\.?[- /](\\d{4}|\\d\\d)");
  private static final Pattern NAME_FIRST =
      Pattern.compile("([A-Za-z]{3,9})\\.?[- ](?:(\\d\\d?),? )?(\\d{4})");

  private StampSyntax() {}

  static @Nullable Stamp parse(String cell) {
    if (cell.indexOf(':') < 0) {
      return date(cell, Stamp.Kind.LOCAL, 0);
    }
    Matcher time = TIME.matcher(cell);
    if (!time.find()) {
      return null;
    }
    boolean dated = time.start() > 0;
    long hour = number(time, 1);
    if (time.group(5) != null) {
      if (hour < 1 || hour > 12) {
        return null;
      }
      hour = hour % 12 + (time.group(5).equalsIgnoreCase("P") ? 12 : 0);
    }
    long seconds = hour * 3600 + number(time, 2) * 60L + number(time, 3);
    String fraction = time.group(4);
    if (fraction != null && time.group(3) == null) {
      // A stopwatch's 1:23.5 has minutes and seconds.
      if (dated) {
        return null;
      }
      seconds /= 60;
    }
    if (dated ? seconds > Stamp.DAY_SECONDS : time.group(6) != null) {
      return null;
    }
    long offset = number(time, 8) * 3600L + number(time, 9) * 60L;
    seconds += "-".equals(time.group(7)) ? offset : -offset;
    long nanos = seconds * Stamp.SECOND;
    if (fraction != null) {
      nanos += Integer.parseInt((fraction + "00000000").substring(0, 9));
    }
    if (!dated) {
      return new Stamp(Stamp.Kind.CLOCK, 0, false, 0, 0, DateOrder.DMY, nanos);
    }
    Stamp.Kind kind = time.group(6) == null ? Stamp.Kind.LOCAL : Stamp.Kind.ZONED;
    return date(cell.substring(0, time.start()), kind, nanos);
  }

  private static @Nullable Stamp date(String text, Stamp.Kind kind, long nanos) {
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches()) {
      boolean monthOnly = m.group(5) != null;
      int day = monthOnly ? 1 : number(m, 4);
      return new Stamp(
          kind, number(m, 1), false, day, number(m, monthOnly ? 5 : 3), DateOrder.DMY, nanos);
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      boolean shortYear = m.group(4).length() == 2;
      return new Stamp(kind, year(m, 4), shortYear, number(m, 1), number(m, 3), null, nanos);
    }
    if (m.usePattern(DAY_AND_NAME).matches()) {
      return named(kind, m, m.group(2), number(m, 1), nanos);
    }
    if (m.usePattern(NAME_FIRST).matches()) {
      return named(kind, m, m.group(1), m.group(2) == null ? 1 : number(m, 2), nanos);
    }
    return null;
  }

  private static @Nullable Stamp named(
      Stamp.Kind kind, Matcher match, String month, int day, long nanos) {
    String start = month.toLowerCase(Locale.ROOT);
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(start)) {
        return new Stamp(
            kind, year(match, 3), match.group(3).length() == 2, day, i + 1, DateOrder.DMY, nanos);
      }
    }
    return null;
  }

  private static int year(Matcher match, int group) {
    int year = number(match, group);
    return match.group(group).length() == 4 ? year : Stamp.fullYear(year);
  }

  private static int number(Matcher match, int group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
