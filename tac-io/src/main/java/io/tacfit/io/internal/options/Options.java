package io.tacfit.io.internal.options;

import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.read.DateOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of a {@code TableReader}, which changes only a copy that it has not yet shared. */
public final class Options {
  /** A delimiter or decimal mark that is left to the file. */
  public static final char DETECT = 0;

  /** The delimiter that stands for runs of spaces and tabs. */
  public static final char WHITESPACE = ' ';

  /** The delimiter that stands for a comma and a space, between numbers that hold commas. */
  public static final char COMMA_SPACE = 1;

  public @Nullable String sheet;
  public char delimiter = DETECT;
  public char decimalMark = DETECT;
  public @Nullable Charset encoding;
  public @Nullable DateOrder dateOrder;
  public @Nullable Boolean header;
  public int skippedLines;
  public Map<String, ElapsedScale> timeScales = Map.of();
  public List<String> commonTime = List.of();
  public Set<String> labels = Set.of();
  public List<String> expectedNames = List.of();
  public List<String> missing = List.of();

  /** Counted from 1, or 0 if none was chosen. */
  public int block;

  public List<String> stacked = List.of();
  public boolean transposed;
  public @Nullable String timeOrigin;
  public @Nullable Consumer<String> notices;

  public Options copy() {
    Options copy = new Options();
    copy.sheet = sheet;
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.dateOrder = dateOrder;
    copy.header = header;
    copy.skippedLines = skippedLines;
    copy.timeScales = timeScales;
    copy.commonTime = commonTime;
    copy.labels = labels;
    copy.expectedNames = expectedNames;
    copy.missing = missing;
    copy.block = block;
    copy.transposed = transposed;
    copy.stacked = stacked;
    copy.timeOrigin = timeOrigin;
    copy.notices = notices;
    return copy;
  }
}
