package io.tacfit.io.read;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.internal.cell.Limits;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.internal.delimited.Decoder;
import io.tacfit.io.internal.delimited.DelimitedTable;
import io.tacfit.io.internal.delimited.GzipMembers;
import io.tacfit.io.internal.delimited.TextPieces;
import io.tacfit.io.internal.delimited.TextRows;
import io.tacfit.io.internal.file.ReadFailure;
import io.tacfit.io.internal.options.Options;
import io.tacfit.io.internal.workbook.WorkbookTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads a table from delimited text or an {@code .xlsx} workbook, either perhaps in gzip, as people
 * save them.
 *
 * <pre>{@code
 * Table table = TableReader.standard()
 *     .withNotices(System.err::println)
 *     .read(Path.of("cooling.csv"));
 * double[] temp = table.numbers("temp");
 * }</pre>
 *
 * <p>Whatever is not set here is found from the content, never from the file's name, the locale or
 * the time zone. A cell that is wrong or ambiguous causes an {@link InputException} only when the
 * table is asked for it. Messages name the command-line option that settles the matter.
 *
 * <p>A reader is immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class TableReader {
  private final Options options;

  private TableReader(Options options) {
    this.options = options;
  }

  /** Returns a reader that finds everything from the file and drops its notices. */
  public static TableReader standard() {
    return new TableReader(new Options());
  }

  /** Chooses a workbook's sheet by its name or, failing that, by its position counted from 1. */
  public TableReader withSheet(String nameOrNumber) {
    Options changed = options.copy();
    changed.sheet = nameOrNumber;
    return new TableReader(changed);
  }

  /**
   * Sets what separates cells. A space stands for any run of spaces and tabs.
   *
   * @throws InputException unless it is a tab or a printable ASCII character other than a quote
   */
  public TableReader withDelimiter(char delimiter) {
    if (!TextRows.canSplitAt(delimiter)) {
      throw new InputException(
          "--delimiter must be a tab or a printable ASCII character other than a quote");
    }
    Options changed = options.copy();
    changed.delimiter = delimiter;
    return new TableReader(changed);
  }

  /**
   * Sets the decimal mark. The other of the two then separates thousands.
   *
   * @throws InputException unless it is a point or a comma
   */
  public TableReader withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("--decimal must be a point or a comma");
    }
    Options changed = options.copy();
    changed.decimalMark = mark;
    return new TableReader(changed);
  }

  /** Sets the encoding of text that has no byte-order mark. */
  public TableReader withEncoding(Charset encoding) {
    Options changed = options.copy();
    changed.encoding = encoding;
    return new TableReader(changed);
  }

  /** Sets how to read dates such as {@code 01/02/2024}. */
  public TableReader withDateOrder(DateOrder order) {
    Options changed = options.copy();
    changed.dateOrder = order;
    return new TableReader(changed);
  }

  /**
   * Says whether the first row holds the names or is data. Title lines are then not looked for:
   * pass them with {@link #withSkippedLines}.
   */
  public TableReader withHeader(boolean present) {
    Options changed = options.copy();
    changed.header = present;
    return new TableReader(changed);
  }

  /**
   * Ignores this many lines, or rows of a sheet, at the top. Line numbers still count them.
   *
   * @throws InputException if the count is negative
   */
  public TableReader withSkippedLines(int count) {
    if (count < 0) {
      throw new InputException("--skip must not be negative");
    }
    Options changed = options.copy();
    changed.skippedLines = count;
    return new TableReader(changed);
  }

  /**
   * Chooses one of several tables in a file or a sheet, counted from 1. Otherwise the first is
   * read, together with those that follow it after nothing but blank lines.
   *
   * @throws InputException if the number is below 1
   */
  public TableReader withBlock(int number) {
    if (number < 1) {
      throw new InputException("--block counts from 1");
    }
    Options changed = options.copy();
    changed.block = number;
    return new TableReader(changed);
  }

  /** Takes these further words, or numbers such as -999, for missing values. */
  public TableReader withMissing(Collection<String> words) {
    Options changed = options.copy();
    changed.missing = words.stream().map(String::strip).toList();
    return new TableReader(changed);
  }

  /**
   * Turns some columns into two, {@code series} with the name and {@code value}, and repeats the
   * others. Each choice is a name, a pattern such as {@code A*}, a range of columns such as {@code
   * A1:H12}, or several of those with commas between.
   */
  public TableReader withStacked(List<String> choices) {
    Options changed = options.copy();
    changed.stacked = List.copyOf(choices);
    return new TableReader(changed);
  }

  /** Takes each row for a column, named by its first cell. This is done before any stacking. */
  public TableReader withTransposed() {
    Options changed = options.copy();
    changed.transposed = true;
    return new TableReader(changed);
  }

  /** Counts every column of dates, or of times, from this one and not from its earliest cell. */
  public TableReader withTimeOrigin(String dateOrTime) {
    Options changed = options.copy();
    changed.timeOrigin = dateOrTime;
    return new TableReader(changed);
  }

  /**
   * Names a column that the table should have. That settles which of several header rows holds the
   * names, and transposes a table in which it labels a row.
   */
  public TableReader withExpectedColumn(String name) {
    Options changed = options.copy();
    changed.expectedNames = List.of(name);
    return new TableReader(changed);
  }

  /** Measures one column's dates on this scale, such as that of an earlier fit. */
  public TableReader withTimeScale(String column, TimeScale scale) {
    Map<String, ElapsedScale> scales = new HashMap<>(options.timeScales);
    scales.put(column, scale.unwrap());
    Options changed = options.copy();
    changed.timeScales = Map.copyOf(scales);
    return new TableReader(changed);
  }

  /**
   * Measures these columns of dates on one scale, that of the first, so that they can be compared
   * and subtracted. The names are copied, and those that match no column of dates are ignored.
   */
  public TableReader withCommonTimeScale(List<String> columns) {
    Options changed = options.copy();
    changed.commonTime = List.copyOf(columns);
    return new TableReader(changed);
  }

  /**
   * Keeps the exact spelling of numbers in these columns, so that {@code 1.10} and {@code 1.1} are
   * different labels. The names are copied, and those that match no column are ignored.
   */
  public TableReader withLabels(Collection<String> columns) {
    Options changed = options.copy();
    changed.labels = Set.copyOf(columns);
    return new TableReader(changed);
  }

  /**
   * Sends one line for each guess that a user ought to know of. The reading thread sends them just
   * before a successful {@code read} returns; a clean file gives none.
   */
  public TableReader withNotices(Consumer<String> notices) {
    Options changed = options.copy();
    changed.notices = notices;
    return new TableReader(changed);
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it cannot be read or holds no table
   */
  public Table read(Path file) {
    List<String> notices = new ArrayList<>();
    Table table;
    try (InputStream in = Files.newInputStream(file)) {
      table = parse(in, Files.size(file), notices);
    } catch (IOException | InputException e) {
      throw Files.isDirectory(file)
          ? new InputException("cannot read " + file + ": it is a folder, not a file", e)
          : ReadFailure.of(file.toString(), e);
    }
    announce(notices);
    return table;
  }

  /**
   * Reads a stream to its end and leaves it open.
   *
   * @param name what messages call it, such as {@code standard input}
   * @throws InputException if it cannot be read or holds no table
   */
  public Table read(InputStream in, String name) {
    List<String> notices = new ArrayList<>();
    Table table;
    try {
      table = parse(in, 0, notices);
    } catch (IOException | InputException e) {
      throw ReadFailure.of(name, e);
    }
    announce(notices);
    return table;
  }

  private Table parse(InputStream in, long expectedBytes, List<String> notices) throws IOException {
    if (expectedBytes > Limits.FILE_BYTES) {
      throw Limits.fileTooLarge();
    }
    byte[] head = in.readNBytes(TextPieces.PIECE_BYTES);
    if (!Decoder.startsWith(head, 0x1F, 0x8B)) {
      return parse(head, in, expectedBytes, notices);
    }
    PushbackInputStream whole =
        new PushbackInputStream(in, head.length) {
          /** Asking a pipe that was opened as a file fails. */
          @Override
          public int available() {
            return 0;
          }
        };
    whole.unread(head);
    try (InputStream unpacked = new GzipMembers(whole)) {
      return parse(unpacked.readNBytes(TextPieces.PIECE_BYTES), unpacked, 0, notices);
    }
  }

  private Table parse(byte[] head, InputStream in, long expectedBytes, List<String> notices)
      throws IOException {
    if (Decoder.startsWith(head, 'P', 'K', 3, 4)) {
      return WorkbookTable.read(TextPieces.withRest(head, in), options, notices);
    }
    TextPieces text = new TextPieces(head, in, options.encoding, notices);
    if (options.sheet != null) {
      throw new InputException("it is text, not a workbook, so --sheet does not apply");
    }
    return DelimitedTable.read(text, expectedBytes, options, notices);
  }

  private void announce(List<String> notices) {
    if (options.notices != null) {
      notices.forEach(options.notices);
    }
  }
}
