package io.tacfit.core.internal.tac;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.TacSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SlicesTest {
  private static Problem peaks(int rows, String firstWidth, String secondWidth) {
    Random random = new Random(rows);
    double[] x = random.doubles(rows, 0, 4).toArray();
    double[] y =
        Arrays.stream(x)
            .map(t -> peak(t, 2, 1) + 3 * peak(t, 2, 2.7) + 0.05 * random.nextGaussian())
            .toArray();
    Problem problem =
        LambdaModel.of("y", "x")
            .plusTerm("a1", List.of("m1", firstWidth), (t, b) -> peak(t[0], b[1], b[0]))
            .plusTerm("a2", List.of("m2", secondWidth), (t, b) -> peak(t[0], b[1], b[0]))
            .plusTerm("c", List.of(), (t, b) -> 1)
            .on(
                Table.builder()
                    .add("x", Column.ofNumbers(x))
                    .add("y", Column.ofNumbers(y))
                    .build());
    for (String name : List.of("m1", "m2", firstWidth, secondWidth)) {
      problem = problem.withRange(name, 0, 4);
    }
    return problem;
  }

  private static double peak(double x, double sharpness, double place) {
    return Math.exp(-sharpness * (x - place) * (x - place));
  }

  private static List<String> sliced(Problem problem, int threads) {
    GridLayout layout = new GridLayout(BoundProblem.from(problem).objective(), 10);
    return Arrays.stream(TabulatedScanner.axesToSlice(layout, threads))
        .mapToObj(layout.objective::name)
        .toList();
  }

  @Test
  void slicesAlongAParameterThatEveryColumnHas() {
    assertThat(sliced(peaks(2000, "w", "w"), 1)).containsExactly("w");
  }

  @Test
  void threadsRepeatOnlySmallTables() {
    assertThat(sliced(peaks(100, "w1", "w2"), 2)).containsExactlyInAnyOrder("m1", "w1");
    assertThat(sliced(peaks(100, "w1", "w2"), 1)).isEmpty();
    assertThat(sliced(peaks(2000, "w1", "w2"), 2)).isEmpty();
  }

  @Test
  void everyWayOfSharingGivesTheSameBits() {
    for (Problem problem :
        List.of(
            peaks(6001, "w", "w"),
            peaks(303, "w1", "w2"),
            peaks(303, "w1", "w2").withBounds("a2", 0, 2),
            peaks(303, "w1", "w2").withFixed("a1", 1),
            peaks(903, "w1", "w2"))) {
      // The tolerance is below rounding, so the last rounds are all close calls.
      TacSearch search =
          TacSearch.standard().withNodes(9).withTolerance(1e-12).withMaxIterations(15);
      double[] serial =
          new Fitter(search, Refiner.none())
              .withThreads(1)
              .fit(problem)
              .search()
              .stage()
              .estimate()
              .values();
      for (int threads : new int[] {2, 3, 32}) {
        assertThat(
                new Fitter(search, Refiner.none())
                    .withThreads(threads)
                    .fit(problem)
                    .search()
                    .stage()
                    .estimate()
                    .values())
            .containsExactly(serial);
      }
    }
  }
}
