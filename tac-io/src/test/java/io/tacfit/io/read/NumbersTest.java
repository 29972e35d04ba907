package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private final Reading in = new Reading();

  @Test
  void readsEveryDoubleExactly() {
    Random random = new Random(1);
    List<String> cells = new ArrayList<>(List.of("-0.0", "4.9e-324", "9007199254740993", "1e23"));
    for (int i = 0; i < 20_000; i++) {
      long digits = random.nextLong() >> random.nextInt(63);
      cells.add(BigDecimal.valueOf(digits, random.nextInt(60) - 25).toString());
    }
    double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
    String text = "x\n" + String.join("\n", cells);
    assertThat(Arrays.equals(in.read(text).numbers("x"), expected)).isTrue();
    String german = text.replace('.', ',').replace('E', 'D');
    assertThat(Arrays.equals(read(in.reader.withDecimalMark(','), german).numbers("x"), expected))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "x;y/1;1,234/2;0.5 = 1234", "x;y/1;1.234/2;0,5 = 1234", "x;y/1;1.234/2;1.234.567 = 1234",
        "x;y/1;1,234/2;7 = 1.234", "x;y/0.5;1.234/2;7 = 1.234", "x;y/0,5;1.234/2;7 = 1234",
        "x,y/1,1.234/2,7 = 1.234", "x,y/0.5,\"1,234\"/2,7 = 1234", "x y/1 1.234/2 7 = 1.234",
        "x\ty/1\t1.234/2\t7.000 = 1.234", "x;y/1;-1.001/2;0,5 = -1001",
      })
  void settlesThreeDigitsAfterAMarkByEvidence(String text, double expected) {
    assertThat(in.read(text.replace('/', '\n')).numbers("y")[0]).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y\n1;1.234\n2;987\n", "x\ty\n1\t1.234\n2\t987\n", "x\ty\n1\t1,234\n2\t5,678\n",
        "x,y\n1,\"1,234\"\n2,987\n", "x;y\n0.5;1,234\n2;987\n", "x;y\n1;1,234\n2;1.234\n",
      })
  void refusesThemWithoutEvidence(String text) {
    Table table = in.read(text);
    assertThat(table.numbers("x")).hasSize(2);
    assertRefused(() -> table.numbers("y"), "line 2, column y", "234\"", "--decimal");
    double[] readings = {
      read(in.reader.withDecimalMark('.'), text).numbers("y")[0],
      read(in.reader.withDecimalMark(','), text).numbers("y")[0]
    };
    assertThat(readings).containsExactlyInAnyOrder(1.234, 1234);
  }

  @Test
  void refusesTheOddMarkInAColumn() {
    assertRefused(
        () -> in.read("x;y\n1;0,5\n2;0.7\n3;0,9\n").numbers("y"), "line 3", "0.7", "--decimal");
  }

  @Test
  void readsMissingCellsAsNaN() {
    double[] x = in.read("x,y\n1,1\n,2\nNA,3\nNaN,4\n#N/A,5\n2,6\n").numbers("x");
    assertThat(x).containsExactly(1, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abc",
        "1.2.3",
        "12,34,567",
        "1e",
        "1d",
        "2f",
        "0x10",
        "-",
        "5%",
        "(3)",
        "1 23",
        "1,234,5"
      })
  void refusesOtherTextOnlyWhereItIsUsed(String cell) {
    Table table = in.read("x;y\n1;2\n2;" + cell + "\n3;4\n");
    assertRefused(() -> table.numbers("y"), "line 3, column y: \"" + cell + "\" is not a number");
    assertThat(table.numbers("x")).containsExactly(1, 2, 3);
    assertThat(table.select(0, 2).numbers("y")).containsExactly(2, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Inf", "-inf", "Infinity", "1e999", "1e99999999999999"})
  void refusesInfinity(String cell) {
    assertRefused(
        () -> in.read("x,y\n1,2\n2," + cell).numbers("y"), "line 3", "not a finite number");
  }

  @Test
  void keepsLabelsDistinct() {
    List<String> labels =
        List.of(
            "007",
            "7",
            "12345678901234567890",
            "12345678901234567891",
            "1E2",
            "100",
            "-3",
            "a",
            "1.10",
            "1.1");
    String text = "g,y\n" + String.join(",1\n", labels) + ",1\n";
    assertThat(in.read(text).text("g"))
        .startsWith(labels.subList(0, 8).toArray(String[]::new))
        .endsWith("1.1", "1.1");
    Table exact = read(in.reader.withLabels(List.of("g")), text);
    assertThat(exact.text("g")).isEqualTo(labels);
    assertThat(exact.select(0, 8).numbers("g")).containsExactly(7, 1.1);
  }

  @Test
  void composesAccents() {
    assertThat(in.read("g,y\nMu\u0308ller,1\nMüller,2\n").text("g")).containsOnly("Müller");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void ignoresTheDefaultLocale(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Table table =
          in.read("t,y,z\nMIN,MIN,MIN\n1 APRIL 2024 10:00,1.234,INF\n1 APRIL 2024 10:30,2.5,1\n");
      assertThat(table.numbers("y")).containsExactly(1.234, 2.5);
      assertThat(table.numbers("t")).containsExactly(0, 30);
      assertThat(TimeScale.of(table, "t").orElseThrow())
          .hasToString("minutes since 2024-04-01 10:00:00");
      assertRefused(() -> table.numbers("z"), "line 3", "not a finite number");
    } finally {
      Locale.setDefault(before);
    }
  }
}
