package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.testkit.GeneratedProblem;
import java.util.Arrays;
import java.util.List;

/** The choices of {@code --families}. */
final class Families {
  static final String DEVELOPMENT = "development";
  static final String AWKWARD = "awkward";
  static final String HELD_ASIDE = "held-aside";
  static final String SYSTEMS = "systems";
  static final String HELD_ASIDE_SYSTEMS = "held-aside-systems";
  static final String ALL = "all";

  /** The sets that share no family and together hold them all. */
  static final List<String> SETS =
      List.of(DEVELOPMENT, AWKWARD, HELD_ASIDE, SYSTEMS, HELD_ASIDE_SYSTEMS);

  private Families() {}

  /** Returns the names in one of the sets, in all of them, or in a comma-separated list. */
  static List<String> select(String choice) {
    return switch (choice) {
      case DEVELOPMENT -> GeneratedProblem.developmentFamilies();
      case AWKWARD -> GeneratedProblem.awkwardFamilies();
      case HELD_ASIDE -> GeneratedProblem.heldAsideFamilies();
      case SYSTEMS -> GeneratedProblem.systemFamilies();
      case HELD_ASIDE_SYSTEMS -> GeneratedProblem.heldAsideSystemFamilies();
      case ALL -> SETS.stream().flatMap(set -> select(set).stream()).toList();
      default -> Arrays.stream(choice.split(",", -1)).distinct().map(Families::known).toList();
    };
  }

  private static String known(String name) {
    if (!select(ALL).contains(name)) {
      throw new InputException("no family is named '" + name + "'");
    }
    return name;
  }
}
