package io.tacfit.core.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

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

  /** Returns the cells among rows that are grouped by these factors. */
  public static Levels found(List<String> factors, Grouping groups) {
    return new Levels(
        factors,
        IntStream.range(0, groups.count())
            .mapToObj(group -> groups.key(group).stream().filter(Objects::nonNull).toList())
            .filter(cell -> cell.size() == factors.size())
            .toList());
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
    for (List<String> written : found(factors, new Grouping(table, factors)).labels) {
      List<String> cell = respelled(written);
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

  /**
   * Spells each label as the level that it stands for: itself, or else the only one that differs
   * just in its kind of space or accent, as one saved from another source of data may.
   */
  private List<String> respelled(List<String> cell) {
    List<String> known = new ArrayList<>(cell);
    for (int factor = 0; factor < factors.size(); factor++) {
      if (!levelNumbers.get(factor).containsKey(cell.get(factor))) {
        String plain = Words.plain(cell.get(factor));
        List<String> alike =
            levels(factor).stream().filter(level -> Words.plain(level).equals(plain)).toList();
        if (alike.size() == 1) {
          known.set(factor, alike.get(0));
        }
      }
    }
    return known;
  }

  /** Returns each row's cell, or NaN where a label is missing or the cell is not one of these. */
  public double[] of(Table table) {
    return of(new Grouping(table, factors));
  }

  /** Returns the same for rows that are grouped by these factors. */
  public double[] of(Grouping groups) {
    double[] cells =
        Indices.tabulate(
            groups.count(),
            group -> {
              List<String> labelled = groups.key(group).stream().filter(Objects::nonNull).toList();
              Integer number =
                  labelled.size() == factors.size() ? numbers.get(respelled(labelled)) : null;
              return number == null ? Double.NaN : number.doubleValue();
            });
    return Indices.gather(cells, groups.groupsOfRows());
  }
}
