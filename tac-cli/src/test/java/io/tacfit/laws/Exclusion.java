package io.tacfit.laws;

import static io.tacfit.laws.Feature.BINOMIAL;
import static io.tacfit.laws.Feature.BISQUARE;
import static io.tacfit.laws.Feature.DIFFERENTIAL_EQUATIONS;
import static io.tacfit.laws.Feature.EQUATION;
import static io.tacfit.laws.Feature.ERRORS_IN_X;
import static io.tacfit.laws.Feature.FITTED_WEIGHTS;
import static io.tacfit.laws.Feature.HUBER;
import static io.tacfit.laws.Feature.HUNDRED_LEVELS;
import static io.tacfit.laws.Feature.INEQUALITY;
import static io.tacfit.laws.Feature.JAVA;
import static io.tacfit.laws.Feature.LARGEST_RESIDUAL;
import static io.tacfit.laws.Feature.NO_INDEX;
import static io.tacfit.laws.Feature.ONE_RESPONSE;
import static io.tacfit.laws.Feature.POISSON;
import static io.tacfit.laws.Feature.PROOF;
import static io.tacfit.laws.Feature.QUASIPOISSON;
import static io.tacfit.laws.Feature.RATE_FOR_EACH_LEVEL;
import static io.tacfit.laws.Feature.SEPARATE_VARIANCES;
import static io.tacfit.laws.Feature.SIGMAS;
import static io.tacfit.laws.Feature.TWO_RESPONSES;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Two features that are refused together, and the words by which the refusal names each. */
record Exclusion(Feature first, Feature second, List<String> words) {
  private record Kind(String words, List<Feature> features) {
    static Kind of(String words, Feature... features) {
      return new Kind(words, List.of(features));
    }
  }

  /** The API has no way to ask for these, so there is nothing to refuse. */
  static final List<Set<Feature>> UNSPEAKABLE =
      List.of(
          Set.of(JAVA, TWO_RESPONSES),
          Set.of(JAVA, RATE_FOR_EACH_LEVEL),
          Set.of(NO_INDEX, RATE_FOR_EACH_LEVEL));

  /** This is not refused, but too slow to go through every law. {@link PairsTest} tries it. */
  static final Set<Feature> TOO_SLOW = Set.of(HUNDRED_LEVELS, PROOF);

  static final List<Exclusion> ALL = all();

  private static List<Exclusion> all() {
    Kind loss = Kind.of("a robust loss", HUBER, BISQUARE);
    Kind family = Kind.of("a family", POISSON, BINOMIAL, QUASIPOISSON);
    Kind following = Kind.of("weights that follow the fit", FITTED_WEIGHTS);
    Kind inX = Kind.of("errors in a predictor", ERRORS_IN_X);
    Kind separate = Kind.of("separate variances", SEPARATE_VARIANCES);
    Kind known = Kind.of("known standard deviations", SIGMAS);
    List<Exclusion> all = new ArrayList<>();
    all.addAll(between(loss, family, following, inX, separate));
    Kind largest = Kind.of("the largest residual", LARGEST_RESIDUAL);
    all.addAll(between(largest, family, following, inX, separate));
    all.addAll(
        between(
            largest,
            Kind.of("constraints", INEQUALITY, EQUATION),
            Kind.of("100 parameters", HUNDRED_LEVELS)));
    all.addAll(between(family, following, inX, separate, known));
    all.addAll(between(following, inX, separate));
    all.addAll(between(separate, known, Kind.of("several responses", ONE_RESPONSE)));
    all.addAll(between(inX, Kind.of("one response", TWO_RESPONSES)));
    Kind proof = Kind.of("proof", PROOF);
    all.addAll(between(proof, loss, largest, family, following, inX, separate));
    all.addAll(
        between(
            proof,
            Kind.of("constraint", INEQUALITY, EQUATION),
            Kind.of("Java", JAVA),
            Kind.of("differential equations", DIFFERENTIAL_EQUATIONS)));
    return List.copyOf(all);
  }

  private static List<Exclusion> between(Kind one, Kind... others) {
    List<Exclusion> all = new ArrayList<>();
    for (Kind other : others) {
      for (Feature first : one.features) {
        for (Feature second : other.features) {
          all.add(new Exclusion(first, second, List.of(one.words, other.words)));
        }
      }
    }
    return all;
  }

  /** Returns whether no two of these features exclude each other. */
  static boolean allows(List<Feature> given) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    features.addAll(given);
    return UNSPEAKABLE.stream().noneMatch(features::containsAll)
        && !features.containsAll(TOO_SLOW)
        && ALL.stream().noneMatch(e -> features.contains(e.first) && features.contains(e.second));
  }

  @Override
  public String toString() {
    return first + " with " + second;
  }
}
