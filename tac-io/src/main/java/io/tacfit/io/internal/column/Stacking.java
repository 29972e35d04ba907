package io.tacfit.io.internal.column;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns many columns into two: {@code series}, the name of each, and {@code value}. */
public final class Stacking {
  static final String SERIES = "series";
  private static final String VALUE = "value";

  /** A column that stays, once for each series. */
  public record Repeated(Column once, int size) implements Column {
    @Override
    public double number(int row) {
      return once.number(row % once.size());
    }

    @Override
    public @Nullable String text(int row) {
      return once.text(row % once.size());
    }

    @Override
    public double numberOf(String cell) {
      return once.numberOf(cell);
    }
  }

  /** The names of the series, where those are dates or times. */
  record Times(FileColumn names, int each) implements Column {
    @Override
    public int size() {
      return each * names.size();
    }

    @Override
    public double number(int row) {
      return names.number(row / each);
    }

    @Override
    public @Nullable String text(int row) {
      return names.text(row / each);
    }

    @Override
    public double numberOf(String cell) {
      return names.numberOf(cell);
    }
  }

  private record Values(List<String> names, List<Column> columns, int each) implements Column {
    @Override
    public int size() {
      return each * columns.size();
    }

    @Override
    public double number(int row) {
      try {
        return columns.get(row / each).number(row % each);
      } catch (InputException e) {
        throw new InputException("in " + names.get(row / each) + ", " + e.getMessage(), e);
      }
    }

    @Override
    public @Nullable String text(int row) {
      return columns.get(row / each).text(row % each);
    }
  }

  private Stacking() {}

  /** Takes names, patterns with {@code *}, and ranges of columns such as {@code A1:H12}. */
  static List<String> chosen(List<String> choices, List<String> columns) {
    Set<String> chosen = new LinkedHashSet<>();
    choices.forEach(choice -> chosen.addAll(named(choice, columns)));
    return List.copyOf(chosen);
  }

  /** Stacks the named columns. The times are those names, if they are dates or times. */
  static Table of(Table wide, List<String> names, @Nullable FileColumn times) {
    Set<String> chosen = Set.copyOf(names);
    int each = wide.size();
    if ((long) each * names.size() > Integer.MAX_VALUE - 8) {
      throw new InputException("--stack would make more than 2 billion rows");
    }
    Table.Builder table = Table.builder().lines(row -> wide.line(row % each));
    for (String name : wide.names()) {
      if (!chosen.contains(name)) {
        if (name.equals(SERIES) || name.equals(VALUE)) {
          throw new InputException(
              "--stack makes a column named " + name + ", but there is one already; rename it");
        }
        table.add(name, new Repeated(wide.source(name), each * names.size()));
      }
    }
    return table
        .add(
            SERIES,
            times != null
                ? new Times(times, each)
                : Column.ofText(
                    IntStream.range(0, each * names.size())
                        .mapToObj(row -> names.get(row / each))
                        .toList()))
        .add(VALUE, new Values(names, names.stream().map(wide::source).toList(), each))
        .build();
  }

  private static List<String> named(String choice, List<String> columns) {
    String whole = column(choice, columns);
    if (whole != null) {
      return List.of(whole);
    }
    if (choice.contains(",")) {
      return Arrays.stream(choice.split(",", -1))
          .flatMap(part -> named(part, columns).stream())
          .toList();
    }
    for (int colon = choice.indexOf(':'); colon >= 0; colon = choice.indexOf(':', colon + 1)) {
      int from =
          columns.indexOf(
              Objects.requireNonNullElse(column(choice.substring(0, colon), columns), ""));
      int to =
          columns.indexOf(
              Objects.requireNonNullElse(column(choice.substring(colon + 1), columns), ""));
      if (from >= 0 && to >= 0) {
        return columns.subList(Math.min(from, to), Math.max(from, to) + 1);
      }
    }
    for (int flags : new int[] {0, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE}) {
      Pattern pattern =
          Pattern.compile(Pattern.quote(choice.strip()).replace("*", "\\E.*\\Q"), flags);
      List<String> matches = columns.stream().filter(pattern.asMatchPredicate()).toList();
      if (!matches.isEmpty() && choice.contains("*")) {
        return matches;
      }
    }
    throw new InputException(
        "--stack "
            + choice
            + " names no column; the columns are "
            + Words.list(columns)
            + " (--header yes reads names that are numbers or times, and --transpose series in rows)");
  }

  private static @Nullable String column(String name, List<String> columns) {
    return Words.matching(name.strip().replace("`", ""), columns).orElse(null);
  }
}
