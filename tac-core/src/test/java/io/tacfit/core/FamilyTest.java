package io.tacfit.core;

import static io.tacfit.core.Counts.BINOMIAL;
import static io.tacfit.core.Counts.POISSON;
import static io.tacfit.core.Data.FITTER;
import static io.tacfit.core.Data.codes;
import static io.tacfit.core.Data.even;
import static io.tacfit.core.Data.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Comparison;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyTest {
  private static final String PEAK = "c + a*exp(-((x - m)/s)^2)";
  private static final double[] DOSES = {0, 1, 2, 4, 8, 16};

  private static Fit poisson(String right, Table table) {
    return FITTER.fit(problem(right, table).withFamily(POISSON));
  }

  private static Fit deaths(String right, double... dead) {
    return FITTER.fit(Counts.binomial(right, Data.of(DOSES, dead), 20));
  }

  /** The deviance, worked out with nothing of the fitter's but the formula's values. */
  private static double deviance(Problem plain, double[] y, int trials, double[] values) {
    double[] residuals = plain.residuals(values);
    double sum = 0;
    for (int row = 0; row < y.length; row++) {
      double mean = (y[row] - residuals[row]) * Math.max(1, trials);
      sum += part(y[row], mean) + (trials == 0 ? 0 : part(trials - y[row], trials - mean));
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : 2 * sum;
  }

  private static double part(double count, double mean) {
    return mean < 0 ? Double.NaN : (count == 0 ? 0 : count * Math.log(count / mean)) - count + mean;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a*exp(-x/t)                               | 0  | 3 2
          a*exp(-x/t) + c                           | 0  | 20 1.5 0.05
          a*exp(-x/t) + b*exp(-x/u)                 | 0  | 300 0.3 20 3
          a*exp(-((x - m)/s)^2) + c                 | 0  | 6 4 0.5 0.3
          a*exp(-((x - m)/s)^2) + b/(1 + (x - n)^2) | 0  | 9 2 0.4 7 7
          c*(1 + v*sin(w*x))                        | 0  | 3 0.9 2.5
          1/(1 + exp(-(x - m)/s))                   | 1  | 5 1
          c + (d - c)*pnorm((x - m)/s)              | 10 | 0.02 0.97 5 1
          """)
  void noSimplexFromTheTruthFindsALowerDeviance(String right, int trials, String values) {
    double[] truth =
        Arrays.stream(values.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double[] x = even(60, 0, 10);
    String mean = right;
    List<String> names = problem(right, Data.of(x, x)).parameters();
    for (int p = 0; p < truth.length; p++) {
      mean = mean.replaceAll("\\b" + names.get(p) + "\\b", Double.toString(truth[p]));
    }
    for (int seed = 0; seed < Integer.getInteger("tacfit.seeds", 8); seed++) {
      Table table = Counts.simulate(trials == 0 ? POISSON : BINOMIAL, mean, x, trials, seed);
      Fit fit =
          trials == 0 ? poisson(right, table) : FITTER.fit(Counts.binomial(right, table, trials));
      Problem plain = problem(right, table);
      double[] y = table.numbers("y");
      double simplex =
          new SimplexOptimizer(1e-11, 1e-11)
              .optimize(
                  new MaxEval(50_000),
                  new ObjectiveFunction(point -> deviance(plain, y, trials, point)),
                  GoalType.MINIMIZE,
                  new InitialGuess(truth),
                  new NelderMeadSimplex(Arrays.stream(truth).map(value -> 0.01 * value).toArray()))
              .getValue();
      assertThat(fit.statistics().deviance())
          .as("seed %d: %s", seed, fit)
          .isLessThan(simplex + 1e-5);
      assertThat(fit.converged()).as("seed %d: %s", seed, fit).isTrue();
    }
  }

  @Test
  void aLogLinearModelHasTheFiguresOfGlm() {
    // Dobson's counts, the first example of R's glm.
    Table table =
        Table.builder()
            .add("y", Column.ofNumbers(18, 17, 15, 20, 10, 20, 25, 13, 12))
            .add("x", Column.ofNumbers(1, 2, 3, 1, 2, 3, 1, 2, 3))
            .build();
    Fit fit = poisson("exp(a + b*(x == 2) + c*(x == 3))", table);
    assertThat(fit.parameter("b").estimate()).isCloseTo(-0.4543, within(1e-4));
    assertThat(fit.parameter("b").stdError()).isCloseTo(0.2022, within(1e-4));
    assertThat(fit.parameter("b").pValue()).isCloseTo(0.0246, within(1e-4));
    assertThat(fit.statistics().deviance()).isCloseTo(5.1291, within(1e-4));
    assertThat(fit.statistics().aic()).isCloseTo(52.761, within(1e-3));
  }

  @Test
  void theLifetimeOfFewCountsIsUnbiasedWhereWeightedLeastSquaresIsNot() {
    DoubleSummaryStatistics byFamily = new DoubleSummaryStatistics();
    DoubleSummaryStatistics bySigmas = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 1000; seed++) {
      Table table = Counts.simulate(POISSON, "20*exp(-x/2.5)", even(100, 0, 10), 0, seed);
      byFamily.accept(poisson("a*exp(-x/t)", table).parameter("t").estimate() / 2.5 - 1);
      Problem weighted =
          Expression.parse("sqrt(pmax(y, 1))").asSigmas(problem("a*exp(-x/t)", table));
      bySigmas.accept(FITTER.fit(weighted).parameter("t").estimate() / 2.5 - 1);
    }
    System.out.printf(
        "bias of the lifetime: poisson %.4f, sigmas %.4f%n",
        byFamily.getAverage(), bySigmas.getAverage());
    assertThat(byFamily.getAverage()).isCloseTo(0, within(0.005));
    assertThat(bySigmas.getAverage()).isLessThan(-0.05);
  }

  @Test
  void aStrayCountFarOutInTheTailHasItsFullPull() {
    double[] x = even(200, 0, 40);
    double[] y = Counts.simulate(POISSON, "20*exp(-x)", x, 0, 1).numbers("y");
    y[199] = 1;
    Fit fit = poisson("a*exp(-x/t)", Data.of(x, y));
    // The likelihood is greatest where the counts and their first moment are matched.
    double[] residuals = fit.residuals();
    assertThat(Arrays.stream(residuals).sum()).isCloseTo(0, within(1e-4));
    assertThat(IntStream.range(0, 200).mapToDouble(i -> x[i] * residuals[i]).sum())
        .isCloseTo(0, within(1e-3));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void proportionsOfZeroAndOneAreOrdinary() {
    assertThat(codes(deaths("1/(1 + (e/x)^b)", 0, 0, 3, 9, 17, 20))).isEmpty();
  }

  @Test
  void separationIsNamedEvenWithOneMixedRow() {
    assertThat(codes(deaths("1/(1 + (e/x)^b)", 0, 0, 0, 0, 20, 20))).contains("separated");
    assertThat(codes(deaths("1/(1 + (e/x)^b)", 0, 0, 0, 8, 20, 20))).contains("separated");
    assertThat(codes(deaths("1/(1 + (e*f/x)^b)", 0, 1, 3, 9, 17, 20))).containsExactly("redundant");
  }

  @Test
  void aBackgroundHeldAtZeroIsNamed() {
    Fit fit = deaths("c + (1 - c)/(1 + (e/x)^b)", 0, 1, 3, 9, 17, 20);
    assertThat(codes(fit)).containsExactly("at-edge");
    assertThat(fit.parameter("c").estimate()).isCloseTo(0, within(1e-8));
  }

  @Test
  void aCurveThatEndsJustShortOfZeroIsNamedToo() {
    double[] counts =
        Arrays.stream(
                ("6 3 12 5 7 8 1 1 7 3 7 3 2 1 5 3 3 5 4 0 3 4 3 5 4 3 4 1 3 3 2 1 1 2 0 1 1 1 4 0 0 1 2 0 2 3 2 1 2 1"
                        + " 3 3 2 0 1 1 1 0 2 2 0 3 3 2 0 2 0 0 1 1 0 0 0 0 1 1 0 1 2 0 1 3 1 1 1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0")
                    .split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    for (int end = 1; end <= 20; end++) {
      assertThat(codes(poisson("a*exp(-k*x) + c", Data.of(even(100, 0, end), counts))))
          .as("x up to %d", end)
          .containsExactly("at-edge");
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 17", "2, 30"})
  void fewCountsSettleInAFewSteps(int amplitude, double mostWeighings) {
    AtomicInteger rowsWeighed = new AtomicInteger();
    Family counting =
        new Family() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public double variance(double mean) {
            return mean;
          }

          @Override
          public double deviance(double observed, double mean) {
            rowsWeighed.incrementAndGet();
            return POISSON.deviance(observed, mean);
          }
        };
    for (int seed = 0; seed < 20; seed++) {
      Table table =
          Counts.simulate(POISSON, amplitude + "*exp(-0.8*x) + 0.3", even(100, 0, 10), 0, seed);
      assertThat(FITTER.fit(problem("a*exp(-k*x) + c", table).withFamily(counting)).converged())
          .isTrue();
    }
    assertThat(rowsWeighed.get() / (100.0 * 20)).isLessThan(mostWeighings);
  }

  @Test
  void aRowThatTheModelRulesOutIsNamed() {
    assertThatThrownBy(() -> deaths("1/(1 + (e/x)^b)", 2, 1, 3, 9, 17, 20))
        .isInstanceOf(NoFitException.class)
        .hasMessageContainingAll("row 1", "impossible", "background");
  }

  @Test
  void impossibleCountsAreRefusedWithTheirRow() {
    assertThatThrownBy(() -> poisson("a*x", Data.of(DOSES, 0, 1, -2, 3, 4, 5)))
        .hasMessageContainingAll("row 3", "negative");
    assertThatThrownBy(() -> deaths("a*x", 0, 1, 2, 21, 4, 5))
        .hasMessageContainingAll("row 4", "21 of 20");
    assertThatThrownBy(() -> deaths("a*x", 0, 0.1, 0.2, 0.5, 0.9, 1))
        .hasMessageContaining("proportions");
    assertThatThrownBy(
            () -> problem("a*x", Data.of(DOSES, DOSES)).withFamily(POISSON).withLoss(Loss.HUBER))
        .hasMessageContaining("cannot be combined");
  }

  @Test
  void overdispersionFailsACheckAndAQuasiFamilyAllowsForIt() {
    Table table = Counts.simulate(POISSON, "30*exp(-x/4)", even(60, 0, 10), 0, 1);
    Problem inFives = Formula.parse("5*y ~ a*exp(-x/t)").on(table);
    Fit plain = FITTER.fit(inFives.withFamily(POISSON));
    assertThat(plain.checks())
        .filteredOn(Check::failed)
        .singleElement()
        .asString()
        .contains("overdispersed");
    Fit quasi = FITTER.fit(inFives.withFamily(Family.named("quasipoisson")));
    assertThat(quasi.parameter("t").stdError())
        .isCloseTo(
            plain.parameter("t").stdError() * Math.sqrt(plain.statistics().reducedChiSquare()),
            withinPercentage(1e-4));
    assertThat(quasi.statistics().aic()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "20*exp(-x), a*exp(-x/t), 0",
    "200*exp(-x/4), a*exp(-x/t), 0",
    "pnorm(x/2 - 2.5), pnorm((x - m)/s), 1",
    "pnorm(x/2 - 2.5), pnorm((x - m)/s), 20"
  })
  void theChecksHoldTheirLevel(String mean, String right, int trials) {
    Map<String, Integer> rejected = new TreeMap<>();
    for (int seed = 0; seed < 500; seed++) {
      Table table =
          Counts.simulate(
              trials == 0 ? POISSON : BINOMIAL,
              mean,
              even(trials == 1 ? 150 : 40, 0, 10),
              trials,
              seed);
      Fit fit =
          trials == 0 ? poisson(right, table) : FITTER.fit(Counts.binomial(right, table, trials));
      fit.checks()
          .forEach(
              check -> rejected.merge(check.name(), check.pValue() < 0.05 ? 1 : 0, Integer::sum));
    }
    System.out.println("rejected of 500: " + rejected);
    assertThat(rejected).containsKey("chi-square");
    assertThat(rejected.values()).allSatisfy(count -> assertThat(count).isBetween(8, 40));
  }

  @Test
  void modelsAreComparedByTheirLikelihoodRatio() {
    Fit small = deaths("1/(1 + e/x)", 0, 1, 3, 9, 17, 20);
    Fit large = deaths("1/(1 + (e/x)^b)", 0, 1, 3, 9, 17, 20);
    Comparison.FTest test = Comparison.of(List.of(small, large)).tests().get(0);
    double ratio = 2 * (large.statistics().logLikelihood() - small.statistics().logLikelihood());
    assertThat(test.f()).isCloseTo(ratio, within(1e-6));
    assertThat(test.pValue()).isCloseTo(Erf.erfc(Math.sqrt(ratio / 2)), withinPercentage(1e-3));
  }

  @Test
  void aProfileEndsWhereTheDevianceHasRisenByTheQuantile() {
    Problem problem =
        problem(
                "a*exp(-x/t) + c",
                Counts.simulate(POISSON, "8*exp(-x/2) + 0.5", even(40, 0, 10), 0, 2))
            .withFamily(POISSON);
    Fit fit = FITTER.fit(problem);
    for (String name : problem.parameters()) {
      Interval interval = Intervals.profile(fit, 0.95).get(name);
      for (double limit : List.of(interval.lower(), interval.upper())) {
        assertThat(
                FITTER.fit(problem.withFixed(name, limit)).statistics().deviance()
                    - fit.statistics().deviance())
            .isCloseTo(3.841459, within(1e-3));
      }
    }
  }

  @Test
  void aThirdPartyFamilyNeedsOnlyItsVarianceAndDeviance() {
    record Gamma() implements Family {
      @Override
      public String name() {
        return "gamma";
      }

      @Override
      public double variance(double mean) {
        return mean * mean;
      }

      @Override
      public boolean hasDispersion() {
        return true;
      }

      @Override
      public double deviance(double observed, double mean) {
        return 2 * (observed / mean - 1 - Math.log(observed / mean));
      }
    }
    double[] x = even(30, 0, 10);
    Random random = new Random(1);
    Table table =
        Data.of(
            x,
            Arrays.stream(x).map(t -> 1e-9 * Math.exp(-t + 0.2 * random.nextGaussian())).toArray());
    Problem problem = problem("a*exp(-k*x)", table);
    Parameter byFamily = FITTER.fit(problem.withFamily(new Gamma())).parameter("k");
    Parameter byWeights =
        FITTER
            .fit(problem.withFittedWeights((row, fitted) -> 1 / (fitted * fitted)))
            .parameter("k");
    assertThat(byFamily.estimate()).isCloseTo(byWeights.estimate(), withinPercentage(1e-4));
    assertThat(byFamily.stdError()).isCloseTo(byWeights.stdError(), withinPercentage(1e-3));
  }

  @Test
  void aThirdPartyLossNeedsOnlyItsWeight() {
    record Cauchy(double top) implements LossFunction {
      @Override
      public String name() {
        return "cauchy";
      }

      @Override
      public double weight(double z) {
        return top / (1 + z * z / 5.69);
      }
    }
    double[] x = even(30, 0, 10);
    double[] y = Data.simulate("5*exp(-x/3)", x, 0.02, 1).numbers("y");
    y[12] += 4;
    Problem problem = problem("a*exp(-x/t)", Data.of(x, y));
    Fit fit = FITTER.fit(problem.withLoss(new Cauchy(1)));
    assertThat(fit.parameter("t").estimate()).isCloseTo(3, within(0.03));
    assertThat(fit.summary()).contains("Cauchy loss", "row 13");
    assertThatThrownBy(() -> FITTER.fit(problem.withLoss(new Cauchy(2))))
        .hasMessageContaining("from 0 to 1");
  }

  @Test
  void aWeightThatIsInfiniteAtTheFitIsNamedAndAMissingOneDropsItsRow() {
    Problem problem = problem("v*x/(k + x)", Data.of(DOSES, 0, 1, 1.7, 2.4, 3.1, 3.4));
    assertThatThrownBy(() -> FITTER.fit(problem.withFittedWeights((row, fitted) -> 1 / fitted)))
        .hasMessageContainingAll("row 1", "weight Inf");
    Fit fit =
        FITTER.fit(problem.withFittedWeights((row, fitted) -> row == 0 ? Double.NaN : 1 / fitted));
    assertThat(fit.statistics().observations()).isEqualTo(5);
  }

  @Test
  void aPeakOfAFewCountsIsNotTakenForASpike() {
    int missed = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = problem(PEAK, faintPeak(seed)).withFamily(POISSON);
      missed +=
          FITTER.fit(problem).statistics().deviance()
                  > fromTheTruth(problem).statistics().deviance() + 0.01
              ? 1
              : 0;
    }
    assertThat(missed).isZero();
  }

  private static Table faintPeak(int seed) {
    return Counts.simulate(
        POISSON,
        "0.05 + 0.7*exp(-((x - 30)/8)^2)",
        even(60, 0, 59),
        0,
        new SplittableRandom(seed).nextLong());
  }

  private static Fit fromTheTruth(Problem problem) {
    return new Fitter(new StartSearch(), Data.DESCENT)
        .fit(problem.withStart("m", 30).withStart("s", 8));
  }

  @Test
  void anOptimumThatTheStartsLeadToIsNeverListedBelowTheFit() {
    // A search that always ends on one high row.
    Search spike =
        given ->
            new SearchResult(Projector.of(given).descend(6, 0.2), List.of(), Map.of(), 1, 1, 1);
    Table table = faintPeak(1);
    double[] counts = table.numbers("y");
    counts[6] = 2;
    Fit fit =
        new Fitter(spike, Data.DESCENT)
            .fit(
                problem(PEAK, Data.of(table.numbers("x"), counts))
                    .withFamily(POISSON)
                    .withStart("m", 30)
                    .withStart("s", 8));
    assertThat(fit.parameter("m").estimate()).isCloseTo(30, within(6.0));
  }

  @Test
  void proportionsWithTrialsAreRefusedUnderEitherBinomial() {
    Problem shares =
        problem("1/(1 + e/x)", Data.of(DOSES, new double[] {0, 0.1, 0.3, 0.5, 0.9, 1}));
    assertThatThrownBy(() -> shares.withFamily(Family.named("quasibinomial"), Counts.same(6, 20)))
        .hasMessageContaining("proportions");
    assertThat(
            FITTER.fit(shares.withFamily(Family.named("quasibinomial"))).parameter("e").estimate())
        .isBetween(2.0, 5.0);
  }

  @Test
  void aFormulaThatUsesTheTrialsGetsANotice() {
    Table table =
        Data.of(DOSES, new double[] {0, 2, 6, 10, 18, 20})
            .with("n", Column.ofNumbers(Counts.same(6, 20)));
    assertThat(Counts.binomial("n/(1 + e/x)", table, 20).notices())
        .singleElement()
        .asString()
        .contains("multiplied by the number of trials");
  }

  @Test
  void anInverseOfSeparatedDataHasNoErrorButAProfile() {
    Quantity half =
        Intervals.profile(deaths("1/(1 + (e/x)^b)", 0, 0, 0, 0, 20, 20), 0.95)
            .invert("q", p -> 0.5)
            .quantities()
            .get("q");
    assertThat(half.stdError()).isNotZero();
    assertThat(half.interval().upper() - half.interval().lower()).isGreaterThan(2);
  }
}
