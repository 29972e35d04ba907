package io.tacfit.io.internal.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.Limits;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.cell.RowSource;
import io.tacfit.io.internal.options.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Splits UTF-8 text into rows. A line without quoted cells is split in place, which spares a cold
 * JVM both decoding and loading the CSV parser; {@link QuotedRecords} gets the others.
 */
public final class TextRows implements RowSource {
  private final TextPieces pieces;
  private final boolean firstPieceOnly;
  private final char delimiter;
  private @Nullable QuotedRecords quoted;
  private boolean honourQuotes = true;
  private byte[] text;
  private int limit;
  private int position;
  private int line;

  /** A trial reading keeps to the first piece, so that the text can be read again. */
  TextRows(TextPieces pieces, boolean firstPieceOnly, char delimiter, int skippedLines)
      throws IOException {
    this.pieces = pieces;
    this.firstPieceOnly = firstPieceOnly;
    this.delimiter = delimiter;
    text = pieces.bytes;
    limit = pieces.length;
    while (line < skippedLines && !atEnd()) {
      advancePast(endOfLine());
    }
  }

  public static boolean canSplitAt(char delimiter) {
    return delimiter == '\t' || (delimiter >= ' ' && delimiter <= '~' && delimiter != '"');
  }

  int position() {
    return position;
  }

  /** Reads quotes as ordinary characters from here on. */
  void ignoreQuotes() {
    honourQuotes = false;
  }

  /** Fills the row, or returns false at the end. A trial can go on after a failure. */
  @Override
  public boolean next(Row row) throws IOException {
    if (atEnd()) {
      return false;
    }
    if (delimiter == Options.WHITESPACE) {
      splitAtWhitespace(row);
    } else if (delimiter == Options.COMMA_SPACE) {
      splitAtCommaSpace(row);
    } else if (!split(row, honourQuotes) && !parseQuoted(row)) {
      // Text after a closing quote, as in: "big" one. The writer did not mean them as CSV quotes.
      split(row, false);
    }
    return true;
  }

  /** Returns the next line with a line feed and one char for each byte, or null at the end. */
  @Nullable String nextLine() throws IOException {
    if (atEnd()) {
      return null;
    }
    int start = position;
    int end = endOfLine();
    advancePast(end);
    return new String(text, start, end - start, ISO_8859_1) + "\n";
  }

  private boolean atEnd() throws IOException {
    return position >= limit && !nextPiece();
  }

  private boolean nextPiece() throws IOException {
    if (firstPieceOnly || !pieces.advance()) {
      return false;
    }
    text = pieces.bytes;
    limit = pieces.length;
    position = 0;
    return true;
  }

  private boolean split(Row row, boolean stopAtQuote) {
    byte[] bytes = text;
    int end = limit;
    int separator = delimiter;
    row.startIn(bytes, line + 1);
    int start = position;
    int i = start;
    for (; i < end; i++) {
      int c = bytes[i];
      if (c == separator) {
        row.add(start, i);
        start = i + 1;
      } else if (c <= '"') {
        if (c == '\n' || c == '\r') {
          break;
        }
        if (c == '"' && stopAtQuote) {
          return false;
        }
      }
    }
    row.add(start, i);
    advancePast(i);
    return true;
  }

  private boolean parseQuoted(Row row) throws IOException {
    int startPosition = position;
    int startLine = line;
    QuotedRecords records = quoted != null ? quoted : new QuotedRecords(this, delimiter);
    quoted = null;
    row.startCopying(line + 1);
    try {
      if (records.next(row, text[position] == '#')) {
        quoted = records;
        row.lastLine = line;
        return true;
      }
    } finally {
      if (quoted == null) {
        position = startPosition;
        line = startLine;
      }
    }
    if (records.ranOn()) {
      throw new InputException(
          "the quote that opens on line " + (startLine + 1) + " is not closed");
    }
    return false;
  }

  /** A comma separates cells if a space follows it, or if it stands between names. */
  private void splitAtCommaSpace(Row row) {
    int end = endOfLine();
    row.startCopying(line + 1);
    int start = position;
    boolean inQuotes = false;
    for (int i = position; i <= end; i++) {
      inQuotes ^= i < end && text[i] == '"';
      if (i == end || (text[i] == ',' && !inQuotes && separates(i, start, end))) {
        String cell = new String(text, start, i - start, UTF_8).strip();
        boolean enclosed = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        row.copy(
            enclosed ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell,
            enclosed ? Row.Form.QUOTED : Row.Form.BARE);
        start = i + 1;
      }
    }
    advancePast(end);
  }

  private boolean separates(int comma, int cellStart, int end) {
    return comma + 1 == end
        || Row.isBlank(text[comma + 1])
        || (text[cellStart] >= 'A' && text[comma + 1] >= 'A');
  }

  private void splitAtWhitespace(Row row) {
    int end = endOfLine();
    boolean quotes = false;
    for (int i = position; i < end; i++) {
      quotes |= text[i] == '"';
    }
    if (quotes) {
      row.startCopying(line + 1);
    } else {
      row.startIn(text, line + 1);
    }
    int i = position;
    while (i < end) {
      if (Row.isBlank(text[i])) {
        i++;
        continue;
      }
      int start = i;
      int close = text[i] == '"' ? closingQuote(i, end) : -1;
      i = Math.max(i, close);
      while (i < end && !Row.isBlank(text[i])) {
        i++;
      }
      if (close >= 0) {
        row.copy(new String(text, start + 1, close - start - 1, UTF_8), Row.Form.QUOTED);
      } else if (quotes) {
        row.copy(new String(text, start, i - start, UTF_8), Row.Form.BARE);
      } else {
        row.add(start, i);
      }
    }
    advancePast(end);
  }

  private int closingQuote(int open, int end) {
    for (int i = open + 1; i < end; i++) {
      if (text[i] == '"' && text[i - 1] != '\\' && (i + 1 == end || Row.isBlank(text[i + 1]))) {
        return i;
      }
    }
    return -1;
  }

  private int endOfLine() {
    int i = position;
    while (i < limit && text[i] != '\n' && text[i] != '\r') {
      i++;
    }
    return i;
  }

  private void advancePast(int end) {
    if (end - position > Limits.LINE_BYTES) {
      throw Limits.lineTooLong(line + 1);
    }
    boolean pair = end + 1 < limit && text[end] == '\r' && text[end + 1] == '\n';
    position = end + (pair ? 2 : 1);
    line++;
  }
}
