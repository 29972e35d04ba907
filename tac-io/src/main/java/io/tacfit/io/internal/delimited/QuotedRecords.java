package io.tacfit.io.internal.delimited;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.Limits;
import io.tacfit.io.internal.cell.Row;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;

/**
 * Parses records with quoted cells. FastCSV is fed one line at a time, so it never reads past the
 * record that it was asked for. After a failure an instance cannot be used again.
 */
final class QuotedRecords {
  private final TextRows source;
  private final Iterator<Row> records;
  private Row target = new Row();
  private boolean oneLineOnly;
  private int linesFed;

  QuotedRecords(TextRows source, char delimiter) {
    this.source = source;
    records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(true)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(Limits.LINE_BYTES)
            .build(new Handler(), new Feed())
            .iterator();
  }

  /** Adds the next record's cells to the row, or returns false if its quotes are malformed. */
  boolean next(Row row, boolean withinOneLine) throws IOException {
    target = row;
    oneLineOnly = withinOneLine;
    linesFed = 0;
    try {
      records.next();
      return true;
    } catch (UncheckedIOException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException limit) {
        throw limit;
      }
      return false;
    }
  }

  /** Tells whether the last record's quote was still open at the end of its first line. */
  boolean ranOn() {
    return linesFed > 1 && !oneLineOnly;
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      target.copy(chars, offset, length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
    }

    @Override
    protected Row buildRecord() {
      return target;
    }
  }

  private final class Feed extends Reader {
    private String line = "";
    private int sent;

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (sent == line.length()) {
        String next = linesFed++ > 0 && oneLineOnly ? null : source.nextLine();
        if (next == null) {
          // At a plain end of input FastCSV would take the rest of the file for one cell.
          throw new CsvParseException("unclosed quote");
        }
        line = next;
        sent = 0;
      }
      int count = Math.min(length, line.length() - sent);
      line.getChars(sent, sent + count, buffer, offset);
      sent += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
