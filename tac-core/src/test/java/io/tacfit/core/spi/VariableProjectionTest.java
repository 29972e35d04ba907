package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.LambdaModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a {@link Projector} promises to a search or a refiner. */
class VariableProjectionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** At p = 1 the best a is 36/14, and at p = 2 it is 1 and the fit is exact. */
  private static final Table SQUARES = Data.of(new double[] {1, 2, 3}, 1, 4, 9);

  private static final Problem POWER = Data.problem("a*x^p", SQUARES);

  private static final Problem NOISY =
      Data.problem("a*exp(-k*x)", Data.simulate("5*exp(-0.7*x)", Data.even(30, 0, 6), 0.1, 1));

  /** Takes full Gauss-Newton steps, wherever they lead. */
  private static final Refiner NEWTON =
      (problem, start) -> {
        double[] step = Projector.of(problem).linearize(start.values()).orElseThrow().step();
        Arrays.setAll(step, j -> start.values()[j] + step[j]);
        return new Stage("newton", problem.estimate(step), 1, 0, Stop.CONVERGED, "stepped");
      };

  @Test
  void onlyFreeNonlinearParametersAreSearched() {
    Problem problem = Data.problem("a*x^p + b*exp(-k*x) + sin(w*x)", SQUARES).withFixed("k", 1);
    Projector projector = Projector.of(problem);
    assertThat(projector.nonlinear()).extracting(Unknown::name).containsExactly("p", "w");
    assertThat(projector.nonlinearValues(problem.estimate(1, 2, 3, 4))).containsExactly(2, 4);
  }

  @Test
  void linearParametersAreSolvedFor() {
    Estimate best = Projector.of(POWER).at(1);
    assertThat(best.values()).containsExactly(new double[] {36 / 14.0, 1}, within(1e-14));
    assertThat(best.ssr()).isCloseTo(98 - 36 * 36 / 14.0, within(1e-13));
  }

  @Test
  void bothKindsOfParameterAreKeptWithinTheirBounds() {
    Estimate best = Projector.of(POWER.withBounds("a", 0, 2).withBounds("p", 0, 1)).at(7);
    assertThat(best.values()).containsExactly(2, 1);
    assertThat(best.ssr()).isCloseTo(1 + 0 + 9, within(1e-13));
  }

  @Test
  void theSumOfSquaresIsInfiniteWhereTheModelIsNotFinite() {
    Projector projector = Projector.of(Data.problem("a*log(x - s)", SQUARES));
    assertThat(projector.ssr(2)).isEqualTo(INFINITY);
    assertThat(projector.estimate(1, 2).ssr()).isEqualTo(INFINITY);
    assertThat(projector.descend(2).stop()).isEqualTo(Stop.NOT_FINITE);
  }

  @Test
  void theBestEstimateIsInfinitelyBadWhereTheModelIsNotFinite() {
    assertThat(Projector.of(Data.problem("log(x - s)", SQUARES)).at(2).ssr()).isEqualTo(INFINITY);
    assertThat(Projector.of(Data.problem("a*log(x - s)", SQUARES)).at(2).ssr())
        .as("under a linear parameter")
        .isEqualTo(INFINITY);
  }

  @Test
  void trialsAreRankedByTheirSumOfSquares() {
    assertThat(Projector.of(POWER).ssr(1)).isCloseTo(98 - 36 * 36 / 14.0, within(1e-11));
  }

  @Test
  void noTrialWinsByFittingItsOwnRoundingError() {
    // As k goes to zero the two terms cancel, and tend to the best line, which leaves 2/3.
    Projector projector = Projector.of(Data.problem("a*exp(k*x) + c", SQUARES));
    for (double k = -1e-6; k < -1e-15; k /= 1.7) {
      assertThat(projector.ssr(k)).as("k = %s", k).isGreaterThanOrEqualTo(2 / 3.0);
    }
  }

  @Test
  void aRangeIsCoveredInOrderAndNeverLeft() {
    Projector projector = Projector.of(POWER.withRange("p", 1, 3));
    double[] placed = Arrays.stream(Data.even(101, 0, 1)).map(u -> projector.place(u)[0]).toArray();
    assertThat(placed).isSorted().doesNotHaveDuplicates();
    assertThat(placed[0]).isCloseTo(1, within(1e-10));
    assertThat(placed[100]).isCloseTo(3, within(1e-10));
    assertThat(projector.place(-5)).containsExactly(placed[0]);
    assertThat(projector.place(Double.NaN)).containsExactly(placed[0]);
    assertThat(projector.place(5)).containsExactly(placed[100]);
  }

  @Test
  void anInferredAxisKeepsToTheBoundsAndPlacesAPointAlwaysAlike() {
    Problem bounded = NOISY.withBounds("k", 0.2, INFINITY);
    Projector used = Projector.of(bounded);
    double[] units = Data.even(50, 0, 1);
    double[] placed = Arrays.stream(units).map(u -> used.place(u)[0]).toArray();
    assertThat(Arrays.stream(placed).min().orElseThrow()).isBetween(0.2, 0.7);
    assertThat(Arrays.stream(placed).max().orElseThrow()).isGreaterThan(0.7).isFinite();
    for (int i = units.length - 1; i >= 0; i--) {
      assertThat(used.place(units[i])).containsExactly(placed[i]);
      assertThat(Projector.of(bounded).place(units[i])).containsExactly(placed[i]);
    }
  }

  @Test
  void axesAreToldOnceSomethingIsPlaced() {
    Projector projector = Projector.of(POWER.withRange("p", 1, 3));
    assertThat(projector.axes()).isEmpty();
    assertThat(projector.place(0)).containsExactly(1);
    assertThat(projector.axes()).containsOnlyKeys("p");
    assertThat(projector.axes().get("p")).contains("1 to 3");
  }

  @Test
  void aDescentEndsAtTheOptimumOrAtTheBoundBeforeIt() {
    Stage free = Projector.of(POWER).descend(1);
    assertThat(free.name()).isEqualTo("varpro");
    assertThat(free.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(free.estimate().values()).containsExactly(new double[] {1, 2}, within(1e-12));
    Stage held = Projector.of(POWER.withBounds("p", 0, 1)).descend(0.3);
    assertThat(held.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(held.estimate().values())
        .containsExactly(new double[] {36 / 14.0, 1}, within(1e-14));
  }

  @Test
  void aDescentKeepsToItsToleranceAndItsIterations() {
    Projector projector = Projector.of(NOISY);
    Stage loose = projector.descend(new double[] {3}, 0.1, 100);
    assertThat(loose.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(loose.tolerance()).isLessThan(0.1);
    assertThat(loose.iterations()).isLessThan(projector.descend(3).iterations());
    Stage cut = projector.descend(new double[] {3}, 1e-9, 1);
    assertThat(cut.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(cut.iterations()).isEqualTo(1);
    assertThat(cut.estimate().ssr()).isLessThan(projector.at(3).ssr());
  }

  @Test
  void beyondABoundTheModelIsNotCalledButGoesOnAlongItsTangent() {
    List<Double> called = new ArrayList<>();
    Problem problem =
        LambdaModel.of("y", "x")
            .plusOffset(
                List.of("s"),
                (x, b) -> {
                  called.add(b[0]);
                  return b[0] * b[0] * x[0];
                },
                (x, b) -> 2 * b[0] * x[0])
            .on(SQUARES)
            .withBounds("s", 0, 1);
    Projector projector = Projector.of(problem);
    // The tangent at 1 gives 3*x at s = 2, where the model itself would give 4*x.
    Estimate beyond = projector.estimate(2);
    assertThat(beyond.values()).containsExactly(2);
    assertThat(beyond.ssr()).isCloseTo(4 + 4 + 0, within(1e-13));
    assertThat(projector.linearize(2).orElseThrow().ssr()).isCloseTo(8, within(1e-13));
    assertThat(projector.ssr(2)).isCloseTo(0 + 4 + 36, within(1e-11));
    assertThat(projector.descend(-3).estimate().values()[0]).isBetween(0.0, 1.0);
    assertThat(called).isNotEmpty().allSatisfy(s -> assertThat(s).isBetween(0.0, 1.0));
  }

  @Test
  void aRefinerThatKnowsNoBoundsIsKeptWithinThem() {
    // The best line is 4*x - 10/3; with an intercept of zero its slope is 36/14.
    Problem line = Data.problem("a*x + c", SQUARES).withBounds("c", 0, INFINITY);
    Stage stage = Projector.withinBounds(line, line.estimate(1, 1), NEWTON);
    assertThat(stage.name()).isEqualTo("newton");
    assertThat(stage.estimate().values())
        .containsExactly(new double[] {36 / 14.0, 0}, within(1e-13));
  }

  @Test
  void aRefinerEndsNoWorseThanItsStart() {
    Refiner astray =
        (problem, start) ->
            new Stage("astray", problem.estimate(9, 9), 1, 0, Stop.CONVERGED, "done");
    Stage stage = Projector.withinBounds(POWER, POWER.estimate(1, 1), astray);
    assertThat(stage.estimate().values()).containsExactly(1, 1);
    assertThat(stage.stop()).isEqualTo(Stop.STALLED);
    assertThat(stage.message()).isEqualTo("it ended above its start");
  }

  @Test
  void evaluationsAreCounted() {
    assertThat(evaluationsOfASearchWith(12) - evaluationsOfASearchWith(5)).isEqualTo(7);
  }

  private static double evaluationsOfASearchWith(int trials) {
    Search search =
        problem -> {
          Projector projector = Projector.of(problem);
          double least =
              IntStream.range(0, trials).mapToDouble(i -> projector.ssr(3 + i)).min().orElseThrow();
          Stage stage = projector.descend(1);
          assertThat(stage.estimate().ssr()).isLessThan(least);
          return new SearchResult(stage, List.of(), projector.axes(), trials, 1, 1);
        };
    return new Fitter(search, Refiner.none()).trace(NOISY).total().modelEvaluations();
  }

  @Test
  void anArrayOfTheWrongLengthIsRefused() {
    Projector projector = Projector.of(POWER);
    for (Consumer<double[]> call :
        List.<Consumer<double[]>>of(
            projector::place, projector::at, projector::ssr, projector::descend)) {
      assertThatThrownBy(() -> call.accept(new double[2]))
          .isInstanceOf(InputException.class)
          .hasMessage("2 values given for the nonlinear parameters, which are p");
    }
    for (Consumer<double[]> call :
        List.<Consumer<double[]>>of(projector::estimate, projector::linearize)) {
      assertThatThrownBy(() -> call.accept(new double[1]))
          .isInstanceOf(InputException.class)
          .hasMessage("1 value given for a and p");
    }
  }

  @Test
  void everyEvaluationEndsWhenTheThreadIsInterrupted() {
    Projector projector = Projector.of(POWER);
    List<Supplier<?>> calls =
        List.of(
            () -> projector.at(1),
            () -> projector.ssr(1),
            () -> projector.descend(1),
            () -> projector.estimate(1, 1),
            () -> projector.linearize(1, 1));
    for (Supplier<?> call : calls) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(call::get).isInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
      }
    }
  }
}
