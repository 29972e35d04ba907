package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private final Reading in = new Reading();

  static byte[] twoSheets() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet first = book.newWorksheet("Run");
      first.value(0, 0, "Cooling");
      first.value(2, 1, "day");
      first.value(2, 2, "y");
      first.value(2, 3, "clock");
      for (int i = 0; i < 3; i++) {
        first.value(3 + i, 1, LocalDate.of(2024, 2, 28).plusDays(i));
        first.style(3 + i, 1).format("dd/mm/yyyy").set();
        first.value(3 + i, 2, 1.125 + i);
        first.style(3 + i, 2).format("[Red]0.0 \"days\"").set();
        first.value(3 + i, 3, i / 48.0);
        first.style(3 + i, 3).format("[h]:mm").set();
      }
      Worksheet second = book.newWorksheet("Other");
      second.value(0, 0, "z");
      second.value(1, 0, "2,5");
    }
    return out.toByteArray();
  }

  /** A workbook with no styles and no shared strings, around the XML of its rows. */
  static byte[] around(String rows) throws IOException {
    return zip(
        "[Content_Types].xml",
        "<Types/>",
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + "<sheets><sheet name='S' r:id='a'/></sheets></workbook>",
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>",
        "xl/s.xml",
        "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }

  private static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  @Test
  void readsTheFirstSheetWhateverTheFileIsCalled(@TempDir Path folder) throws IOException {
    Table table = in.reader.read(Files.write(folder.resolve("data.csv"), twoSheets()));
    assertThat(table.names()).containsExactly("day", "y", "clock");
    assertThat(table.numbers("y")).containsExactly(1.125, 2.125, 3.125);
    assertThat(table.numbers("day")).containsExactly(0, 1, 2);
    assertThat(table.numbers("clock")).containsExactly(0, 30, 60);
    assertThat(TimeScale.of(table, "day").orElseThrow()).hasToString("days since 2024-02-28");
    assertThat(table.line(0)).isEqualTo(4);
    assertThat(in.notices).hasSize(2).first().asString().contains("\"Run\", \"Other\"", "--sheet");
  }

  @Test
  void passesOverACoverSheet() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "An export");
      book.newWorksheet("Data").value(0, 0, 4);
    }
    assertThat(read(in.reader, out.toByteArray()).numbers("x")).containsExactly(4);
    assertThat(in.notices).first().asString().startsWith("read sheet \"Data\"");
  }

  @Test
  void choosesASheetByNameOrNumber() throws IOException {
    byte[] book = twoSheets();
    assertThat(read(in.reader.withSheet("other"), book).numbers("z")).containsExactly(2.5);
    assertThat(read(in.reader.withSheet("2"), book).numbers("z")).containsExactly(2.5);
    assertThat(in.notices).isEmpty();
    assertRefused(
        () -> read(in.reader.withSheet("3"), book), "no sheet \"3\"", "\"Run\", \"Other\"");
    assertRefused(() -> read(in.reader.withSheet("1"), "x,y\n1,2\n"), "--sheet does not apply");
  }

  @Test
  void readsTheSavedValuesOfFormulas() throws IOException {
    List<String> cells =
        List.of(
            "<c><f>1+1</f><v>2</v></c>",
            "<c t='e'><f>NA()</f><v>#N/A</v></c>",
            "<c t='str'><f>IF(A1,1,\"\")</f><v></v></c>",
            "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
            "<c><f>2+2</f><v/></c>");
    StringBuilder rows = new StringBuilder();
    cells.forEach(cell -> rows.append("<row><c><v>1</v></c>").append(cell).append("</row>"));
    Table table = read(in.reader.withHeader(false), around(rows.toString()));
    assertThat(table.select(0, 1, 2).numbers("y")).containsExactly(2, Double.NaN, Double.NaN);
    assertRefused(() -> table.select(3).numbers("y"), "line 4", "#DIV/0!");
    assertRefused(() -> table.select(4).numbers("y"), "line 5", "formula with no saved value");
  }

  @Test
  void refusesAnArchiveThatIsTooLargeOrLiesAboutItsSize() throws IOException {
    byte[] book = around("<row><c><v>1</v></c></row>".repeat(1000));
    int unpackedSize = new String(book, ISO_8859_1).lastIndexOf("PK\1\2") + 24;
    book[unpackedSize + 3] = 0x7F;
    assertRefused(() -> read(in.reader, book), "more than the limit of 512 MiB");
    Arrays.fill(book, unpackedSize + 1, unpackedSize + 4, (byte) 0);
    assertRefused(() -> read(in.reader, book), "damaged");
  }

  @Test
  void refusesOtherArchives() throws IOException {
    byte[] archive = zip("data.csv", "x,y\n1,2\n");
    assertRefused(() -> read(in.reader, archive), "not an .xlsx workbook");
  }
}
