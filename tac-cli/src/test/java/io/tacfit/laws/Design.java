package io.tacfit.laws;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Chooses a few combinations among which every possible pair of features occurs. */
final class Design {
  /** The best of so many candidates is taken each time. */
  private static final int CANDIDATES = 5;

  /** What any combination is taken to cost, in plain fits, so that cheap ones are filled up. */
  private static final double OVERHEAD = 30;

  static final List<Combination> COMBINATIONS = covering(1);

  private Design() {}

  /** Returns every two features of different slots, each in the order of their declaration. */
  static List<List<Feature>> pairs() {
    return pairsIn(List.of(Feature.values()));
  }

  static List<Combination> covering(long seed) {
    Random random = new Random(seed);
    Set<List<Feature>> missing = new LinkedHashSet<>(pairs());
    missing.removeIf(pair -> around(pair, random).isEmpty());
    List<Combination> design = new ArrayList<>();
    while (!missing.isEmpty()) {
      // The costliest pairs go first, since what they bring along need not be paid for again.
      List<Feature> pair =
          Collections.max(missing, Comparator.comparingInt(p -> p.get(0).cost * p.get(1).cost));
      ToDoubleFunction<Combination> worth = combination -> worth(combination, missing);
      Combination best =
          Stream.generate(() -> improved(around(pair, random).orElseThrow(), pair, worth))
              .limit(CANDIDATES)
              .max(Comparator.comparingDouble(worth))
              .orElseThrow();
      design.add(best);
      pairsIn(best.features()).forEach(missing::remove);
    }
    return List.copyOf(design);
  }

  /** Returns a random combination that has these features and no exclusion, if there is one. */
  static Optional<Combination> around(List<Feature> given, Random random) {
    if (!Exclusion.allows(given)) {
      return Optional.empty();
    }
    List<Feature> open = new ArrayList<>(List.of(Feature.values()));
    given.forEach(taken -> open.removeIf(feature -> feature.slot == taken.slot));
    if (open.isEmpty()) {
      return Optional.of(Combination.of(given.toArray(Feature[]::new)));
    }
    // Filling the slots in their order finds a dead end early, since the model's come first.
    Feature.Slot next = open.get(0).slot;
    open.removeIf(feature -> feature.slot != next);
    Collections.shuffle(open, random);
    for (Feature feature : open) {
      Optional<Combination> whole =
          around(Stream.concat(given.stream(), Stream.of(feature)).toList(), random);
      if (whole.isPresent()) {
        return whole;
      }
    }
    return Optional.empty();
  }

  /** Changes one feature at a time, but for those to keep, while that gains. */
  private static Combination improved(
      Combination start, List<Feature> kept, ToDoubleFunction<Combination> worth) {
    Combination best =
        Stream.of(Feature.values())
            .map(start::with)
            .filter(next -> next.features().containsAll(kept) && Exclusion.allows(next.features()))
            .max(Comparator.comparingDouble(worth))
            .orElseThrow();
    return worth.applyAsDouble(best) > worth.applyAsDouble(start)
        ? improved(best, kept, worth)
        : start;
  }

  /** Returns the new pairs that a combination brings, for its cost. */
  private static double worth(Combination combination, Set<List<Feature>> missing) {
    double cost =
        combination.features().stream().mapToDouble(f -> f.cost).reduce(1, (a, b) -> a * b);
    return pairsIn(combination.features()).stream().filter(missing::contains).count()
        / (OVERHEAD + cost);
  }

  private static List<List<Feature>> pairsIn(List<Feature> features) {
    List<List<Feature>> pairs = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      for (Feature later : features.subList(i + 1, features.size())) {
        if (later.slot != features.get(i).slot) {
          pairs.add(List.of(features.get(i), later));
        }
      }
    }
    return pairs;
  }
}
