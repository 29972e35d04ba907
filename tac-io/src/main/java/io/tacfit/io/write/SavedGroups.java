package io.tacfit.io.write;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Matches the rows of a table to the saved fits of their groups. */
final class SavedGroups {
  private SavedGroups() {}

  /** Gives each fit the numbers of its rows. */
  static void forEach(List<SavedFit> fits, Table table, BiConsumer<SavedFit, int[]> receiver) {
    if (fits.isEmpty()) {
      throw new InputException("there is no fit to predict from");
    }
    Set<List<@Nullable String>> saved = new HashSet<>();
    Map<List<@Nullable String>, List<List<@Nullable String>>> spellings = new HashMap<>();
    for (SavedFit fit : fits) {
      List<@Nullable String> key = new ArrayList<>(fit.labels().values());
      saved.add(key);
      spellings.computeIfAbsent(plain(key), k -> new ArrayList<>()).add(key);
    }
    Map<List<@Nullable String>, List<Integer>> groups = new HashMap<>();
    List<List<@Nullable String>> labels =
        fits.get(0).labels().keySet().stream().map(table::text).toList();
    for (int row = 0; row < table.size(); row++) {
      List<@Nullable String> key = new ArrayList<>();
      for (List<@Nullable String> column : labels) {
        key.add(column.get(row));
      }
      if (!saved.contains(key)) {
        // The fit and the rows may come from sources that write a space or an accent differently.
        List<List<@Nullable String>> alike = spellings.getOrDefault(plain(key), List.of());
        if (alike.size() == 1) {
          key = alike.get(0);
        }
      }
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(row);
    }
    for (SavedFit fit : fits) {
      List<Integer> rows = groups.getOrDefault(new ArrayList<>(fit.labels().values()), List.of());
      receiver.accept(fit, rows.stream().mapToInt(Integer::intValue).toArray());
    }
  }

  private static List<@Nullable String> plain(List<@Nullable String> labels) {
    List<@Nullable String> plain = new ArrayList<>();
    for (String label : labels) {
      plain.add(label == null ? null : Words.plain(label));
    }
    return plain;
  }
}
