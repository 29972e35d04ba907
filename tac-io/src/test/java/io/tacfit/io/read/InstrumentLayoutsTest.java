package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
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

/** Files as instruments and statistics programs write them. */
class InstrumentLayoutsTest {
  private final Reading in = new Reading();

  @Test
  void refusesGzipCutAnywhereWithinAMember() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int lastStart = 0;
    for (String member : List.of("x,y\n1,2\n", "3,4\n")) {
      lastStart = packed.size();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    for (int length = 2; length < packed.size(); length++) {
      byte[] cut = Arrays.copyOf(packed.toByteArray(), length);
      if (length != lastStart) {
        assertRefused(() -> read(in.reader, cut), "cut short");
      }
    }
    byte[] padded = Arrays.copyOf(packed.toByteArray(), 512);
    assertThat(read(in.reader, padded).numbers("y")).containsExactly(2, 4);
  }

  @Test
  void aSpaceInANameMovesNoColumn() {
    TableReader reader = in.reader.withExpectedColumn("y");
    String rows = "0 20 5 8\n1 21 6 9\n";

    assertThat(read(reader, "t  Bath Temp  y  z\n" + rows).numbers("y")).containsExactly(5, 6);
    assertRefused(() -> read(reader, "t Bath Temp y z\n" + rows), "5 names for 4 columns");
  }

  @Test
  void readsDecimalCommasBetweenCommasWithSpaces() {
    String rows = "1,5, 20,25\n2, 30,5\n2,5, -4,75\n";
    for (String text : List.of(rows, "x, y\n" + rows, "x,y\n" + rows)) {
      assertThat(in.read(text).numbers("y")).containsExactly(20.25, 30.5, -4.75);
      assertThat(read(in.reader.withDecimalMark(','), text).numbers("x"))
          .containsExactly(1.5, 2, 2.5);
    }
    assertThat(in.read("x, y, z\n1,2, 3\n4,5, 6\n").numbers("y")).containsExactly(2, 5);
  }

  @Test
  void aHeadingDividesTablesThoughXGoesOn() {
    for (String text :
        List.of(
            "id,x,y\na1,1,5\na2,2,6\na3,3,7\n,,\nHeated,,\na4,4,8\na5,5,9\n",
            "Run 1\nx y\n1 5\n2 6\n3 7\n\nRun 2\n4 8\n5 9\n",
            "# Scan: one\n# x y\n1 5\n2 6\n3 7\n\n# Scan: two\n# x y\n4 8\n5 9\n")) {
      assertThat(in.read(text).numbers("y")).containsExactly(5, 6, 7);
      assertThat(read(in.reader.withBlock(2), text).numbers("y")).containsExactly(8, 9);
    }
  }

  @Test
  void aRemarkLosesNoRowsButOffersTheBlocks() {
    String text = "x,y\n1,5\n2,6\n3,7\n\n# refilled\n4,8\n5,9\n";

    assertThat(in.read(text).size()).isEqualTo(5);
    assertThat(in.notices).singleElement().asString().contains("pooled", "--block");
    assertThat(read(in.reader.withBlock(2), text).numbers("y")).containsExactly(8, 9);
    assertThat(in.read("id,x,y\na1,1,5\na2,2,6\na3,3,7\n\na4,,\na5,5,9\n").size()).isEqualTo(5);
  }

  @Test
  void aSettingInACommentIsNotTheHeader() {
    assertThat(in.read("# Region: C 1s\n# Energy Counts\n1 5\n2 6\n").names())
        .containsExactly("Energy", "Counts");
    assertThat(in.read("# Energy Counts\n# eV cps\n1 5\n2 6\n").names())
        .containsExactly("Energy", "Counts");
  }

  @Test
  void readsDatesWithAShortYearFirst() {
    String text = "t,y\n24.02.27,1\n24.03.01,2\n";
    TableReader yearFirst = in.reader.withDateOrder(DateOrder.YMD);

    assertRefused(() -> in.read(text).numbers("t"), "ymd");
    assertThat(read(yearFirst, text).numbers("t")).containsExactly(0, 3);
    assertThat(read(yearFirst, "t,y\n24-Feb-27,1\n24-Mar-01,2\n").numbers("t"))
        .containsExactly(0, 3);
    assertRefused(() -> read(yearFirst, "t,y\n01.02.2024,1\n").numbers("t"), "--date-order");
  }

  @Test
  void aLogicalColumnIsBothNumbersAndLabels() {
    Table table = in.read("y,r,py\n1,TRUE,False\n2,FALSE,True\n3,NA,True\n");

    assertThat(table.numbers("r")).containsExactly(1, 0, Double.NaN);
    assertThat(table.text("py")).containsExactly("False", "True", "True");
    for (String condition : List.of("r", "r == TRUE", "r == 'TRUE'", "py == False")) {
      assertThat(Expression.parse(condition).filter(table).numbers("y")).containsExactly(1);
    }
    assertRefused(() -> in.read("x,y\n1,2\n2,TRUE\n3,4\n").numbers("y"), "not a number");
  }

  @Test
  void passesOverUnitsWithSettingsBesideThem() {
    assertThat(
            in.read("X,CH2,Start,Increment\nSequence,Volt,-1e-3,1e-6\n0,4\n1,3\n2,2\n")
                .numbers("CH2"))
        .containsExactly(4, 3, 2);
  }

  @Test
  void aStoppedRunDoesNotPassMidnight() {
    String run = "t,A1\n1:00:00,1\n14:00:00,2\n";

    assertThat(in.read(run + "0:00:00,\n").numbers("t")).containsExactly(1, 14, 0);
    assertRefused(() -> in.read(run + "0:00:00,3\n").numbers("t"), "midnight");
  }

  @Test
  void readsWellsInRows() {
    String text = "Mode,Light\nGain,3\n\nt,0,10,20\nA1,0.125,0.25,1.5\nA2,4,,6\n";

    assertThat(read(in.reader.withExpectedColumn("A1"), text).numbers("A1"))
        .containsExactly(0.125, 0.25, 1.5);
    Table stacked = read(in.reader.withTransposed().withStacked(List.of("A*")), text);
    assertThat(stacked.numbers("t")).containsExactly(0, 10, 20, 0, 10, 20);
    assertThat(stacked.numbers("value")).containsExactly(0.125, 0.25, 1.5, 4, Double.NaN, 6);
  }

  @Test
  void stackedTimesAreAPredictor() {
    Table table =
        read(
            in.reader.withHeader(true).withStacked(List.of("0*")),
            "Well,0:05:00,0:15:00\nA1,1,2\nA2,3,4\n");

    assertThat(table.numbers("series")).containsExactly(0, 0, 10, 10);
    assertThat(table.text("series")).startsWith("0:05:00");
    assertThat(TimeScale.of(table, "series").orElseThrow()).hasToString("minutes since 00:05:00");
  }
}
