package io.tacfit.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.tacfit.core.text.AlignedText;
import io.tacfit.core.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A header and rows of text, numbers and truth values, in any format. Rows are made in order. */
final class Rows {
  private final List<String> header = new ArrayList<>();
  private final int count;
  private final IntFunction<List<@Nullable Object>> rowAt;

  /** A name that an earlier column has taken, as a parameter sigma does, gets a prefix. */
  Rows(List<String> names, int count, IntFunction<List<@Nullable Object>> rowAt) {
    this.count = count;
    this.rowAt = rowAt;
    Set<String> taken = new HashSet<>();
    for (String name : names) {
      String unique = name;
      while (!taken.add(unique)) {
        unique = "fit_" + unique;
      }
      header.add(unique);
    }
  }

  void write(Format format, Writer out) throws IOException {
    switch (format) {
      case TEXT -> out.write(text());
      case CSV -> writeCsv(out);
      case JSON -> {
        Iterable<Object> objects =
            () -> IntStream.range(0, count).mapToObj(this::object).iterator();
        Json.write(Map.of("rows", objects), out);
      }
    }
  }

  private Object object(int row) {
    Map<String, @Nullable Object> object = Json.object();
    rowAt.apply(row).forEach(cell -> object.put(header.get(object.size()), cell));
    return object;
  }

  String text() {
    AlignedText table = new AlignedText().add(header.toArray(new String[0]));
    for (int row = 0; row < count; row++) {
      table.add(
          rowAt.apply(row).stream()
              .map(
                  cell ->
                      cell instanceof Double number
                          ? Words.number(number, 7)
                          : cell == null ? "" : cell.toString())
              .toArray(String[]::new));
    }
    return table.toString();
  }

  private void writeCsv(Writer out) throws IOException {
    try {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
      writeRecord(csv, header);
      for (int row = 0; row < count; row++) {
        writeRecord(csv, rowAt.apply(row));
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static void writeRecord(CsvWriter csv, List<? extends @Nullable Object> cells) {
    String[] fields = new String[cells.size()];
    for (int j = 0; j < fields.length; j++) {
      Object cell = cells.get(j);
      if (cell instanceof Double number) {
        fields[j] = Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
      } else {
        fields[j] = cell instanceof String text ? inert(text) : Objects.toString(cell, "");
      }
    }
    csv.writeRecord(fields);
  }

  /** Keeps a spreadsheet from running text as a formula. A signed number is harmless. */
  private static String inert(String text) {
    String bare = text.stripLeading();
    boolean runs = !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0;
    return runs && !bare.matches("[+-][0-9.]+([eE][+-]?[0-9]+)?") ? "'" + text : text;
  }
}
