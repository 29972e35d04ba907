package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Table;
import io.tacfit.formula.Expression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReshapingTest {
  private static final TableReader READER = TableReader.standard();
  private static final String WIDE = "t,A1,A2,B1,note\n0,1,2,3,a\n1,4,OVER,6,b\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"A1:B1; A1 A2 B1", "a*; A1 A2", "B1,A1; B1 A1", "b1; B1", "A1:A2,A*; A1 A2"})
  void stacksNamesPatternsAndRanges(String choice, String series) {
    assertThat(read(READER.withStacked(List.of(choice)), WIDE).text("series").stream().distinct())
        .containsExactly(series.split(" ", -1));
  }

  @Test
  void aStackedCellKeepsItsLineAndItsColumn() {
    Table table = read(READER.withStacked(List.of("A1:B1")), WIDE);

    assertThat(table.numbers("t")).containsExactly(0, 1, 0, 1, 0, 1);
    assertRefused(() -> table.numbers("value"), "line 3", "in A2", "OVER", "--missing");
    assertThat(
            read(READER.withStacked(List.of("A1:B1")).withMissing(List.of("OVER")), WIDE)
                .numbers("value"))
        .containsExactly(1, 4, 2, Double.NaN, 3, 6);
    assertRefused(() -> read(READER.withStacked(List.of("C*")), WIDE), "--stack C*", "A1");
  }

  @Test
  void aMissingCodeMatchesHoweverItIsWritten() {
    assertThat(
            read(READER.withMissing(List.of("-999")), "y\n1.5\n-999.00\n-999\n2.5\n").numbers("y"))
        .containsExactly(1.5, Double.NaN, Double.NaN, 2.5);
  }

  @Test
  void countsTimeFromAStatedOrigin() {
    String text = "t,y\n2024-01-03,1\n2024-01-05,2\n";
    Table table = read(READER.withTimeOrigin("2024-01-01").withStacked(List.of("y")), text);

    assertThat(table.numbers("t")).containsExactly(2, 4);
    assertThat(TimeScale.of(table, "t").orElseThrow()).hasToString("days since 2024-01-01");
    assertRefused(() -> read(READER.withTimeOrigin("12:00"), text), "--time-origin");
    assertRefused(() -> read(READER.withTimeOrigin("soon"), text), "soon");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "t >= 2024-01-05; 2",
        "2024-01-05 == T; 1",
        "t < '2024-01-05 00:00:01'; 2",
        "t > 2024-01-03 12:00 and t != 2024-01-09; 1"
      })
  void comparesAColumnWithADate(String condition, int rows) {
    Table table = read(READER, "t,y\n2024-01-03,1\n2024-01-05,2\n2024-01-09,3\n");

    assertThat(Expression.parse(condition).filter(table).size()).isEqualTo(rows);
    assertRefused(() -> Expression.parse("y > 2024-01-05").filter(table), "column y", "no dates");
  }

  @Test
  void aNonBreakingSpaceIsASpace() {
    assertThat(read(READER, "g,y\nwild type,1\nwild\u00a0type,2\n").text("g"))
        .containsOnly("wild type");
  }

  @Test
  void readsGzipWholeOrNotAtAll() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String member : List.of("x,y\n1,2\n", "3,4\n")) {
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(member.getBytes(UTF_8));
      }
    }

    assertThat(read(READER, packed.toByteArray()).numbers("y")).containsExactly(2, 4);
    assertRefused(() -> read(READER, Arrays.copyOf(packed.toByteArray(), 18)), "cut short");
  }

  @Test
  void namesAFormatThatItDoesNotRead() {
    assertRefused(() -> read(READER, "PAR1\25\4\25".getBytes(ISO_8859_1)), "Parquet");
    assertRefused(() -> read(READER, "\211HDF\r\n".getBytes(ISO_8859_1)), "HDF5");
    assertRefused(() -> read(READER, "[\n  {\"x\": 1}\n]"), "JSON");
  }
}
