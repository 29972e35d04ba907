package io.tacfit.prove;

import static io.tacfit.prove.Samples.problem;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.ProveSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.LevenbergMarquardt;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProofTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final double[] X = Samples.steps(0, 0.5, 16);
  private static final Fitter PROVING = Fitters.standard().withThreads(1).withProof(1e-3);
  private static final Fitter FROM_START =
      new Fitter(new StartSearch(), new LevenbergMarquardt()).withThreads(1);
  private static final Problem DECAY = decay("y ~ a*exp(-k*x) + c");
  private static final Problem WAVE =
      problem("y ~ a*sin(w*x + p)", X, t -> Math.sin(2 * t + 1), 0.1)
          .withStart("w", 5)
          .withStart("p", 0);

  private static Problem decay(String formula) {
    return problem(formula, X, t -> 1 + 5 * exp(-0.7 * t), 0.1);
  }

  private static Proof proof(Fit fit) {
    return fit.proof().orElseThrow();
  }

  @Test
  void aWrongOptimumIsReplacedInTheSameWayOnAnyNumberOfThreads() {
    Fit one = FROM_START.withProof(1e-3).fit(WAVE);
    assertThat(proof(one).proved()).isTrue();
    assertThat(proof(one).improved()).isTrue();
    assertThat(one.statistics().ssr()).isLessThan(0.1 * FROM_START.fit(WAVE).statistics().ssr());
    for (int threads : new int[] {2, 5}) {
      Fit more = FROM_START.withProof(1e-3).withThreads(threads).fit(WAVE);
      assertThat(proof(more)).isEqualTo(proof(one));
      assertThat(more.fitted()).isEqualTo(one.fitted());
    }
  }

  @Test
  void aProofCanBeTheSearch() {
    Fit fit = new Fitter(new ProveSearch(), new LevenbergMarquardt()).fit(WAVE);
    assertThat(proof(fit).proved()).isTrue();
    assertThat(fit.converged()).isTrue();
    assertThat(Math.abs(fit.parameter("w").estimate())).isCloseTo(2, withinPercentage(2));
    assertThat(new ProveSearch().search(WAVE)).isNotNull();
  }

  @Test
  void orderingLikeTermsKeepsAnOptimumThatOnlyOneOrderAllows() {
    Problem two =
        problem("y ~ a*exp(-k*x) + b*exp(-m*x)", X, t -> 5 * exp(-2 * t) - 3 * exp(-0.3 * t), 0.02)
            .withBounds("k", 0.01, 10)
            .withBounds("m", 0.01, 10);
    double best = Fitters.standard().fit(two).statistics().ssr();
    for (Problem limited :
        List.of(
            two,
            two.withBounds("a", 0, OPEN),
            two.withBounds("b", 0, OPEN),
            two.withBounds("k", 1, 10),
            two.withBounds("m", 1, 10))) {
      Fit fit = FROM_START.withProof(1e-3).fit(limited.withStart("k", 10).withStart("m", 10));
      assertThat(fit.statistics().ssr()).isCloseTo(best, withinPercentage(0.1));
    }
  }

  @Test
  void noiseIsNotTakenForRoundingBesideALargeOffsetOrWeight() {
    String formula = "y ~ c + a*exp(-k*x)";
    double[] sigmas = Samples.steps(1, 0, X.length);
    sigmas[0] = 1e-15;
    for (Problem noisy :
        List.of(
            problem(formula, X, t -> 1e12 + exp(-t), 0.05), decay(formula).withSigmas(sigmas))) {
      Proof proof = proof(PROVING.withTimeLimit(Duration.ofMillis(300)).fit(noisy));
      assertThat(proof.statement()).doesNotContain("only rounding");
    }
  }

  @Test
  void anExactFitNeedsNoBoxes() {
    for (double amplitude : new double[] {1, 1e-7, 0}) {
      Proof proof =
          proof(PROVING.fit(problem("y ~ a*exp(-k*x) + c", X, t -> 9 + amplitude * exp(-t), 0)));
      assertThat(proof.proved()).isTrue();
      assertThat(proof.boxes()).isZero();
    }
  }

  static Stream<Arguments> awkward() {
    Problem peak = problem("y ~ a*exp(-(x - m)^2)", X, t -> exp(-(t - 3) * (t - 3)), 0.02);
    return Stream.of(
        Arguments.of("no nonlinear parameter", decay("y ~ a + b*x")),
        Arguments.of("that, with a bound", decay("y ~ a + b*x").withBounds("b", 0, 1)),
        Arguments.of("dependent columns", decay("y ~ a + b*x + c*(2*x)")),
        Arguments.of("the rate fixed", DECAY.withFixed("k", 1)),
        Arguments.of("no linear parameter", DECAY.withFixed("a", 5).withFixed("c", 1)),
        Arguments.of("a zero response", problem("y ~ a*exp(-k*x)", X, t -> 0, 0)),
        Arguments.of(
            "that, out of reach", problem("y ~ a*exp(-k*x)", X, t -> 0, 0).withBounds("a", 1, 2)),
        Arguments.of(
            "one distinct row", problem("y ~ exp(-k*x)", Samples.steps(1, 0, 5), t -> 0.5, 0.1)),
        Arguments.of("a pole among the rows", decay("y ~ a/(x - m) + c")),
        Arguments.of("no row enclosed", decay("y ~ tan(k) + 1/(k - m) + x")),
        Arguments.of("a tiny response", scaled(1, 1e-140)),
        Arguments.of("a huge response", scaled(1, 1e140)),
        Arguments.of("a tiny predictor", scaled(1e-200, 1)),
        Arguments.of("a huge predictor", scaled(1e200, 1)),
        Arguments.of("a far lower bound", DECAY.withBounds("k", 1e9, OPEN)),
        Arguments.of("a far upper bound", peak.withBounds("m", -OPEN, -1e9)),
        Arguments.of("the widest rates", DECAY.withBounds("k", -1e308, 1e308)),
        Arguments.of("the widest places", peak.withBounds("m", -1e308, 1e308)),
        Arguments.of("places up to the greatest", peak.withBounds("m", 0, Double.MAX_VALUE)),
        Arguments.of("the widest amplitudes", DECAY.withBounds("a", -1e308, 1e308)),
        Arguments.of("the narrowest rates", DECAY.withBounds("k", 0, Double.MIN_VALUE)),
        Arguments.of("the narrowest places", peak.withBounds("m", 0, Double.MIN_VALUE)));
  }

  private static Problem scaled(double xUnit, double yUnit) {
    return problem(
        "y ~ a*exp(-k*x) + c",
        Samples.steps(0, xUnit, 12),
        t -> yUnit * (1 + 5 * exp(-0.7 * t / xUnit)),
        0.1 * yUnit);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("awkward")
  void anAwkwardProblemGetsATrueStatement(String name, Problem problem) {
    Fit plain = Fitters.standard().withThreads(1).fit(problem);
    Fit fit = PROVING.withTimeLimit(Duration.ofMillis(300)).fit(problem);
    Proof proof = proof(fit);
    assertThat(proof.lowerBound()).as(name).isBetween(0.0, plain.statistics().ssr());
    assertThat(proof.statement()).as(name).doesNotContain("NaN", "Inf");
    proof
        .region()
        .forEach(
            (parameter, side) ->
                assertThat(fit.parameter(parameter).estimate())
                    .as(name)
                    .isBetween(side.low(), side.high()));
  }

  static Stream<Arguments> refused() {
    FormulaFunction own = new FormulaFunction("own", 1, v -> exp(v[0]));
    return Stream.of(
        Arguments.of("loss", DECAY.withLoss(Loss.HUBER)),
        Arguments.of("loss", DECAY.withLoss(Loss.MAX)),
        Arguments.of("family", DECAY.withFamily(Family.named("quasipoisson"))),
        Arguments.of("weights", DECAY.withFittedWeights((row, fitted) -> 1 / fitted)),
        Arguments.of(
            "predictor",
            DECAY.withSigmas(Samples.steps(1, 0, 16)).withSigmasOf("x", Samples.steps(1, 0, 16))),
        Arguments.of("constraints", DECAY.withConstraint(Map.of("a", 1.0, "c", 1.0), 0, 5)),
        Arguments.of("differential equations", decay("dS/dx = -k*S^n; S(0) = S0; y ~ S")),
        Arguments.of("lgamma", decay("y ~ a*lgamma(k + x)")),
        Arguments.of("erfcx", decay("y ~ a*erfcx(k)*exp(-k*x)")),
        Arguments.of("plug-in", Formula.parse("y ~ a*own(-k*x)", List.of(own)).on(DECAY.data())),
        Arguments.of(
            "written in Java",
            LambdaModel.of("y", "x")
                .plusTerm("a", List.of("k"), (x, b) -> exp(-b[0] * x[0]))
                .on(DECAY.data())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refused")
  void aRefusalNamesItsCauseBeforeAnyWork(String cause, Problem problem) {
    Fitter neverSearching =
        new Fitter(
            unused -> {
              throw new AssertionError("the search began");
            },
            new LevenbergMarquardt());
    for (Fitter fitter :
        List.of(
            neverSearching.withProof(1e-3),
            new Fitter(new ProveSearch(), new LevenbergMarquardt()))) {
      assertThatThrownBy(() -> fitter.fit(problem))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("--prove", cause);
    }
  }

  @Test
  void anyFunctionOfTheDataAloneIsAccepted() {
    assertThat(proof(PROVING.fit(decay("y ~ a*exp(-k*x) + c*lgamma(x + 3)"))).proved()).isTrue();
  }

  @Test
  void aProofThatIsStoppedSaysHowFarItGot() {
    List<String> stages = new CopyOnWriteArrayList<>();
    Fit fit =
        FROM_START
            .withProof(1e-3)
            .withProgress(
                (stage, done, total) -> {
                  assertThat(done).isBetween(0, total);
                  stages.add(stage);
                })
            .withStopSignal(() -> stages.stream().anyMatch(stage -> stage.startsWith("proving")))
            .fit(WAVE);
    Proof proof = proof(fit);
    assertThat(proof.proved()).isFalse();
    assertThat(proof.statement()).contains("Not proved", "the time was up");
    assertThat(proof.doubt()).containsOnlyKeys("w", "p");
    assertThat(proof.partition()).anyMatch(box -> !box.ruledOut());
  }

  @Test
  void aTimeLimitEndsAProofThatIsOutOfReach() {
    Problem waves = decay("y ~ a*sin(u*x + p)*cos(v*x + q)*exp(-k*x^n) + b*sin(w*x^m + r)");
    long began = System.nanoTime();
    Proof proof = proof(PROVING.withTimeLimit(Duration.ofMillis(300)).fit(waves));
    assertThat(proof.proved()).isFalse();
    assertThat(Duration.ofNanos(System.nanoTime() - began)).isLessThan(Duration.ofSeconds(15));
  }
}
