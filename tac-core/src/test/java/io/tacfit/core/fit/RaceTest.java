package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.Trace;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.search.TacSearch;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaceTest {
  private static final Table DECAY =
      Data.simulate("5*exp(-0.7*x) + 1", Data.even(30, 0, 6), 0.1, 1);
  private static final Problem PROBLEM = Data.problem("a*exp(-k*x) + c", DECAY);

  @Test
  void aPluginsEvaluationsAreCountedWhereTheModelIsComputed() {
    Refiner counted =
        (problem, start) -> {
          for (int i = 1; i <= 7; i++) {
            problem.residuals(new double[] {5, i, 1});
          }
          problem.jacobian(new double[] {5, 0.7, 1});
          return new Stage("counted", start, 0, Double.NaN, Stop.NOT_RUN, "only looked");
        };
    Problem started = PROBLEM.withStart("k", 3);
    Trace.Step plain = new Fitter(new StartSearch(), Refiner.none()).trace(started).total();
    Trace.Step more = new Fitter(new StartSearch(), counted).trace(started).total();
    assertThat(List.of(plain.modelEvaluations(), plain.jacobianEvaluations()))
        .containsExactly(1.0, 0.0);
    assertThat(List.of(more.modelEvaluations(), more.jacobianEvaluations()))
        .containsExactly(9.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 5000})
  void aTraceFallsToTheFitAndChangesNothing(int rows) {
    Problem problem =
        Data.problem(
                "a*exp(-k*x) + b*sin(w*x)",
                Data.simulate("5*exp(-0.7*x) + sin(3*x)", Data.even(rows, 6, 0), 0.1, 1))
            .withRange("k", 0, 3)
            .withRange("w", 1, 5);
    for (Search search : List.of(AutoSearch.standard(), TacSearch.standard())) {
      Fitter fitter = new Fitter(search, Data.DESCENT);
      Trace trace = fitter.trace(problem);
      assertThat(trace.fit().summary()).isEqualTo(fitter.fit(problem).summary());
      assertThat(trace.steps())
          .hasSizeGreaterThan(2)
          .isSortedAccordingTo(Comparator.comparingDouble(Trace.Step::evaluations));
      assertThat(trace.steps().stream().mapToDouble(Trace.Step::ssr).min().orElseThrow())
          .isCloseTo(trace.fit().statistics().ssr(), withinPercentage(1e-8));
    }
  }

  @Test
  void aChainThatFailsDoesNotStopTheRest() {
    List<Race.Result> results =
        Race.of(PROBLEM)
            .withChain("tac", new Fitter(TacSearch.standard(), Data.DESCENT))
            .withChain("auto", Data.FITTER)
            .withThreads(1, 2)
            .withTime(Duration.ZERO)
            .run();
    assertThat(results)
        .extracting(result -> result.chain() + result.threads())
        .containsExactly("tac1", "tac2", "auto1", "auto2");
    assertThat(results.get(1).error().orElseThrow())
        .startsWith("the grid search needs a range for k");
    assertThat(results.get(2).runs()).isEqualTo(5);
    assertThat(results.get(2).speedUp()).isEqualTo(1);
    assertThat(results.get(3).speedUp())
        .isEqualTo(results.get(2).seconds(0.5) / results.get(3).seconds(0.5));
  }

  @Test
  void eachGridSizeIsRacedWithTheSearchsOtherSettings() {
    Problem ranged = PROBLEM.withRange("k", 0, 3);
    TacSearch grid = TacSearch.standard().withMaxIterations(2);
    List<Race.Result> results =
        Race.of(ranged)
            .withChain("tac", new Fitter(grid, Refiner.none()))
            .withChain("auto", Data.FITTER)
            .withNodes(5, 20)
            .withThreads(1, 2)
            .withTime(Duration.ZERO)
            .run();
    assertThat(results)
        .extracting(result -> result.chain() + result.nodes().orElse(0) + "/" + result.threads())
        .containsExactly("tac5/1", "tac5/2", "tac20/1", "tac20/2", "auto0/1", "auto0/2");
    Race.Result fine = results.get(3);
    assertThat(fine.trace().orElseThrow().total().ssr())
        .isEqualTo(new Fitter(grid.withNodes(20), Refiner.none()).fit(ranged).statistics().ssr());
    assertThat(fine.speedUp()).isEqualTo(results.get(2).seconds(0.5) / fine.seconds(0.5));
    assertThat(fine.efficiency()).isEqualTo(fine.speedUp() / 2);
  }

  @Test
  void theAutomaticSearchDescendsWithAGivenRefiner() {
    AtomicInteger calls = new AtomicInteger();
    Refiner counting =
        (problem, start) -> {
          calls.incrementAndGet();
          assertThat(problem.residuals(start.values())).hasSize(problem.data().size());
          return Data.DESCENT.refine(problem, start);
        };
    Problem peaks =
        Data.problem(
            "gaussian(x) + gaussian(x)",
            Data.simulate(
                "exp(-(x - 2)^2) + 2*exp(-(x - 7)^2*4)", Data.even(3000, 0, 10), 0.05, 2));
    Fit fit = new Fitter(AutoSearch.standard().withDescent(counting), Refiner.none()).fit(peaks);
    assertThat(calls.get()).isGreaterThan(fit.search().candidates());
    assertThat(fit.statistics().ssr())
        .isCloseTo(Data.FITTER.fit(peaks).statistics().ssr(), withinPercentage(1e-6));
    assertThat(
            new Fitter(AutoSearch.standard().withDescent(Refiner.none()), Refiner.none())
                .fit(peaks)
                .converged())
        .isFalse();
  }
}
