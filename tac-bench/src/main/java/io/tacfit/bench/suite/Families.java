package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.testkit.GeneratedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The choices of {@code --families}. */
final class Families {
  static final String ALL = "all";

  /** The sets that share no family and together hold them all. */
  static final Map<String, List<String>> SETS = GeneratedProblem.families();

  private Families() {}

  /** Returns the names in one of the sets, in all of them, or in a comma-separated list. */
  static List<String> select(String choice) {
    if (choice.equals(ALL)) {
      return SETS.values().stream().flatMap(List::stream).toList();
    }
    List<String> set = SETS.get(choice);
    return set != null
        ? set
        : Arrays.stream(choice.split(",", -1)).distinct().map(Families::known).toList();
  }

  private static String known(String name) {
    if (!select(ALL).contains(name)) {
      throw new InputException("no family is named '" + name + "'");
    }
    return name;
  }
}
