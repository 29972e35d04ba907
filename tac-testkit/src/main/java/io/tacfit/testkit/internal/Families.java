package io.tacfit.testkit.internal;

import io.tacfit.core.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The catalogue of families. */
public final class Families {
  private static final List<Family> DEVELOPMENT =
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

  private static final List<Family> AWKWARD =
      Stream.of(
              SparseWaveFamilies.ALL,
              TransientWaveFamilies.ALL,
              ScantDataFamilies.ALL,
              ThermalResponseFamilies.ALL,
              TiedPeakFamilies.ALL,
              IndexedFamilies.ALL,
              ThresholdFamilies.ALL)
          .flatMap(List::stream)
          .toList();

  private static final List<Family> HELD_ASIDE =
      Stream.concat(HeldAsideFamilies.ALL.stream(), AwkwardHeldAsideFamilies.ALL.stream()).toList();

  /** The sets by name, in order. No family is in two. */
  public static final Map<String, List<Family>> SETS = sets();

  private Families() {}

  private static Map<String, List<Family>> sets() {
    Map<String, List<Family>> sets = new LinkedHashMap<>();
    sets.put("development", DEVELOPMENT);
    sets.put("awkward", AWKWARD);
    sets.put("signed", SignedFamilies.ALL);
    sets.put("held-aside", HELD_ASIDE);
    sets.put("systems", SystemFamilies.ALL);
    sets.put("held-aside-systems", HeldAsideSystemFamilies.ALL);
    return Collections.unmodifiableMap(sets);
  }

  public static Family named(String name) {
    return SETS.values().stream()
        .flatMap(List::stream)
        .filter(family -> family.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException("no family is named '" + name + "'"));
  }
}
