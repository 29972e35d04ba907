package io.tacfit.io.read;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link TableReader}, which changes only a copy that it has not yet shared. */
final class Options {
  /** A delimiter or decimal mark that is left to the file. */
  static final char DETECT = 0;

  @Nullable String sheet;
  char delimiter = DETECT;
  char decimalMark = DETECT;
  @Nullable Charset encoding;
  @Nullable DateOrder dateOrder;
  @Nullable Boolean header;
  int skippedLines;
  Map<String, TimeScale> timeScales = Map.of();
  List<String> commonTime = List.of();
  Set<String> labels = Set.of();
  @Nullable Consumer<String> notices;

  Options copy() {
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
    copy.notices = notices;
    return copy;
  }
}
