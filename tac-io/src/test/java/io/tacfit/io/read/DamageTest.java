package io.tacfit.io.read;

import static io.tacfit.io.read.Reading.assertRefused;
import static io.tacfit.io.read.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
  private static final TableReader READER = TableReader.standard();

  @Test
  void namesWhatCannotBeRead(@TempDir Path folder) {
    assertRefused(() -> READER.read(folder.resolve("a.csv")), "a.csv: there is no such file");
    assertRefused(() -> READER.read(folder), "it is a folder");
    assertRefused(() -> read(READER, ""), "cannot read the input: it is empty");
    assertRefused(() -> read(READER, "x,y\n"), "no rows of data");
    assertRefused(() -> read(READER, "<html><table>"), "HTML");
    assertRefused(
        () -> read(READER, new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}), "old .xls");
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    assertRefused(() -> read(READER, noise), "binary file");
  }

  @Test
  void reportsAFailingStream() throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    assertRefused(() -> READER.read(closed, "standard input"), "cannot read standard input");
  }

  @Test
  void refusesWhatPassesALimit() {
    assertRefused(
        () -> read(READER, "x,y\n1,2\n" + "9".repeat(3 << 20)), "line 3", "limit of 1 MiB");
    assertRefused(() -> read(READER, "1,".repeat(20_000)), "limit of 16384 columns");
    assertRefused(() -> read(READER, "x,y\n1,\"" + "2,3\n".repeat(600_000)), "line 2");
  }

  @Test
  void damagedTextGivesATableOrOurException() {
    List<String> texts =
        List.of(
            "Title\nx,y,g\ns,mV,\n1,2.5,\"a,\nb\"\n# c\n3,\"1,234\",007\n",
            "sep=;\nt;y\n13.01.2024 10:00;1.234,5\n14.01.2024 11:00;−2,5E3\n",
            "# x y\n1.0D0 2\n3 NA\n",
            "\"x\" \"t\"\n\"1\" 1 23:10\n\"2\" 2 23:20:01.5\n",
            "t\ty\n2024-01-01T00:00:00+01:00\t1\n1 Feb 2024 1:00 PM Z\t2\n");
    byte[] likely = ",;\t \n\r\"#.-:/e09\0".getBytes(UTF_8);
    Random random = new Random(5);
    int tables = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] bytes = texts.get(i % texts.size()).getBytes(i % 11 == 0 ? UTF_16LE : UTF_8);
      TableReader reader =
          switch (random.nextInt(8)) {
            case 0 -> READER.withHeader(random.nextBoolean());
            case 1 -> READER.withDelimiter(",; #".charAt(random.nextInt(4)));
            case 2 -> READER.withSkippedLines(random.nextInt(4)).withDecimalMark(',');
            default -> READER;
          };
      tables += exercise(reader, damage(bytes, likely, random));
    }
    assertThat(tables).isBetween(10_000, 19_999);
  }

  @Test
  void damagedWorkbooksGiveATableOrOurException() throws IOException {
    byte[] book = WorkbookTest.twoSheets();
    byte[] rows =
        "<row r='1'><c r='B1' t='b'><v>1</v></c><c><f>A1</f><v>2.5</v></c></row>".getBytes(UTF_8);
    Random random = new Random(6);
    int tables = 0;
    for (int i = 0; i < 400; i++) {
      tables += exercise(READER, damage(book, book, random));
      tables +=
          exercise(READER, WorkbookTest.around(new String(damage(rows, rows, random), UTF_8)));
    }
    assertThat(tables).isBetween(1, 799);
  }

  private static byte[] damage(byte[] original, byte[] likely, Random random) {
    byte[] bytes = original.clone();
    for (int n = 1 + random.nextInt(6); n > 0; n--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(10)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 -> bytes[at] = (byte) random.nextInt();
        case 2 -> System.arraycopy(bytes, at, bytes, at / 2, bytes.length - at);
        default -> bytes[at] = likely[random.nextInt(likely.length)];
      }
    }
    return bytes;
  }

  /** Reads every cell both ways, and returns the number of tables read. */
  private static int exercise(TableReader reader, byte[] bytes) {
    Table table;
    try {
      table = read(reader, bytes);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("cannot read the input: ");
      return 0;
    } catch (RuntimeException e) {
      throw new AssertionError(new String(bytes, UTF_8), e);
    }
    for (String name : table.names()) {
      TimeScale.of(table, name)
          .ifPresent(scale -> assertThat(TimeScale.parse(scale.toString())).isEqualTo(scale));
      for (int row = 0; row < table.size(); row++) {
        try {
          table.select(row).text(name);
          table.select(row).numbers(name);
        } catch (InputException e) {
          assertThat(e.getMessage()).doesNotContain("\n").isNotBlank();
        }
      }
    }
    return 1;
  }
}
