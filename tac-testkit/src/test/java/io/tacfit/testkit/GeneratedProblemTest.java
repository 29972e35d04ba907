package io.tacfit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneratedProblemTest {
  private static final List<String> FAMILIES =
      Stream.of(GeneratedProblem.developmentFamilies(), GeneratedProblem.heldAsideFamilies())
          .flatMap(List::stream)
          .toList();

  @Test
  void hasSixtyDevelopmentFamiliesAndTenHeldAside() {
    assertThat(GeneratedProblem.developmentFamilies()).hasSize(60);
    assertThat(GeneratedProblem.heldAsideFamilies()).hasSize(10);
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
    long design = 0;
    double responses = 0;
    for (String family : FAMILIES) {
      GeneratedProblem generated = GeneratedProblem.of(family, 7, 0);
      double[][] columns = columns(generated);
      int response = columns.length - 1;
      design = 31 * design + generated.truth().hashCode();
      design = 31 * design + Arrays.deepHashCode(Arrays.copyOf(columns, response));
      responses += Math.log(squares(columns[response]));
    }
    assertThat(design).isEqualTo(-823485877997863765L);
    assertThat(responses).isCloseTo(352.6155217137514, within(1e-10));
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
            .isLessThanOrEqualTo(problem.estimate(truth).ssr());
      }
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

  @Test
  void refusesAnUnknownFamily() {
    assertThatThrownBy(() -> GeneratedProblem.of("nope", 1, 0))
        .isInstanceOf(InputException.class)
        .hasMessage("no family is named 'nope'");
  }

  /** The predictors, and last the response. */
  private static double[][] columns(GeneratedProblem generated) {
    Table table = generated.problem().data();
    return table.names().stream().map(table::numbers).toArray(double[][]::new);
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }
}
