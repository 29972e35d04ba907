package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.testkit.GeneratedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The choices of {@code --families}. */
final class Families {
  static final String DEVELOPMENT = "development";
  static final String HELD_ASIDE = "held-aside";
  static final String ALL = "all";

  private Families() {}

  /** Returns the names in one of the three sets, or in a comma-separated list. */
  static List<String> select(String choice) {
    return switch (choice) {
      case DEVELOPMENT -> GeneratedProblem.developmentFamilies();
      case HELD_ASIDE -> GeneratedProblem.heldAsideFamilies();
      case ALL -> Stream.concat(select(DEVELOPMENT).stream(), select(HELD_ASIDE).stream()).toList();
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
