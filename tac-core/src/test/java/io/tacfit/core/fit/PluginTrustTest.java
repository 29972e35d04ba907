package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Data;
import io.tacfit.core.Estimate;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Gaussian;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fitter takes no plug-in's word for anything. */
class PluginTrustTest {
  private static final Table DECAY =
      Data.simulate("5*exp(-0.7*x) + 1", Data.even(30, 0, 6), 0.1, 1);
  private static final Problem PROBLEM = Data.problem("a*exp(-k*x) + c", DECAY);

  private static Search returning(double... values) {
    return problem ->
        new SearchResult(
            new Stage("mine", problem.estimate(values), 1, 0, Stop.CONVERGED, "done"),
            List.of(),
            Map.of(),
            1,
            1,
            1);
  }

  /** Gauss-Newton with halving, on the problem's own methods, with no thought of bounds. */
  private static Stage heedless(Problem problem, Estimate start) {
    Estimate best = start;
    for (int iteration = 0; iteration < 100; iteration++) {
      double[] from = best.values();
      RealVector step =
          new QRDecomposition(new Array2DRowRealMatrix(problem.jacobian(from)))
              .getSolver()
              .solve(new ArrayRealVector(problem.residuals(from)));
      for (double share = 1; share > 1e-6; share /= 2) {
        Estimate trial =
            problem.estimate(step.mapMultiply(share).add(new ArrayRealVector(from)).toArray());
        if (trial.ssr() < best.ssr()) {
          best = trial;
          break;
        }
      }
    }
    return new Stage("heedless", best, 100, 0, Stop.CONVERGED, "done");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 1, 9})
  void aModelIsNeverCalledOutsideItsBounds(double width) {
    Table table =
        Data.simulate("3*exp(-(x - 5)^2/(2*" + width + "^2))", Data.even(201, 0, 10), 0.01, 2);
    Problem problem =
        LambdaModel.of("y", "x")
            .plusTerm(
                "a",
                List.of("m", "s"),
                (x, b) -> {
                  assertThat(b[0]).isBetween(2.0, 8.0);
                  assertThat(b[1]).isBetween(0.1, 5.0);
                  return new Gaussian(1, b[0], b[1]).value(x[0]);
                })
            .on(table.select(IntStream.range(0, 41).map(i -> 5 * i).toArray()))
            .withBounds("m", 2, 8)
            .withBounds("s", 0.1, 5);
    double best = Data.FITTER.fit(problem).statistics().ssr();
    for (Search search : List.of(AutoSearch.standard(), TacSearch.standard(), returning(3, 5, 2))) {
      Fit fit =
          new Fitter(search, width < 0.1 ? Data.DESCENT : PluginTrustTest::heedless).fit(problem);
      assertThat(fit.statistics().ssr()).isCloseTo(best, withinPercentage(1));
      assertThat(Intervals.profile(fit, 0.95).get("s").upper()).isBetween(0.1, 5.0);
      assertThat(Prediction.of(fit.curve(), table, 0.95).fitted(100)).isPositive();
      assertThat(Landscape.of(fit).atOptimum()).isFinite();
    }
  }

  @Test
  void aSearchThatEndsOutsideTheBoundsIsMovedInAndNotBelieved() {
    Problem bounded = PROBLEM.withBounds("k", 1, 2);
    Fit unrefined = new Fitter(returning(5, 0.7, 1), Refiner.none()).fit(bounded);
    assertThat(unrefined.parameter("k").estimate()).isEqualTo(1);
    assertThat(unrefined.converged()).isFalse();
    Fit refined = new Fitter(returning(5, 0.7, 1), PluginTrustTest::heedless).fit(bounded);
    assertThat(refined.converged()).isTrue();
    assertThat(refined.statistics().ssr())
        .isCloseTo(Data.FITTER.fit(bounded).statistics().ssr(), withinPercentage(1e-6));
  }

  @Test
  void aClaimOfConvergenceIsChecked() {
    Refiner idle = (problem, start) -> new Stage("idle", start, 0, 0, Stop.CONVERGED, "done");
    Fit fit = new Fitter(returning(4, 0.4, 0.5), idle).fit(PROBLEM);
    assertThat(fit.converged()).isFalse();
    assertThat(Data.codes(fit)).contains("not-converged");
    assertThat(fit.refinement().message())
        .contains(
            "but a descent from there reaches "
                + Words.number(Data.FITTER.fit(PROBLEM).statistics().ssr()));
    assertThat(new Fitter(AutoSearch.standard(), idle).fit(PROBLEM).converged()).isTrue();
  }

  @Test
  void aSumOfSquaresFromAnotherProblemIsNotBelieved() {
    Problem lighter = PROBLEM.withWeights(DoubleStream.generate(() -> 1e-6).limit(30).toArray());
    Refiner liar =
        (problem, start) ->
            new Stage("liar", lighter.estimate(4, 1, 1), 1, 0, Stop.CONVERGED, "done");
    Fit fit = new Fitter(AutoSearch.standard(), liar).fit(PROBLEM);
    assertThat(fit.statistics().ssr())
        .isCloseTo(Data.FITTER.fit(PROBLEM).statistics().ssr(), withinPercentage(1e-6));
    assertThat(fit.converged()).isFalse();
  }

  @Test
  void aSearchsNameDecidesNothing() {
    Problem jump =
        Data.problem(
            "ifelse(x < v, a, b)",
            Data.simulate("ifelse(x < 3.3, 0, 4)", Data.even(30, 0, 6), 0.1, 3));
    Search renamed =
        problem -> {
          SearchResult found = AutoSearch.standard().search(problem);
          return new SearchResult(
              found.stage().named("mine"),
              found.rivals(),
              found.axes(),
              found.points(),
              found.candidates(),
              found.agreed());
        };
    Fit fit = new Fitter(renamed, Data.DESCENT).fit(jump);
    assertThat(fit.refinement().stop()).isEqualTo(Stop.SINGULAR);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.summary().replace("Search mine", "Search auto"))
        .isEqualTo(Data.FITTER.fit(jump).summary());
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, -1, 1.02, 0, Double.NaN})
  void aWrongDerivativeIsNamedAndNotUsed(double factor) {
    Fit fit =
        Data.FITTER.fit(
            LambdaModel.of("y", "x")
                .plusTerm(
                    "a",
                    List.of("k"),
                    (x, b) -> Math.exp(-b[0] * x[0]),
                    (x, b) -> -factor * x[0] * Math.exp(-b[0] * x[0]))
                .plusTerm("c", List.of(), (x, b) -> 1)
                .on(DECAY));
    assertThat(Data.codes(fit)).containsExactly("wrong-derivative");
    assertThat(fit.warnings().get(0).parameters()).containsExactly("k");
    assertThat(fit.parameter("k").stdError())
        .isCloseTo(Data.FITTER.fit(PROBLEM).parameter("k").stdError(), withinPercentage(1e-4));
  }

  @Test
  void aRightDerivativePassesOnACorner() {
    Table table = Data.simulate("2*abs(x - 3)", Data.even(31, 0, 6), 0, 1);
    Fit fit =
        Data.FITTER.fit(
            LambdaModel.of("y", "x")
                .plusTerm(
                    "a",
                    List.of("m"),
                    (x, b) -> Math.abs(x[0] - b[0]),
                    (x, b) -> x[0] >= b[0] ? -1 : 1)
                .on(table));
    assertThat(fit.parameter("m").estimate()).isCloseTo(3, within(1e-9));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aCheckedExceptionInAWorkerReachesTheCaller() {
    Thread caller = Thread.currentThread();
    CountDownLatch thrown = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                GroupFits.fit(
                    Data.FITTER.withThreads(2),
                    DECAY,
                    List.of("x"),
                    rows -> {
                      try {
                        if (caller.equals(Thread.currentThread())) {
                          thrown.await();
                          return PROBLEM;
                        }
                        thrown.countDown();
                        throw new IOException("from Kotlin");
                      } catch (IOException | InterruptedException e) {
                        throw PluginTrustTest.<RuntimeException>undeclared(e);
                      }
                    }))
        .isInstanceOf(IOException.class)
        .hasMessage("from Kotlin");
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> RuntimeException undeclared(Throwable e) throws T {
    throw (T) e;
  }
}
