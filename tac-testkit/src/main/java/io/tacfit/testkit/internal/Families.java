package io.tacfit.testkit.internal;

import io.tacfit.core.InputException;
import java.util.List;
import java.util.stream.Stream;

/** The catalogue of families. */
public final class Families {
  public static final List<Family> DEVELOPMENT =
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

  public static final List<Family> AWKWARD =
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

  public static final List<Family> HELD_ASIDE =
      Stream.concat(HeldAsideFamilies.ALL.stream(), AwkwardHeldAsideFamilies.ALL.stream()).toList();

  public static final List<Family> SYSTEMS = SystemFamilies.ALL;

  public static final List<Family> HELD_ASIDE_SYSTEMS = HeldAsideSystemFamilies.ALL;

  private Families() {}

  public static Family named(String name) {
    return Stream.of(DEVELOPMENT, AWKWARD, HELD_ASIDE, SYSTEMS, HELD_ASIDE_SYSTEMS)
        .flatMap(List::stream)
        .filter(family -> family.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException("no family is named '" + name + "'"));
  }
}
