package io.tacfit.prove;

import static io.tacfit.prove.Samples.problem;
import static io.tacfit.prove.Samples.steps;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.refine.Fitters;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each saving is shown on a problem that, without it, takes more boxes than are allowed here. */
class EconomyTest {
  private static final double[] X = steps(0.5, 0.5, 16);

  private static Proof proved(Problem problem, int mostBoxes) {
    return proved(problem, Proof.DEFAULT_GAP, mostBoxes);
  }

  private static Proof proved(Problem problem, double gap, int mostBoxes) {
    AtomicInteger done = new AtomicInteger();
    Proof proof =
        Fitters.standard()
            .withProof(gap)
            .withProgress((task, boxes, total) -> done.set(task.startsWith("proving") ? boxes : 0))
            .withStopSignal(() -> done.get() > mostBoxes)
            .fit(problem)
            .proof()
            .orElseThrow();
    assertThat(proof.proved()).as(proof.statement()).isTrue();
    assertThat(proof.boxes()).isLessThanOrEqualTo(mostBoxes);
    return proof;
  }

  private static Problem rational() {
    return problem(
            "y ~ (a + b*x + c*x^2)/(1 + d*x + g*x^2)",
            X,
            t -> (1 - t + t * t) / (1 + t + t * t / 4),
            1e-3)
        .withBounds("d", 0, 5)
        .withBounds("g", 0, 5);
  }

  @Test
  void slopesThatTermsShareCancelNearTheOptimum() {
    Problem damped =
        problem(
            "y ~ exp(-k*x)*(a*sin(w*x) + b*cos(w*x))",
            X,
            t -> exp(-t / 4) * Math.sin(2 * t + 1),
            0.1);
    proved(damped.withBounds("k", 0, 1).withBounds("w", 1, 3), 1e-8, 220);
  }

  @Test
  void aCoefficientAtItsBoundIsHeldThere() {
    proved(rational().withBounds("c", 0, 0.9), 390);
  }

  @Test
  void likeTermsAreTakenInOneOrder() {
    proved(
        problem("y ~ a*exp(-k*x) + b*exp(-q*x)", X, t -> exp(-t / 4) + 3 * exp(-2 * t), 0.01), 400);
  }

  @Test
  void aTermsSizeIsDividedOut() {
    proved(problem("y ~ a*exp(b/(x + c))", X, t -> 1e-5 * exp(600 / (t + 35)), 0.01), 6500);
  }

  @Test
  void aJumpIsTriedOnBothSidesOfARow() {
    proved(problem("y ~ ifelse(x < m, a, b)", X, t -> t < 3.2 ? 1 : 2, 0.1), 60);
  }

  @Test
  void theCapHoldsWhereATermCancelsToNothing() {
    Problem rise = problem("y ~ a*(1 - exp(-k*x))", X, t -> 1 - exp(-t), 0.02);
    assertThat(proved(rise.withBounds("k", 0, 10), 60).leastSizes()).isEmpty();
  }

  @Test
  void aWidthIsCoveredDownToZero() {
    Problem peak = problem("y ~ a/s*exp(-((x - m)/s)^2)", X, t -> exp(-pow(t - 4, 2)), 0.02);
    assertThat(proved(peak.withBounds("s", 0, 10), 800).leastSizes()).isEmpty();
  }

  @Test
  void onlyInferredSizesNearASingularZeroAreLeftOut() {
    Problem growth = problem("y ~ a/(1 + b*exp(-k*x))", X, t -> 5 / (1 + 40 * exp(-t)), 0.05);
    Proof proof = proved(growth, 3500);
    assertThat(proof.leastSizes()).containsOnlyKeys("k");
    assertThat(proof.statement()).contains("(at least ", " in size)");
    AtomicInteger batches = new AtomicInteger();
    Fit given =
        Fitters.standard()
            .withProof(Proof.DEFAULT_GAP)
            .withProgress((task, boxes, total) -> batches.incrementAndGet())
            .withStopSignal(() -> batches.get() > 80)
            .fit(growth.withBounds("k", 0, 10));
    assertThat(given.proof().orElseThrow().proved()).isFalse();
    assertThat(given.proof().orElseThrow().doubt().get("k").low()).isZero();
  }

  @Test
  void aSteepPowerIsTakenAsAnExponential() {
    proved(problem("y ~ a*(x + c)^30 + b", X, t -> pow((t + 50) / 54, 30), 0.01), 80);
  }

  @Test
  void aRateOfManyDecadesIsFollowedByItsLogarithm() {
    proved(
        problem(
                "y ~ a*((1 - exp(-x/t))/(x/t) - exp(-x/t)) + c",
                X,
                t -> (1 - exp(-t)) / t - exp(-t),
                0.005)
            .withBounds("t", 1e-100, 100),
        150);
  }
}
