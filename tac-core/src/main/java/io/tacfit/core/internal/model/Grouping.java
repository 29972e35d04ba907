package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table's rows sorted into groups, which are numbered in their order of first appearance. */
public final class Grouping {
  private final List<String> by;
  private final List<List<@Nullable String>> keys = new ArrayList<>();
  private final int[] groupOfRow;
  private final int[] rowsByGroup;
  private final int[] starts;

  public Grouping(Table table, List<String> by) {
    this.by = List.copyOf(by);
    groupOfRow = number(table);
    starts = new int[keys.size() + 1];
    for (int group : groupOfRow) {
      starts[group + 1]++;
    }
    for (int group = 0; group < keys.size(); group++) {
      starts[group + 1] += starts[group];
    }
    rowsByGroup = new int[groupOfRow.length];
    int[] next = starts.clone();
    for (int row = 0; row < groupOfRow.length; row++) {
      rowsByGroup[next[groupOfRow[row]]++] = row;
    }
  }

  private int[] number(Table table) {
    @Nullable Object[][] columns = new Object[by.size()][];
    Arrays.setAll(columns, j -> table.text(by.get(j)).toArray());
    Map<List<@Nullable String>, Integer> numbers = new HashMap<>();
    int[] groups = new int[table.size()];
    for (int row = 0; row < groups.length; row++) {
      groups[row] = isAsPrevious(columns, row) ? groups[row - 1] : lookUp(columns, row, numbers);
    }
    return groups;
  }

  /** Rows with the same labels usually lie together, which saves looking each one up. */
  private static boolean isAsPrevious(@Nullable Object[][] columns, int row) {
    for (int j = 0; j < columns.length && row > 0; j++) {
      if (!Objects.equals(columns[j][row], columns[j][row - 1])) {
        return false;
      }
    }
    return row > 0;
  }

  private int lookUp(
      @Nullable Object[][] columns, int row, Map<List<@Nullable String>, Integer> numbers) {
    List<@Nullable String> key = new ArrayList<>(columns.length);
    for (@Nullable Object[] column : columns) {
      key.add((String) column[row]);
    }
    Integer known = numbers.putIfAbsent(key, keys.size());
    if (known == null) {
      keys.add(key);
    }
    return known == null ? keys.size() - 1 : known;
  }

  public int count() {
    return keys.size();
  }

  public int groupOf(int row) {
    return groupOfRow[row];
  }

  /** Returns each row's group. Do not modify. */
  int[] groupsOfRows() {
    return groupOfRow;
  }

  /** Returns a group's label in each column; null where it is missing. */
  public List<@Nullable String> key(int group) {
    return keys.get(group);
  }

  public int[] rows(int group) {
    return Arrays.copyOfRange(rowsByGroup, starts[group], starts[group + 1]);
  }

  public Map<String, @Nullable String> labels(int group) {
    Map<String, @Nullable String> labels = new LinkedHashMap<>();
    for (int j = 0; j < by.size(); j++) {
      labels.put(by.get(j), keys.get(group).get(j));
    }
    return Collections.unmodifiableMap(labels);
  }
}
