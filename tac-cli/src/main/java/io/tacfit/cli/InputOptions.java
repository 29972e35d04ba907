package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.io.read.DateOrder;
import io.tacfit.io.read.TableReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how a file is read, where that cannot be told from the file. */
final class InputOptions {
  /** An index in square brackets, or a name compared with a string. */
  private static final String LABEL = "\\[\\s*`?([^\\]`]*)|`?([^`\\s(&|!]+)`?\\s*[!=]=\\s*[\"']";

  private static final String WORD = "`[^`]*`|[\\p{L}\\p{M}\\p{N}_.]+";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or number.")
  @Nullable String sheet;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells: a character, tab or space.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "CHAR", description = "The decimal mark: . or ,")
  @Nullable Character decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding.")
  @Nullable Charset encoding;

  @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read 01/02/03.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row names the columns.")
  @Nullable Answer header;

  @Option(names = "--skip", paramLabel = "N", description = "Lines to skip before the table.")
  @Nullable Integer skip;

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "Which table of a file that holds several.")
  @Nullable Integer block;

  @Option(
      names = "--missing",
      paramLabel = "WORD",
      description = "One more spelling of a missing value; may repeat.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--stack",
      paramLabel = "COLUMNS",
      description = "Turn columns, as in A1:H12, 'A*' or A1,B2, into series and value.")
  List<String> stack = new ArrayList<>();

  @Option(names = "--transpose", description = "Take each row for a column.")
  boolean transpose;

  @Option(
      names = "--time-origin",
      paramLabel = "T",
      description = "The date or time that counts as zero.")
  @Nullable String timeOrigin;

  enum Answer {
    YES,
    NO
  }

  /**
   * Returns a reader that keeps the exact spelling of these columns and of those used as labels.
   */
  TableReader reader(List<String> labelColumns, List<String> expressions, Console console) {
    List<String> labels = new ArrayList<>(labelColumns);
    for (String expression : expressions) {
      if (expression.contains("[") || expression.contains("=")) {
        Matcher matcher = Pattern.compile(LABEL).matcher(expression);
        while (matcher.find()) {
          labels.add(matcher.group(matcher.group(1) == null ? 2 : 1).strip());
        }
      }
    }
    List<String> words = words(expressions);
    TableReader reader =
        TableReader.standard()
            .withLabels(labels)
            .withCommonTimeScale(words)
            .withMissing(missing)
            .withStacked(stack)
            .withNotices(console::notice);
    reader = words.isEmpty() ? reader : reader.withExpectedColumn(words.get(0));
    reader = transpose ? reader.withTransposed() : reader;
    reader = block == null ? reader : reader.withBlock(block);
    reader = timeOrigin == null ? reader : reader.withTimeOrigin(timeOrigin);
    reader = sheet == null ? reader : reader.withSheet(sheet);
    reader = delimiter == null ? reader : reader.withDelimiter(character(delimiter));
    reader = decimal == null ? reader : reader.withDecimalMark(decimal);
    reader = encoding == null ? reader : reader.withEncoding(encoding);
    reader = dateOrder == null ? reader : reader.withDateOrder(dateOrder);
    reader = header == null ? reader : reader.withHeader(header == Answer.YES);
    return skip == null ? reader : reader.withSkippedLines(skip);
  }

  /** Returns whatever could be a column's name in these expressions, each once and in order. */
  static List<String> words(List<String> expressions) {
    Set<String> words = new LinkedHashSet<>();
    Matcher matcher = Pattern.compile(WORD).matcher(String.join(" ", expressions));
    while (matcher.find()) {
      words.add(matcher.group().replace("`", ""));
    }
    return List.copyOf(words);
  }

  static Table read(TableReader reader, Path file, Console console) {
    console.working("reading");
    return isStandardInput(file) ? reader.read(console.in(), "standard input") : reader.read(file);
  }

  /** Returns names as the table spells them, with a notice for each that differs in letter case. */
  static List<String> asSpelt(List<String> names, Table table, Console console) {
    List<String> spelt = new ArrayList<>();
    for (String name : names) {
      String column = Words.matching(name.replace("`", ""), table.names()).orElse(name);
      if (!column.equals(name.replace("`", ""))) {
        console.notice(name + " is taken to be the column " + column);
      }
      spelt.add(table.names().contains(name) ? name : column);
    }
    return spelt;
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  private static char character(String name) {
    return switch (name) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new InputException("--delimiter takes one character, tab or space, not " + name);
        }
        yield name.charAt(0);
      }
    };
  }
}
