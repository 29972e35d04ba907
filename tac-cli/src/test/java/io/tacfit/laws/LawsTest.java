package io.tacfit.laws;

import static io.tacfit.laws.Feature.BISQUARE;
import static io.tacfit.laws.Feature.HUBER;
import static io.tacfit.laws.Feature.INEQUALITY;
import static io.tacfit.laws.Feature.LARGEST_RESIDUAL;
import static io.tacfit.laws.Feature.RIVAL_OPTIMUM;
import static io.tacfit.laws.Feature.UNBOUNDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.tacfit.core.Fit;
import io.tacfit.core.Proof;
import io.tacfit.core.Warning;
import io.tacfit.core.inference.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every {@link Law} under every combination of the {@link Design}. To look into a failure, give
 * {@link Specimen#draw} the features and the seed that it names.
 */
class LawsTest {
  @TestFactory
  Stream<DynamicTest> noLawIsBrokenWhereTwoFeaturesMeet() {
    return IntStream.range(0, Design.COMBINATIONS.size())
        .mapToObj(i -> Specimen.draw(Design.COMBINATIONS.get(i), i + 1))
        .flatMap(LawsTest::testsOf);
  }

  private static Stream<DynamicTest> testsOf(Specimen specimen) {
    Supplier<Fit> fit = once(specimen::fit);
    return Stream.concat(
        Stream.of(test("WELL_POSED", specimen, () -> flaws(specimen, fit.get()))),
        Stream.of(Law.values())
            .filter(law -> law.appliesTo(specimen.combination()))
            .map(law -> test(law.name(), specimen, () -> law.breaches(specimen, fit.get()))));
  }

  private static DynamicTest test(String law, Specimen specimen, Supplier<List<String>> breaches) {
    String name = law + " under " + specimen;
    return dynamicTest(
        name,
        () -> {
          try {
            assertThat(breaches.get()).as(name).isEmpty();
          } catch (RuntimeException e) {
            throw new AssertionError(name + ": " + e, e);
          }
        });
  }

  /** A law would hold for nothing if a bound were idle, or the numbers compared did not exist. */
  private static List<String> flaws(Specimen specimen, Fit fit) {
    Combination combination = specimen.combination();
    List<String> codes = fit.warnings().stream().map(Warning::code).toList();
    int binding = (combination.has(UNBOUNDED) ? 0 : 1) + (combination.has(INEQUALITY) ? 1 : 0);
    if (combination.has(LARGEST_RESIDUAL)) {
      boolean sound =
          fit.converged()
              && fit.maxResidualRows().length > 1
              && Collections.frequency(codes, "at-bound") == binding
              && List.of("at-bound", "not-unique").containsAll(codes);
      return sound ? List.of() : List.of("it is a sound minimax fit: " + codes);
    }
    int rivals = combination.has(RIVAL_OPTIMUM) ? 1 : 0;
    Interval band = Saving.prediction(fit, specimen).predictionBand(0);
    Map<String, Boolean> needs =
        Map.of(
            "it converges",
            fit.converged(),
            "each bound and inequality binds: " + codes,
            Collections.frequency(codes, "at-bound") == binding,
            "no other warning: " + codes,
            List.of("at-bound", "alternative-solution").containsAll(codes),
            "it lists its rival: " + fit.solutions().size(),
            fit.solutions().size() == rivals,
            "it is proved if that is asked for",
            fit.proof().filter(Proof::proved).isPresent() == combination.has(Feature.PROOF),
            "it has standard errors",
            fit.curve().parameters().stream().allMatch(p -> p.stdError() > 0),
            "it is checked unless robust",
            fit.checks().isEmpty() == combination.has(HUBER, BISQUARE),
            "it has a prediction band: " + band,
            band.lower() < band.upper());
    return needs.keySet().stream().filter(need -> !needs.get(need)).sorted().toList();
  }

  private static Supplier<Fit> once(Supplier<Fit> costly) {
    List<Fit> made = new ArrayList<>();
    return () -> {
      if (made.isEmpty()) {
        made.add(costly.get());
      }
      return made.get(0);
    };
  }
}
