package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tacfit.core.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
  private final Reading in = new Reading();

  private static void assertClean(Table table) {
    assertThat(table.numbers("x")).containsExactly(1, 2.5, 3);
    assertThat(table.numbers("y")).containsExactly(-0.5, 1200.25, 0.001);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1,-0.5\n2.5,1200.25\n3,0.001\n",
        "x,y\r\n1,-0.5\r\n2.5,1200.25\r\n3,0.001",
        "x,y\r1,-0.5\r2.5,1200.25\n3,0.001\r",
        "x\ty\n1\t-0.5\n2.5\t1,200.25\n3\t1e-3\n",
        "x;y\n1;-0,5\n2,5;1.200,25\n3;0,001\n",
        "x;y\n1;−0,5\n2,5;1\u00a0200,25\n3;1,0E-3\n",
        "x|y\n1|-.5\n2.5|1'200.25\n+3.|1.0D-3\n",
        "  x    y\n  1  -0.5\n 2.5\t1200.25  # high\n3 1.0d-03\n",
        "x y\n1 -0,5\n2,5 1200,25\n3 0,001\n",
        "x\t\ty\n1\t-0.5\n2.5\t1200.25\n3\t0.001\n",
        "x , y \n 1 , -0.5\n2.5, \"1,200.25\" \n3,\u00a00.001\n",
        "\"x\",\"y\"\n\"1\",\"-0,5\"\n\"2,5\",\"1200,25\"\n\"3\",\"0,001\"\n",
        "sep=;\nx;y\n1;-0.5\n2.5;1200.25\n3;0.001\n",
        "# a \"remark\nx,y\n\n1,-0.5\n  \n# another, \"\n2.5,1200.25\n3,0.001\n,\n,\n",
        "x,y,,\n1,-0.5,,\n2.5,1200.25,,\n3,0.001,,\n",
        "x,y\n1,-0.5,\n2.5,1200.25,\n3,0.001,\n",
        "x,y\n1,-0.5\n2.5,1200.25,check this\n3,0.001\n",
        "```csv\nx,y\n1,-0.5\n2.5,1200.25\n3,0.001\n```\n",
        "\"\",\"x\",\"y\"\n\"1\",1,-0.5\n\"2\",2.5,1200.25\n\"3\",3,0.001\n",
        "x,note,y,note\n1,\"big\" one,-0.5,a\n2.5,5\" wide,1200.25,\n3,\"a,\"\"b\"\"\",0.001,Inf\n",
        "id,x,y\n#1,1,-0.5\n#2,2.5,1200.25\n#3,3,0.001\n",
        "id,x,y\n#1,1,-0.5\nb,2.5,1200.25\n#3,3,0.001\n",
      })
  void readsPlainFormsWithoutANotice(String text) {
    assertClean(in.read(text));
    assertThat(in.notices).isEmpty();
  }

  @Test
  void readsLooserFormsAndSaysWhatItGuessed() {
    String rows = "1,-0.5\n2.5,1200.25\n3,0.001\n";
    String spaced = rows.replace(',', ' ');
    String[][] forms = {
      {"Cooling, run 2\n\nx,y\n" + rows, "skipped line 1 above"},
      {"\"Cooling\nx,y\n" + rows, "skipped line 1 above"},
      {"Operator,Kim\nRate,100\nx,y\n" + rows, "skipped lines 1 to 2 above"},
      {"Values,\nx,y\n" + rows, "skipped line 1 above"},
      {"Two words\nx y\n" + spaced, "skipped line 1 above"},
      {"x,y\ns,mg/L\n" + rows, "skipped line 2 as a row of units"},
      {"x,y\n,[furlongs]\n" + rows, "skipped line 2 as a row of units"},
      {"x,y\n1/s,°C\n" + rows, "skipped line 2 as a row of units"},
      {"x,y\n-,-\n" + rows, "skipped line 2 under the header"},
      {"x   y\n--- ---\n" + spaced, "skipped line 2 under the header"},
      {rows, "found no header: the columns are x and y"},
      {"1;-0,5\n2,5;1200,25\n3;0,001\n", "found no header"},
      {"# made today by hand\n# x y\n" + spaced, "names from the comment on line 2"},
      {"#x,y\n" + rows, "names from the comment on line 1"},
      {"x,y\n#0,7\n" + rows, "1 row (line 2) skipped as commented out"},
      {"\"x\" \"y\"\n\"a b\" 1 -0.5\n\"2\" 2.5 1200.25\n\"3\" 3 0.001\n", "row names"},
      {"x\ty\n1\t1\t-0.5\n2\t2.5\t1200.25\n3\t3\t0.001\n", "row names"},
    };
    for (String[] form : forms) {
      Reading reading = new Reading();
      assertClean(reading.read(form[0]));
      assertThat(reading.notices).as(form[0]).singleElement().asString().contains(form[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void findsTheEncoding(String charset, boolean mark) {
    String text = (mark ? "\ufeff" : "") + "größe,y\n1,2\n3,4\n";
    Table table = read(in.reader, text.getBytes(Charset.forName(charset)));
    assertThat(table.numbers("größe")).containsExactly(1, 3);
    assertThat(in.notices).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @Test
  void obeysAStatedEncoding() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "время,y\n1,2\n".getBytes(cyrillic);
    assertThat(read(in.reader.withEncoding(cyrillic), bytes).names()).containsExactly("время", "y");
    assertRefused(
        () -> read(in.reader.withEncoding(UTF_8), bytes), "not valid UTF-8", "--encoding");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.O,2", "1.O,2.O", "l.5,<0.1", "n.d.,n.d.", "#DIV/0!,#DIV/0!", "5 s,m"})
  void neverTakesADamagedFirstRowForUnits(String row) {
    String text = "x,y\n" + row + "\n3,4\n5,6\n";
    assertRefused(() -> in.read(text).numbers("x"), "line 2, column x", "not a number");
    assertRefused(() -> read(in.reader.withHeader(true), text).numbers("x"), "line 2, column x");
  }

  @Test
  void keepsFirstRowsThatLackValues() {
    assertThat(in.read("x,y\nNA,NA\n1,\n3,4\n5,6\n").size()).isEqualTo(4);
    assertThat(in.read("1,NA\n3,4\n5,6\n").size()).isEqualTo(3);
    assertRefused(() -> in.read("g,y\na,m\na,2\nb,3\n").numbers("y"), "line 2", "\"m\"");
    assertRefused(() -> in.read("1,2.O\n3,4\n5,6\n").numbers("y"), "line 1", "2.O");
  }

  @Test
  void obeysTheLayoutOptions() {
    assertThat(read(in.reader.withHeader(true), "10,20\n1,2\n").names())
        .containsExactly("10", "20");
    assertThat(read(in.reader.withHeader(false), "a,b\n1,2\n").text("x")).containsExactly("a", "1");
    assertThat(read(in.reader.withHeader(true), "x,y\nstones,rods\n1,2\n").size()).isEqualTo(1);
    assertThat(read(in.reader.withDelimiter(':'), "x:y\n1:20\n").numbers("y")).containsExactly(20);
    Table skipped = read(in.reader.withSkippedLines(2), "7,8\n9,9\nx,y\n1,2\n");
    assertThat(skipped.numbers("x")).containsExactly(1);
    assertThat(skipped.line(0)).isEqualTo(4);
    assertRefused(() -> read(in.reader.withSkippedLines(9), "x,y\n1,2\n"), "--skip");
    assertRefused(() -> in.reader.withDelimiter('"'), "--delimiter");
  }

  @Test
  void namesEveryColumn() {
    assertThat(in.read("1,2,3\n4,5,6\n").names()).containsExactly("V1", "V2", "V3");
    assertThat(in.read("time,10,20\n1,2,3\n4,5,6\n").names()).containsExactly("time", "10", "20");
    assertThat(in.read("t (s) T (K)\n1 2\n3 4\n").names()).containsExactly("t (s)", "T (K)");
    assertThat(in.read("dose rate\n1\n2\n").names()).containsExactly("dose rate");
    Table twice = in.read("x,y,y,\n1,2,3,4\n");
    assertThat(twice.numbers("y_2")).containsExactly(3);
    assertThat(twice.numbers("V4")).containsExactly(4);
    assertRefused(() -> twice.numbers("y"), "2 columns are named y; write y_1 or y_2");
  }

  @Test
  void refusesRowsWhoseCellsMayHaveMoved() {
    Table table = in.read("x,y\n1,2\n3,4,5\n6,7\n");
    assertRefused(() -> table.numbers("x"), "line 3", "3 cells for 2 columns");
    assertThat(table.select(0, 2).numbers("y")).containsExactly(2, 7);
    assertRefused(() -> in.read("x,y\n1,2,5\n2,3,5\n").numbers("y"), "line 2", "--delimiter");
    assertRefused(() -> in.read("x,y\n1,5,2,5\n2,5,3,5\n").numbers("y"), "4 cells for 2");
    assertRefused(() -> in.read("x,y,n\n1,2,\n3,4,5,\n6,7,\n").numbers("y"), "line 3");
    assertRefused(() -> in.read("x y z\n1 2 3\n4 6\n7 8 9\n").numbers("y"), "line 3", "write NA");
  }

  @Test
  void readsAShortRowAsEndingInEmptyCells() {
    assertThat(in.read("x,y\n1,2\n3\n5,6\n").numbers("y")).containsExactly(2, Double.NaN, 6);
    assertThat(in.notices).singleElement().asString().contains("line 3", "short of cells");
  }

  @Test
  void countsLinesThroughQuotedBreaksAndGaps() {
    Table table =
        in.read("Title\r\nx,\"the\r\nnote\"\r\n1,\"a\r\nb\"\r\n\r\n# c\r\n2,c\r\n3,d\r\n");
    assertThat(List.of(table.line(0), table.line(1), table.line(2))).containsExactly(4, 8, 9);
    assertThat(table.text("the note")).containsExactly("a\nb", "c", "d");
  }

  @Test
  void neverLosesRowsToAStrayQuote() {
    assertRefused(() -> in.read("x,y,n\n1,2,\"a\n3,4,b\n"), "quote that opens on line 2");
    in.read("x,y,n\n0,1,a\n1,2,\"\n3,4,\"\n");
    assertThat(in.notices).singleElement().asString().contains("line 3", "check the quotes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void readsATextOfManyPieces(String end) {
    int rows = 150_000;
    StringBuilder text = new StringBuilder(("#" + "c".repeat(999) + end).repeat(1100));
    text.append("x,note").append(end);
    for (int i = 0; i < rows; i++) {
      text.append(i).append(",\"first line").append(end).append("ü second line\"").append(end);
    }
    Table table = read(in.reader, text.toString().getBytes(ISO_8859_1));
    assertThat(Arrays.stream(table.numbers("x")).sum()).isEqualTo(rows * (rows - 1.0) / 2);
    assertThat(table.line(rows - 1)).isEqualTo(1100 + 2 * rows);
    assertThat(new HashSet<>(table.text("note"))).containsExactly("first line\nü second line");
    assertThat(in.notices).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void readsTheNistFilesAsPublished() throws IOException {
    Path folder = Path.of(System.getProperty("tacfit.reference", ""), "nist");
    assumeTrue(Files.isDirectory(folder), "the reference cases are absent");
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> published = files.filter(file -> file.toString().endsWith(".dat")).toList();
      assertThat(published).isNotEmpty();
      for (Path file : published) {
        Table table = in.reader.read(file);
        Table clean = in.reader.read(Path.of(file.toString().replace(".dat", ".csv")));
        assertThat(table.names()).as("%s", file).hasSameElementsAs(clean.names());
        for (String name : clean.names()) {
          assertThat(table.numbers(name)).as("%s", file).containsExactly(clean.numbers(name));
        }
      }
    }
  }
}
