package io.tacfit.io.write;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A header and a known number of rows, which are made in order as they are written. */
final class Rows {
  private final List<String> names;
  private final int count;
  private final IntFunction<List<@Nullable Object>> rowAt;

  Rows(List<String> names, int count, IntFunction<List<@Nullable Object>> rowAt) {
    this.names = names;
    this.count = count;
    this.rowAt = rowAt;
  }

  void write(Format format, Writer out) throws IOException {
    RowWriter rows = new RowWriter(names, format, out);
    for (int row = 0; row < count; row++) {
      rows.add(rowAt.apply(row));
    }
    rows.finish();
  }

  String text() {
    StringWriter text = new StringWriter();
    try {
      write(Format.TEXT, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
