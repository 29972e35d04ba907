package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The catalogue of families. */
final class Families {
  static final String DEVELOPMENT = "development";
  static final String HELD_ASIDE = "held-aside";
  static final String ALL = "all";

  private Families() {}

  /** Returns one of the three sets, or the families in a comma-separated list of names. */
  static List<Family> select(String choice) {
    return switch (choice) {
      case DEVELOPMENT ->
          Stream.of(
                  KineticsFamilies.ALL,
                  PharmacologyFamilies.ALL,
                  GrowthFamilies.ALL,
                  SpectroscopyFamilies.ALL,
                  OscillationFamilies.ALL,
                  RelaxationFamilies.ALL,
                  PhysicsFamilies.ALL)
              .flatMap(List::stream)
              .toList();
      case HELD_ASIDE -> HeldAsideFamilies.ALL;
      case ALL -> Stream.concat(select(DEVELOPMENT).stream(), select(HELD_ASIDE).stream()).toList();
      default -> Arrays.stream(choice.split(",", -1)).distinct().map(Families::named).toList();
    };
  }

  static Family named(String name) {
    return select(ALL).stream()
        .filter(family -> family.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException("no family is named '" + name + "'"));
  }
}
