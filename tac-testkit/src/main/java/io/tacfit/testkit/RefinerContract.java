package io.tacfit.testkit;

import static io.tacfit.testkit.Checks.assertCancelled;
import static io.tacfit.testkit.Checks.assertNoWorse;
import static io.tacfit.testkit.Checks.assertReaches;
import static io.tacfit.testkit.Checks.assertSameWhenConcurrent;
import static io.tacfit.testkit.Checks.assertTrueSsr;
import static io.tacfit.testkit.Checks.assertWithinBounds;
import static io.tacfit.testkit.Simulated.DECAY;
import static io.tacfit.testkit.Simulated.decay;
import static io.tacfit.testkit.Simulated.even;
import static io.tacfit.testkit.Simulated.problem;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.spi.Projector;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * JUnit tests of what every {@link Refiner} promises. Extend it to run them on yours:
 *
 * <pre>{@code
 * class DoglegTest extends RefinerContract {
 *   protected Refiner refiner() { return new Dogleg(); }
 * }
 * }</pre>
 *
 * <p>A refiner must:
 *
 * <ul>
 *   <li>converge from nearby, to within 1e-6 of the least sum of squares, or of the parameters on
 *       exact data; also with weights, with linear parameters alone and with none;
 *   <li>end no worse than its start, with the true sum of squares, a name and a reason;
 *   <li>reject a trial that is not finite, and keep its best point where there is no optimum;
 *   <li>not claim convergence on a plateau, or where the model is not finite;
 *   <li>reach the bounded optimum when {@link Projector#withinBounds} runs it, as a fitter does;
 *   <li>give the same bits from concurrent calls, and stop when interrupted.
 * </ul>
 *
 * <p>Later releases may test these promises on more problems.
 */
public abstract class RefinerContract {
  private static final Table NOISY = decay(30, 0.05, 1);

  /** How near the truth a fit of exact data must come. */
  private static final double SIX_DECIMALS = 1e-6;

  /** For subclasses. */
  protected RefinerContract() {}

  /** Returns the refiner to test. */
  protected abstract Refiner refiner();

  private Stage refine(Problem problem, double... start) {
    return refiner().refine(problem, problem.estimate(start));
  }

  private void assertConverges(Problem problem, double... start) {
    Stage stage = refine(problem, start);
    assertEquals(Stop.CONVERGED, stage.stop(), stage.message());
    assertTrueSsr(problem, stage.estimate());
    assertReaches(Optimum.near(problem, start), stage.estimate(), problem.formula());
  }

  @Test
  void convergesFromNearby() {
    assertConverges(problem(DECAY, NOISY), 4, 1, 0);
  }

  @Test
  void convergesOnExactData() {
    Stage stage = refine(problem(DECAY, decay(30, 0, 1)), 4, 1, 0);
    assertEquals(Stop.CONVERGED, stage.stop(), stage.message());
    assertArrayEquals(new double[] {5, 0.7, 1}, stage.estimate().values(), SIX_DECIMALS);
  }

  @Test
  void minimisesTheWeightedSum() {
    assertConverges(problem(DECAY, NOISY).withWeights(even(30, 0.1, 10)), 4, 1, 0);
  }

  @Test
  void convergesWithLinearParametersAlone() {
    assertConverges(problem(DECAY, NOISY).withFixed("k", 0.7), 4, 0);
  }

  @Test
  void convergesWithEveryParameterFixed() {
    assertConverges(problem("exp(-k*x)", NOISY).withFixed("k", 0.7));
  }

  @Test
  void isNeverWorseThanItsStartAndSaysWhyItStopped() {
    Random random = new Random(2);
    for (String rightSide :
        List.of(DECAY, "a*sin(k*x + c)", "a*exp(k*x + c)", "sqrt(a + k*x + c*x^2)")) {
      Problem problem = problem(rightSide, NOISY);
      for (int trial = 0; trial < 40; trial++) {
        Estimate start = problem.estimate(random.doubles(3, -3, 8).toArray());
        Stage stage = refiner().refine(problem, start);
        assertNoWorse(start, stage.estimate());
        assertTrueSsr(problem, stage.estimate());
        assertFalse(stage.name().isBlank(), "the stage has no name");
        assertFalse(stage.message().isBlank(), "the stage does not say why it stopped");
      }
    }
  }

  @Test
  void keepsItsBestPointWhereThereIsNoOptimum() {
    // The sum of squares falls towards 0.01 as k grows without end.
    Table spike = Table.of(even(5, 0, 4), new double[] {1, -0.1, 0, 0, 0});
    double ssr = refine(problem("a*exp(-k*x)", spike), 2, 1).estimate().ssr();
    assertTrue(ssr < 0.0101, "it ended at SSR " + ssr + ", and 0.01 can be approached");
  }

  @Test
  void rejectsATrialThatIsNotFinite() {
    // The full first step takes c past the first row.
    Table table = Simulated.table(x -> Math.log(x - 0.99), even(10, 1, 4), 0, 0);
    Stage stage = refine(problem("log(x - c)", table), -5);
    assertEquals(Stop.CONVERGED, stage.stop(), stage.message());
    assertEquals(0.99, stage.estimate().values()[0], SIX_DECIMALS);
  }

  @Test
  void doesNotCallAZeroJacobianSuccess() {
    assertNotEquals(Stop.CONVERGED, refine(problem("exp(-(x - m)^2)", NOISY), 1000).stop());
  }

  @Test
  void doesNotCallAModelThatIsNotFiniteSuccess() {
    assertNotEquals(Stop.CONVERGED, refine(problem("log(-1 - (x - c)^2)", NOISY), 3).stop());
  }

  @Test
  void findsTheBoundedOptimumWhenRunAsAFitterRunsIt() {
    Random random = new Random(3);
    for (int trial = 0; trial < 25; trial++) {
      double a = random.nextDouble(3, 6);
      double k = random.nextDouble(0.2, 1);
      double c = random.nextDouble(0, 1.3);
      Problem problem =
          problem(DECAY, NOISY)
              .withBounds("a", a, a + 1.5)
              .withBounds("k", k, k + 0.4)
              .withBounds("c", c, c + 0.6);
      double[] start = {a + 0.5, k + 0.2, c + 0.3};
      Stage stage = Projector.withinBounds(problem, problem.estimate(start), refiner());
      assertEquals(Stop.CONVERGED, stage.stop(), "trial " + trial + ": " + stage.message());
      assertWithinBounds(problem, stage.estimate());
      assertReaches(Optimum.near(problem, start), stage.estimate(), "trial " + trial);
    }
  }

  @Test
  void givesTheSameBitsFromConcurrentCalls() throws InterruptedException {
    Refiner shared = refiner();
    assertSameWhenConcurrent(
        10,
        thread -> {
          Problem problem = problem(DECAY, decay(500, 0.05, thread));
          return shared.refine(problem, problem.estimate(4, 1, 0)).estimate().values();
        });
  }

  @Test
  void stopsWhenInterrupted() {
    Refiner refiner = refiner();
    Problem problem = problem(DECAY, NOISY);
    Estimate start = problem.estimate(4, 1, 0);
    assertCancelled(
        () -> {
          Thread.currentThread().interrupt();
          refiner.refine(problem, start);
        });
  }
}
