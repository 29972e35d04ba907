package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
  private final Reading in = new Reading();

  private static String column(String... cells) {
    return "t;y\n" + String.join(";1\n", cells) + ";1\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-02-01|2024-03-01|29|days since 2024-02-01",
        "2024/2/1|2024/02/13|12|days since 2024-02-01",
        "01/02/2024|13/02/2024|12|days since 2024-02-01",
        "2/1/2024|2/13/2024|12|days since 2024-02-01",
        "01.02.2024|13.02.2024|12|days since 2024-02-01",
        "1-Feb-24|Feb 13, 2024|12|days since 2024-02-01",
        "2024-02|Mar 2024|29|days since 2024-02-01",
        "1900-01-01 06:00|1900-01-01T18:30:00|12.5|hours since 1900-01-01 06:00:00",
        "2/13/2024 12:00 AM|2/13/2024 1:30 PM|13.5|hours since 2024-02-13",
        "2024-03-31T01:30:00+01:00|2024-03-31T03:30:00+02:00|60|minutes since 2024-03-31 00:30:00 UTC",
        "2024-01-01 00:00:00.25|2024-01-01 00:00:01,75|1.5|seconds since 2024-01-01 00:00:00.25",
        "9:30|10:15:30|45.5|minutes since 09:30:00",
        "100:00:00|136:00:00|36|hours since 100:00:00",
        "0:01.5|1:02.0|60.5|seconds since 00:00:01.5",
      })
  void readsElapsedTime(String first, String second, double elapsed, String scaleText) {
    Table table = in.read(column(second, "NA", first));
    assertThat(table.numbers("t")).containsExactly(elapsed, Double.NaN, 0);
    assertThat(table.text("t")).containsExactly(second, null, first);
    TimeScale scale = TimeScale.of(table.select(0), "t").orElseThrow();
    assertThat(scale).hasToString(scaleText).isEqualTo(TimeScale.parse(scaleText));
    assertThat(TimeScale.of(table, "y")).isEmpty();
    TableReader later = in.reader.withTimeScale("t", TimeScale.parse(scaleText));
    assertThat(read(later, column(second)).numbers("t")).containsExactly(elapsed);
    assertThat(in.notices).isEmpty();
  }

  @Test
  void refusesToGuessDayAndMonth() {
    String text = column("01/02/2024", "01/03/2024");
    assertThat(in.read(text).numbers("y")).hasSize(2);
    assertRefused(() -> in.read(text).numbers("t"), "line 2", "01/02/2024", "--date-order");
    assertThat(read(in.reader.withDateOrder(DateOrder.DMY), text).numbers("t"))
        .containsExactly(0, 29);
    assertThat(read(in.reader.withDateOrder(DateOrder.MDY), text).numbers("t"))
        .containsExactly(0, 1);
    assertRefused(() -> in.read(column("13/02/2024", "02/14/2024")).numbers("t"), "--date-order");
    assertRefused(() -> in.read(column("24/01/15", "24/01/16")).numbers("t"), "--date-order");
  }

  @Test
  void refusesCellsThatDoNotBelong() {
    assertRefused(
        () -> in.read(column("2023-02-28", "2023-02-29")).numbers("t"),
        "line 3",
        "not a real date");
    assertRefused(
        () -> in.read(column("2024-01-01", "2024-01-02", "7")).numbers("t"), "\"7\" is not a date");
    assertRefused(
        () -> in.read(column("1", "2", "2024-01-02")).numbers("t"), "line 4", "not a number");
    assertRefused(
        () -> in.read(column("2024-01-01 10:00", "2024-01-01 11:00Z")).numbers("t"), "time zone");
    assertRefused(() -> TimeScale.parse("weeks since 2024-01-01"), "not a time scale");
    assertRefused(() -> TimeScale.parse("days since 2024-13-01"), "not a time scale");
  }

  @Test
  void refusesAClockThatPassesMidnight() {
    assertRefused(
        () -> in.read(column("23:40", "23:50", "00:00")).numbers("t"), "midnight at line 4");
    assertThat(in.read(column("0:00", "20:00", "0:00")).numbers("t")).containsExactly(0, 20, 0);
  }

  @Test
  void saysWhenASavedScaleMeetsNumbers() {
    TableReader later = in.reader.withTimeScale("t", TimeScale.parse("days since 2024-01-01"));
    assertThat(read(later, column("3")).numbers("t")).containsExactly(3);
    assertThat(in.notices).singleElement().asString().contains("days since 2024-01-01");
    assertRefused(() -> read(later, column("10:00")).numbers("t"), "a time without a date");
  }
}
