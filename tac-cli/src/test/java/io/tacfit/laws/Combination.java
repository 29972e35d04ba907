package io.tacfit.laws;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One feature from each slot, in the order of the slots. */
record Combination(List<Feature> features) {
  /** Takes the plain feature for each slot that is not named, and the last for one named twice. */
  static Combination of(Feature... named) {
    Map<Feature.Slot, Feature> chosen = new EnumMap<>(Feature.Slot.class);
    Arrays.stream(Feature.values()).filter(Feature::isPlain).forEach(f -> chosen.put(f.slot, f));
    Arrays.stream(named).forEach(f -> chosen.put(f.slot, f));
    return new Combination(List.copyOf(chosen.values()));
  }

  /** Returns whether it has any of these. */
  boolean has(Feature... any) {
    return Arrays.stream(any).anyMatch(features::contains);
  }

  /** Returns this with a feature in place of the one in its slot. */
  Combination with(Feature feature) {
    return new Combination(
        features.stream().map(f -> f.slot == feature.slot ? feature : f).toList());
  }

  int levels() {
    return has(Feature.HUNDRED_LEVELS) ? 100 : has(Feature.THREE_LEVELS) ? 3 : 1;
  }

  /** Returns what {@link #of} would need. */
  @Override
  public String toString() {
    return features.stream().filter(feature -> !feature.isPlain()).toList().toString();
  }
}
