package io.tacfit.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.testkit.RefinerContract;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * What the built-in refiners promise beyond the contract: more digits, exact reasons, bounds and
 * settings.
 */
abstract class BuiltInRefinerContract extends RefinerContract {
  private static final String DECAY = "a*exp(-k*x) + c";
  private static final Table NOISY =
      Data.simulate("5*exp(-0.7*x) + 1", Data.even(30, 0, 6), 0.05, 1);

  abstract Refiner withTolerance(double offset);

  abstract Refiner withMaxIterations(int iterations);

  abstract List<Refiner> withBothInEitherOrder(double offset, int iterations);

  private Stage refine(Problem problem, double... start) {
    return refiner().refine(problem, problem.estimate(start));
  }

  @Test
  void convergesToSevenDecimals() {
    Stage stage = refine(Data.problem(DECAY, NOISY), 4, 1, 0);
    assertThat(stage.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(stage.estimate().values())
        .containsExactly(Data.fit(DECAY, NOISY).search().stage().estimate().values(), within(1e-7));
  }

  @Test
  void convergesToTenDecimalsOnExactData() {
    Stage stage =
        refine(
            Data.problem(DECAY, Data.simulate("5*exp(-0.7*x) + 1", Data.even(30, 0, 6), 0, 1)),
            4,
            1,
            0);
    assertThat(stage.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(stage.estimate().values()).containsExactly(new double[] {5, 0.7, 1}, within(1e-10));
  }

  @Test
  void isNotEvenARoundingErrorWorseThanItsStart() {
    Random random = new Random(2);
    for (String right :
        new String[] {DECAY, "a*sin(k*x + c)", "a*exp(k*x + c)", "sqrt(a + k*x + c*x^2)"}) {
      Problem problem = Data.problem(right, NOISY);
      for (int trial = 0; trial < 40; trial++) {
        Estimate start = problem.estimate(random.doubles(3, -3, 8).toArray());
        Stage stage = refiner().refine(problem, start);
        assertThat(stage.estimate().ssr())
            .isLessThanOrEqualTo(start.ssr())
            .isEqualTo(problem.estimate(stage.estimate().values()).ssr());
      }
    }
  }

  @Test
  void convergesToNineDecimalsAtTheEdgeOfTheDomain() {
    // The full first step takes c past the first row.
    Stage stage =
        refine(
            Data.problem("log(x - c)", Data.simulate("log(x - 0.99)", Data.even(10, 1, 4), 0, 0)),
            -5);
    assertThat(stage.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(stage.estimate().values()[0]).isCloseTo(0.99, within(1e-9));
  }

  @Test
  void saysWhenTheJacobianIsZero() {
    assertThat(refine(Data.problem("exp(-(x - m)^2)", NOISY), 1000).stop())
        .isEqualTo(Stop.SINGULAR);
  }

  @Test
  void saysWhenTheStartIsNotFinite() {
    assertThat(refine(Data.problem("log(x - c)", NOISY), 3).stop()).isEqualTo(Stop.NOT_FINITE);
  }

  @Test
  void findsOnItsOwnTheConstrainedOptimumThatBruteForceDoes() {
    Random random = new Random(3);
    for (int trial = 0; trial < 25; trial++) {
      double[] low = {
        random.nextDouble(3, 6), random.nextDouble(0.2, 1), random.nextDouble(0, 1.3)
      };
      double[] width = {1.5, 0.4, 0.6};
      Problem problem = Data.problem(DECAY, NOISY);
      for (int p = 0; p < 3; p++) {
        problem = problem.withBounds(problem.parameters().get(p), low[p], low[p] + width[p]);
      }
      double least = Double.POSITIVE_INFINITY;
      for (int node = 0; node < 17 * 17 * 17; node++) {
        least =
            Math.min(
                least,
                problem
                    .estimate(
                        low[0] + width[0] * (node % 17) / 16,
                        low[1] + width[1] * (node / 17 % 17) / 16,
                        low[2] + width[2] * Math.floorDiv(node, 289) / 16)
                    .ssr());
      }
      Stage stage = refine(problem, low[0] + 0.5, low[1] + 0.2, low[2] + 0.3);
      Estimate searched =
          new Fitter(AutoSearch.standard(), refiner()).fit(problem).refinement().estimate();
      assertThat(stage.stop()).as("trial %d", trial).isEqualTo(Stop.CONVERGED);
      assertThat(stage.estimate().ssr())
          .isLessThanOrEqualTo(least * (1 + 1e-12))
          .isCloseTo(searched.ssr(), within(1e-9 * least));
      for (int p = 0; p < 3; p++) {
        assertThat(stage.estimate().values()[p]).isBetween(low[p], low[p] + width[p]);
      }
    }
  }

  @Test
  void stopsSoonerAtALooserTolerance() {
    Stage loose = fromAfar(withTolerance(0.1));
    Stage tight = fromAfar(withTolerance(1e-6));
    assertThat(loose.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(tight.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(loose.tolerance()).isBetween(1e-6, 0.1);
    assertThat(tight.tolerance()).isLessThanOrEqualTo(1e-6);
    assertThat(loose.message()).contains("0.1");
    assertThat(loose.iterations()).isLessThan(tight.iterations());
    assertThat(loose.estimate().ssr()).isGreaterThan(tight.estimate().ssr());
  }

  @Test
  void saysWhenItsIterationsRunOutAndKeepsWhatTheyGained() {
    Stage one = fromAfar(withMaxIterations(1));
    Stage two = fromAfar(withMaxIterations(2));
    assertThat(one.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(two.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(one.iterations()).isEqualTo(1);
    assertThat(two.iterations()).isEqualTo(2);
    assertThat(two.estimate().ssr()).isLessThan(one.estimate().ssr());
    assertThat(fromAfar(withMaxIterations(50)).stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void keepsOneSettingWhenGivenTheOther() {
    for (Refiner capped : withBothInEitherOrder(0.1, 1)) {
      assertThat(fromAfar(capped).stop()).isEqualTo(Stop.ITERATION_LIMIT);
    }
    for (Refiner loose : withBothInEitherOrder(0.1, 50)) {
      assertThat(fromAfar(loose).estimate().values())
          .isEqualTo(fromAfar(withTolerance(0.1)).estimate().values());
    }
  }

  @Test
  void refusesSettingsThatAreNotPositive() {
    for (double offset : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> withTolerance(offset))
          .isInstanceOf(InputException.class)
          .hasMessage("the refiner's tolerance must be above zero, not " + offset);
    }
    assertThatThrownBy(() -> withMaxIterations(0))
        .isInstanceOf(InputException.class)
        .hasMessage("the refiner needs at least 1 iteration, not 0");
  }

  private static Stage fromAfar(Refiner refiner) {
    Problem problem = Data.problem(DECAY, NOISY);
    return refiner.refine(problem, problem.estimate(3, 2, 0));
  }
}
