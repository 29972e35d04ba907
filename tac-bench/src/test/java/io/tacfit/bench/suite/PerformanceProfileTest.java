package io.tacfit.bench.suite;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.bench.suite.Outcome.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PerformanceProfileTest {
  @Test
  void measuresEachChainAgainstTheCheapestThatSolvedTheProblem() {
    Map<String, double[]> ratios =
        PerformanceProfile.ratios(
            Map.of(
                "thorough", List.of(solved(40), solved(90), solved(10), missed(5)),
                "hasty", List.of(solved(10), missed(1), solved(20), missed(1))));
    assertThat(ratios.get("thorough")).containsExactly(1, 1, 4, POSITIVE_INFINITY);
    assertThat(ratios.get("hasty")).containsExactly(1, 2, POSITIVE_INFINITY, POSITIVE_INFINITY);
  }

  @Test
  void aLineRisesInStepsToTheShareSolved() {
    double[][] corners =
        ProfileChart.steps("chain", new double[] {1, 1, 4, POSITIVE_INFINITY}, 8).toArray();
    assertThat(corners[0]).containsExactly(1, 4, 4, 8);
    assertThat(corners[1]).containsExactly(50, 50, 75, 75);
  }

  private static Outcome solved(double evaluations) {
    return outcome(Verdict.SOLVED, evaluations);
  }

  private static Outcome missed(double evaluations) {
    return outcome(Verdict.SILENT_MISS, evaluations);
  }

  private static Outcome outcome(Verdict verdict, double evaluations) {
    return new Outcome(
        "family", 0, 10, verdict, 1, List.of(), List.of(), false, evaluations, 1, null);
  }
}
