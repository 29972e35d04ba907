package io.tacfit.core.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The combinations of labels that some columns take, numbered in their order of appearance. */
public final class Levels {
  private final List<String> factors;
  private final List<List<String>> labels;
  private final List<List<String>> levels = new ArrayList<>();
  private final List<Map<String, Integer>> levelNumbers = new ArrayList<>();
  private final Map<List<String>, Integer> numbers = new HashMap<>();

  /** Takes, for each cell, its label under each factor. */
  public Levels(List<String> factors, List<List<String>> labels) {
    this.factors = List.copyOf(factors);
    this.labels = List.copyOf(labels);
    for (int factor = 0; factor < factors.size(); factor++) {
      Map<String, Integer> seen = new LinkedHashMap<>();
      for (List<String> cell : labels) {
        seen.putIfAbsent(cell.get(factor), seen.size());
      }
      levels.add(List.copyOf(seen.keySet()));
      levelNumbers.add(seen);
    }
    labels.forEach(cell -> numbers.put(cell, numbers.size()));
  }

  /** Returns the cells that occur in a table. */
  public static Levels found(List<String> factors, Table table) {
    List<List<@Nullable String>> columns = read(factors, table);
    Set<List<String>> seen = new LinkedHashSet<>();
    for (int row = 0; row < table.size(); row++) {
      List<String> cell = isAsPrevious(columns, row) ? null : labelsAt(columns, row);
      if (cell != null) {
        seen.add(cell);
      }
    }
    return new Levels(factors, List.copyOf(seen));
  }

  public List<String> factors() {
    return factors;
  }

  /** Returns, for each cell, its label under each factor. */
  public List<List<String>> labels() {
    return labels;
  }

  public int count() {
    return labels.size();
  }

  public List<String> levels(int factor) {
    return levels.get(factor);
  }

  int level(int cell, int factor) {
    return levelNumbers.get(factor).getOrDefault(labels.get(cell).get(factor), -1);
  }

  /** Returns this with the cells added that a table combines from levels already known. */
  Levels extendedTo(Table table) {
    Set<List<String>> all = new LinkedHashSet<>(labels);
    for (List<String> cell : found(factors, table).labels) {
      for (int factor = 0; factor < factors.size(); factor++) {
        if (!levelNumbers.get(factor).containsKey(cell.get(factor))) {
          throw new InputException(
              "column "
                  + factors.get(factor)
                  + " has the value \""
                  + cell.get(factor)
                  + "\", which was not fitted; the fit knows "
                  + Words.list(levels(factor)));
        }
      }
      all.add(cell);
    }
    return new Levels(factors, List.copyOf(all));
  }

  /** Returns each row's cell, or NaN where a label is missing or the cell is not one of these. */
  public double[] of(Table table) {
    List<List<@Nullable String>> columns = read(factors, table);
    double[] cells = new double[table.size()];
    for (int row = 0; row < cells.length; row++) {
      if (isAsPrevious(columns, row)) {
        cells[row] = cells[row - 1];
      } else {
        Integer number = numbers.get(labelsAt(columns, row));
        cells[row] = number == null ? Double.NaN : number;
      }
    }
    return cells;
  }

  /** Rows with the same labels usually lie together, which saves looking each one up. */
  public static boolean isAsPrevious(List<List<@Nullable String>> columns, int row) {
    for (int j = 0; j < columns.size() && row > 0; j++) {
      if (!Objects.equals(columns.get(j).get(row), columns.get(j).get(row - 1))) {
        return false;
      }
    }
    return row > 0;
  }

  private static List<List<@Nullable String>> read(List<String> factors, Table table) {
    return factors.stream().map(table::text).toList();
  }

  private static @Nullable List<String> labelsAt(List<List<@Nullable String>> columns, int row) {
    List<String> cell = new ArrayList<>(columns.size());
    for (List<@Nullable String> column : columns) {
      String label = column.get(row);
      if (label == null) {
        return null;
      }
      cell.add(label);
    }
    return cell;
  }
}
