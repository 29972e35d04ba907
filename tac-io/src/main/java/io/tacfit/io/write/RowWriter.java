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
import org.jspecify.annotations.Nullable;

/** Writes a header, and then rows of text, numbers and truth values as they come, in any format. */
final class RowWriter {
  /** Text is aligned over so many rows at a time; a later page may have wider columns. */
  private static final int PAGE = 5000;

  private final List<String> header = new ArrayList<>();
  private final Writer out;
  private final AlignedText page = new AlignedText();
  private final @Nullable CsvWriter csv;
  private final Json.@Nullable Items json;
  private int count;

  /** A name that an earlier column has taken, as a parameter sigma does, gets a prefix. */
  RowWriter(List<String> names, Format format, Writer out) throws IOException {
    this.out = out;
    Set<String> taken = new HashSet<>();
    for (String name : names) {
      String unique = name;
      while (!taken.add(unique)) {
        unique = "fit_" + unique;
      }
      header.add(unique);
    }
    csv =
        format == Format.CSV
            ? CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)
            : null;
    json = format == Format.JSON ? new Json.Items(Map.of(), "rows", out) : null;
    if (json == null) {
      add(header);
    }
  }

  void add(List<? extends @Nullable Object> cells) throws IOException {
    if (json != null) {
      Map<String, @Nullable Object> object = Json.object();
      cells.forEach(cell -> object.put(header.get(object.size()), cell));
      json.add(object);
    } else if (csv != null) {
      try {
        csv.writeRecord(fields(cells));
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      }
    } else {
      page.add(
          cells.stream()
              .map(
                  cell ->
                      cell instanceof Double number
                          ? Words.number(number, 7)
                          : Objects.toString(cell, ""))
              .toArray(String[]::new));
      if (++count % PAGE == 0) {
        out.write(page.take());
      }
    }
  }

  void finish() throws IOException {
    if (json != null) {
      json.finish(Map.of());
    } else if (csv != null) {
      csv.flush();
    } else {
      out.write(page.take());
    }
    out.flush();
  }

  private static String[] fields(List<? extends @Nullable Object> cells) {
    String[] fields = new String[cells.size()];
    for (int j = 0; j < fields.length; j++) {
      Object cell = cells.get(j);
      if (cell instanceof Double number) {
        fields[j] = Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
      } else {
        fields[j] = cell instanceof String text ? inert(text) : Objects.toString(cell, "");
      }
    }
    return fields;
  }

  /** Keeps a spreadsheet from running text as a formula. A signed number is harmless. */
  private static String inert(String text) {
    String bare = text.stripLeading();
    boolean runs = !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0;
    return runs && !bare.matches("[+-][0-9.]+([eE][+-]?[0-9]+)?") ? "'" + text : text;
  }
}
