package io.tacfit.core.internal.model;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The left sides of a model. Several are fitted as one: each row of the table is repeated for each
 * of them, with a label that says which it stands for.
 *
 * @param names each as it was written, but a column without its backticks
 * @param areComplexParts whether they are the real and then the imaginary part of one expression
 */
public record Responses(List<String> names, boolean areComplexParts) {
  /** The column of those labels. */
  public static final String COLUMN = ".response";

  public static Responses of(String only) {
    return new Responses(List.of(nameOf(only)), false);
  }

  public static String nameOf(String leftSide) {
    boolean quoted = leftSide.startsWith("`") && leftSide.indexOf('`', 1) == leftSide.length() - 1;
    return quoted ? leftSide.substring(1, leftSide.length() - 1) : leftSide;
  }

  public boolean areSeveral() {
    return names.size() > 1;
  }

  /** Returns all rows for the first response, then all for the second, and so on. */
  public Table stacked(Table table) {
    if (!areSeveral()) {
      return table;
    }
    int rows = table.size();
    int[] all = IntStream.range(0, rows * names.size()).toArray();
    return table
        .select(Arrays.stream(all).map(i -> i % rows).toArray())
        .with(
            COLUMN, Column.ofText(Arrays.stream(all).mapToObj(i -> names.get(i / rows)).toList()));
  }

  /** Returns which of the responses each row of a stacked table stands for. */
  public int[] numbersIn(Table table) {
    return areSeveral()
        ? table.text(COLUMN).stream()
            .mapToInt(label -> label == null ? -1 : names.indexOf(label))
            .toArray()
        : new int[table.size()];
  }
}
