package io.tacfit.io.read;

import io.tacfit.core.Table;
import io.tacfit.core.InputException;
import java.util.Objects;
import java.util.List;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
/** Reads delimited text, choosing the delimiter under which its first rows look most like data. */
final class TextTable {
  /** In order of preference, since a comma or a space may also be part of a number. */
  private static final String DELIMITERS = "\t;|, ";

  private static final int PROBE_BYTES = 1 << 16;

  private TextTable() {}

  static Table read(byte[] content, Options options, List<String> notices) {
    byte[] text = Decoder.toUtf8(content, options.encoding, notices);
    if (options.sheet != null) {
      throw new InputException("it is text, not a workbook, so --sheet does not apply");
    }
    char declared = declaredDelimiter(text);
    int skipped = Math.max(options.skippedLines, declared == Options.DETECT ? 0 : 1);
    char stated = options.delimiter != Options.DETECT ? options.delimiter : declared;
    String candidates = stated != Options.DETECT ? String.valueOf(stated) : present(text, skipped);

    Reading best = null;
    InputException firstFailure = null;
    for (int i = 0; i < candidates.length(); i++) {
      try {
        Reading reading = tryDelimiter(text, candidates.charAt(i), skipped, options);
        best = best == null || reading.score() > best.score() ? reading : best;
      } catch (InputException e) {
        firstFailure = firstFailure == null ? e : firstFailure;
      }
    }
    // A limit passed under one delimiter is not escaped by reading whole lines under another.
    if (best == null || (firstFailure != null && best.score() == 0)) {
      throw Objects.requireNonNull(firstFailure);
    }

    TextRows rows = new TextRows(text, best.delimiter(), best.layout().linesAbove());
    TableAssembler table =
        new TableAssembler(best.layout(), best.delimiter(), best.expectedRows(), options);
    Row row = new Row();
    while (rows.next(row)) {
      table.add(row);
    }
    return table.build(notices);
  }

  private record Reading(char delimiter, Layout layout, double score, int expectedRows) {}

  private static Reading tryDelimiter(byte[] text, char delimiter, int skipped, Options options) {
    TextRows rows = new TextRows(text, delimiter, skipped);
    int start = rows.position();
    Sample sample = new Sample(skipped);
    Row row = new Row();
    boolean more = true;
    while (more) {
      try {
        more = rows.next(row) && sample.add(row);
      } catch (InputException e) {
        // An open quote may be in a title. If it is in the data, the real pass reports it.
        rows.ignoreQuotes();
        more = rows.next(row) && sample.add(row);
      }
    }
    Layout layout = LayoutFinder.find(sample, delimiter, options);
    double score = sample.purity() * (layout.headerFits() ? 2 : 1);
    if (layout.names().size() == 1) {
      score *= 0.4;
    } else if (delimiter == TextRows.WHITESPACE) {
      score *= 0.75;
    }
    double share = (text.length - start) / Math.max(1.0, rows.position() - start);
    int width = layout.names().size();
    double expected = Math.min(1.05 * share * sample.rows.size(), (double) text.length / width);
    return new Reading(delimiter, layout, score, (int) expected);
  }

  /** Returns the delimiters that are worth a try. A single column is read as if by tabs. */
  private static String present(byte[] text, int skipped) {
    int start = Math.min(text.length, new TextRows(text, '\t', skipped).position());
    // Long comments may hide the table from a short probe.
    int length = start < text.length && text[start] == '#' ? Limits.LINE_BYTES : PROBE_BYTES;
    String probe = new String(text, start, Math.min(text.length - start, length), ISO_8859_1);
    StringBuilder found = new StringBuilder();
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      if (probe.indexOf(delimiter) >= 0) {
        found.append(delimiter);
      }
    }
    if (found.indexOf("\t") >= 0 && found.indexOf(" ") < 0) {
      found.append(' ');
    }
    return found.isEmpty() ? "\t" : found.toString();
  }

  /** Reads Excel's first line, {@code sep=;}. */
  private static char declaredDelimiter(byte[] text) {
    String start = new String(text, 0, Math.min(text.length, 8), ISO_8859_1).replace("\"", "");
    boolean declared =
        start.length() > 5
            && start.regionMatches(true, 0, "sep=", 0, 4)
            && TextRows.canSplitAt(start.charAt(4))
            && (start.charAt(5) < ' ' || start.charAt(5) == start.charAt(4));
    return declared ? start.charAt(4) : Options.DETECT;
  }
}
