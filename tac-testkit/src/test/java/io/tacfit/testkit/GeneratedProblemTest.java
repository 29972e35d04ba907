package io.tacfit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneratedProblemTest {
  private static final Map<String, List<String>> SETS = GeneratedProblem.families();

  private static final List<String> FAMILIES =
      Stream.of(SETS.get("development"), SETS.get("awkward"), SETS.get("held-aside"))
          .flatMap(List::stream)
          .toList();

  private static final List<String> WELL_DESIGNED =
      Stream.concat(SETS.get("development").stream(), SETS.get("held-aside").stream().limit(10))
          .toList();

  private static final List<String> AWKWARD =
      FAMILIES.stream().filter(family -> !WELL_DESIGNED.contains(family)).toList();

  @Test
  void hasAHundredFamiliesInThreeSets() {
    assertThat(SETS.get("development")).hasSize(60);
    assertThat(SETS.get("awkward")).hasSize(24);
    assertThat(SETS.get("held-aside")).hasSize(16);
    assertThat(FAMILIES).doesNotHaveDuplicates();
  }

  @Test
  void aProblemDependsOnlyOnSeedNameAndIndex() {
    for (String family : FAMILIES) {
      GeneratedProblem first = GeneratedProblem.of(family, 7, 2);
      assertThat(GeneratedProblem.of(family, 8, 2).truth()).isNotEqualTo(first.truth());
      assertThat(GeneratedProblem.of(family, 7, 3).truth()).isNotEqualTo(first.truth());
      GeneratedProblem again = GeneratedProblem.of(family, 7, 2);
      assertThat(again.truth()).isEqualTo(first.truth());
      assertThat(columns(again)).isDeepEqualTo(columns(first));
    }
  }

  /** Published scores name only a seed. The response is summed, since its last bits may vary. */
  @Test
  void aSeedKeepsItsProblems() {
    assertFingerprint(WELL_DESIGNED, -823485877997863765L, 352.6155217137514);
    assertFingerprint(AWKWARD, -411237829652230387L, 263.2509950866692);
  }

  private static void assertFingerprint(
      List<String> families, long expectedDesign, double expectedResponses) {
    long design = 0;
    double responses = 0;
    for (String family : families) {
      GeneratedProblem generated = GeneratedProblem.of(family, 7, 0);
      double[][] columns = columns(generated);
      int response = columns.length - 1;
      design = 31 * design + generated.truth().hashCode();
      design = 31 * design + Arrays.deepHashCode(Arrays.copyOf(columns, response));
      responses += Math.log(squares(columns[response]));
    }
    assertThat(design).isEqualTo(expectedDesign);
    assertThat(responses).isCloseTo(expectedResponses, within(1e-10));
  }

  @Test
  void theReferenceIsNoWorseThanTheTruth() {
    for (String family : FAMILIES) {
      for (int index = 0; index < 3; index++) {
        GeneratedProblem generated = GeneratedProblem.of(family, 1, index);
        Problem problem = generated.problem();
        double[] truth =
            problem.parameters().stream().mapToDouble(generated.truth()::get).toArray();
        assertThat(generated.referenceSsr())
            .as("%s:%d", family, index)
            .isFinite()
            .isLessThanOrEqualTo(problem.estimate(truth).ssr());
      }
    }
  }

  @Test
  void aFastWaveIsSignificantAmongAllFrequenciesUpToItsOwn() {
    for (int index = 0; index < 10; index++) {
      GeneratedProblem star = GeneratedProblem.of("variable-star", 1, index);
      assertThat(falseAlarm(star, 1 / star.truth().get("P"))).isLessThan(1e-4);
      GeneratedProblem sparse = GeneratedProblem.of("sparse-fast-wave", 1, index);
      assertThat(falseAlarm(sparse, sparse.truth().get("f"))).isLessThan(1e-4);
    }
  }

  @Test
  void offsetsThatDwarfTheSignalDoNotRaiseTheNoise() {
    for (int index = 0; index < 5; index++) {
      GeneratedProblem generated = GeneratedProblem.of("planet-instruments", 1, index);
      double noise = Math.sqrt(generated.referenceSsr() / generated.problem().data().size());
      assertThat(noise / generated.truth().get("K")).isBetween(0.005, 0.5);
    }
  }

  @Test
  void aWorseOrMissingSumOfSquaresIsAFailure() {
    GeneratedProblem noisy = GeneratedProblem.of("first-order", 1, 1);
    assertThat(noisy.isSolvedBy(noisy.referenceSsr() * (1 + 0.9e-6))).isTrue();
    assertThat(noisy.isSolvedBy(noisy.referenceSsr() * (1 + 1.1e-6))).isFalse();
    assertThat(noisy.isSolvedBy(Double.NaN)).isFalse();

    GeneratedProblem exact = GeneratedProblem.of("first-order", 1, 0);
    double squares = squares(columns(exact)[1]);
    assertThat(exact.isSolvedBy(squares * 0.9e-22)).isTrue();
    assertThat(exact.isSolvedBy(squares * 1.1e-22)).isFalse();
  }

  /** The second period is 5/3 of a day, where one harmonic is an alias of another. */
  @Test
  void theSearchTellsAWaveOfThreeHarmonicsFromItsFractions() {
    for (int index : new int[] {26, 44}) {
      GeneratedProblem star = GeneratedProblem.of("multiband-cepheid", 2611, index);
      assertThat(
              new Fitter(AutoSearch.standard(), Refiner.none())
                  .fit(star.problem())
                  .statistics()
                  .ssr())
          .matches(star::isSolvedBy);
    }
  }

  @Test
  void refusesAnUnknownFamily() {
    assertThatThrownBy(() -> GeneratedProblem.of("nope", 1, 0))
        .isInstanceOf(InputException.class)
        .hasMessage("no family is named 'nope'");
  }

  /** The chance that noise alone fits some wave up to this frequency as well. */
  private static double falseAlarm(GeneratedProblem generated, double frequency) {
    double[][] columns = columns(generated);
    DoubleSummaryStatistics times = Arrays.stream(columns[0]).summaryStatistics();
    double mean = Arrays.stream(columns[1]).average().orElseThrow();
    double flat = squares(Arrays.stream(columns[1]).map(value -> value - mean).toArray());
    double trials = 10 * frequency * (times.getMax() - times.getMin());
    return trials * Math.pow(generated.referenceSsr() / flat, (times.getCount() - 4) / 2.0);
  }

  /** The predictors, with labels as their hash codes, and last the response. */
  private static double[][] columns(GeneratedProblem generated) {
    Problem problem = generated.problem();
    Table table = problem.data();
    return table.names().stream()
        .map(
            name ->
                problem.formula().contains("[" + name + "]")
                    ? table.text(name).stream().mapToDouble(Objects::hashCode).toArray()
                    : table.numbers(name))
        .toArray(double[][]::new);
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }
}
