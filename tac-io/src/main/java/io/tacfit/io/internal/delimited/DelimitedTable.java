package io.tacfit.io.internal.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.cell.RowSource;
import io.tacfit.io.internal.column.Blocks;
import io.tacfit.io.internal.layout.LayoutFinder;
import io.tacfit.io.internal.layout.LeadingRows;
import io.tacfit.io.internal.layout.TableLayout;
import io.tacfit.io.internal.options.Options;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads delimited text, choosing the delimiter under which its first rows look most like data. */
public final class DelimitedTable {
  /** In order of preference, since a comma or a space may also be part of a number. */
  private static final String DELIMITERS = "\t;|, ";

  private static final int PROBE_BYTES = 1 << 16;

  private record Reading(char delimiter, TableLayout layout, double score, double bytesPerRow) {}

  private DelimitedTable() {}

  /** The expected size, which may be 0, only sets how much room the columns start with. */
  public static Table read(
      TextPieces text, long expectedBytes, Options options, List<String> notices)
      throws IOException {
    Reading reading = choose(text, options);
    TableLayout layout = reading.layout();
    if (reading.delimiter() == Options.COMMA_SPACE && options.decimalMark == Options.DETECT) {
      notices.add(
          "took only commas before a space for separators, and the others for part of a number (--delimiter , splits at all)");
    }
    double bytesPerRow = Math.max(reading.bytesPerRow(), layout.names().size());
    double bytes = (double) (text.isLast() ? text.length : Math.max(text.length, expectedBytes));
    TextRows rows = new TextRows(text, false, reading.delimiter(), layout.linesAbove());
    return Blocks.read(
        rows, layout, reading.delimiter(), (int) (1.05 * bytes / bytesPerRow), options, notices);
  }

  private static Reading choose(TextPieces text, Options options) throws IOException {
    char declared = declaredDelimiter(text);
    int skipped = Math.max(options.skippedLines, declared == Options.DETECT ? 0 : 1);
    char stated = options.delimiter != Options.DETECT ? options.delimiter : declared;
    String candidates = stated != Options.DETECT ? String.valueOf(stated) : present(text, options);
    if (candidates.indexOf(',') >= 0
        && (stated == Options.DETECT ? options.decimalMark != '.' : options.decimalMark == ',')
        && hasCommasOfTwoKinds(text)) {
      candidates += Options.COMMA_SPACE;
    }
    Reading best = null;
    InputException failure = null;
    for (int i = 0; i < candidates.length(); i++) {
      try {
        Reading reading = tryDelimiter(text, candidates.charAt(i), skipped, options);
        best = best == null || reading.score() > best.score() ? reading : best;
      } catch (InputException e) {
        failure = failure == null ? e : failure;
      }
    }
    // A limit passed under one delimiter is not escaped by reading whole lines under another.
    if (best == null || (failure != null && best.score() == 0)) {
      throw Objects.requireNonNull(failure);
    }
    return best;
  }

  private static Reading tryDelimiter(TextPieces text, char delimiter, int skipped, Options options)
      throws IOException {
    while (true) {
      TextRows rows = new TextRows(text, true, delimiter, skipped);
      int start = rows.position();
      LeadingRows sample = sample(rows, skipped, options);
      if (rows.position() >= text.length && !text.isLast()) {
        text.extend();
        continue;
      }
      TableLayout layout = LayoutFinder.find(sample, delimiter, options);
      double score = sample.purity() * (layout.headerFits() ? 2 : 1);
      if (delimiter == Options.COMMA_SPACE) {
        // A header that names the cells between all commas settles it for those.
        score *= !sample.hasCommasInNumbers() ? 0 : layout.headerFits() ? 0.99 : 1.01;
      } else if (layout.names().size() == 1) {
        score *= 0.4;
      } else if (delimiter == Options.WHITESPACE) {
        score *= 0.75;
      } else if (delimiter == options.decimalMark && !layout.headerFits()) {
        score *= 0.3;
      }
      double bytesPerRow = (double) (rows.position() - start) / sample.rows.size();
      return new Reading(delimiter, layout, score, bytesPerRow);
    }
  }

  private static LeadingRows sample(TextRows text, int skipped, Options options)
      throws IOException {
    RowSource rows = text.without(options.missing);
    LeadingRows sample = new LeadingRows(skipped);
    Row row = new Row();
    boolean more = true;
    while (more) {
      try {
        more = rows.next(row) && sample.add(row);
      } catch (InputException e) {
        // An open quote may be in a title. If it is in the data, the real pass reports it.
        text.ignoreQuotes();
        more = rows.next(row) && sample.add(row);
      }
    }
    return sample;
  }

  private static boolean hasCommasOfTwoKinds(TextPieces text) {
    String probe = new String(text.bytes, 0, Math.min(text.length, PROBE_BYTES), ISO_8859_1);
    return probe.contains(", ") && Pattern.compile("\\d,\\d").matcher(probe).find();
  }

  /** Returns the delimiters that are worth a try. A single column is read as if by tabs. */
  private static String present(TextPieces text, Options options) {
    if (options.skippedLines > 0
        || options.decimalMark == ','
        || (text.length > PROBE_BYTES && text.bytes[0] == '#')) {
      return DELIMITERS;
    }
    String probe = new String(text.bytes, 0, Math.min(text.length, PROBE_BYTES), ISO_8859_1);
    boolean blanks = probe.indexOf(' ') >= 0 || probe.indexOf('\t') >= 0;
    StringBuilder found = new StringBuilder();
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      if (probe.indexOf(delimiter) >= 0 || (blanks && delimiter <= ' ')) {
        found.append(delimiter);
      }
    }
    return found.isEmpty() ? "\t" : found.toString();
  }

  /** Reads Excel's first line, {@code sep=;}. */
  private static char declaredDelimiter(TextPieces text) {
    String start =
        new String(text.bytes, 0, Math.min(text.length, 8), ISO_8859_1).replace("\"", "");
    boolean declared =
        start.length() > 5
            && start.regionMatches(true, 0, "sep=", 0, 4)
            && TextRows.canSplitAt(start.charAt(4))
            && (start.charAt(5) < ' ' || start.charAt(5) == start.charAt(4));
    return declared ? start.charAt(4) : Options.DETECT;
  }
}
