package io.tacfit.core;

import static io.tacfit.core.Data.FITTER;
import static io.tacfit.core.Data.even;
import static io.tacfit.core.Data.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.inference.Reading;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How often 95% intervals hold the truth. The manual's figures take -Dtacfit.runs=1000
 * -Dtacfit.bootstrap=true.
 */
class CoverageTest {
  private static final int RUNS = Integer.getInteger("tacfit.runs", 400);

  /** About three standard deviations of a count, which at 1,000 runs is 93% to 97%. */
  private static final double CHANCE = 20 * Math.sqrt(RUNS / 1000.0);

  private static final String DECAY = "a*exp(-x/t)";
  private static final double[] X = even(30, 0, 6);

  /** The first draws from neighbouring seeds are alike. */
  private static long seedOf(int run) {
    return new SplittableRandom(run).nextLong();
  }

  /**
   * A decay from 40 with a lifetime of 3, or half that as a probability, under each kind of error.
   */
  private static Problem simulated(String kind, int run) {
    long seed = seedOf(run);
    return switch (kind) {
      case "poisson" ->
          problem(DECAY, Counts.simulate(Counts.POISSON, "40*exp(-x/3)", X, 0, seed))
              .withFamily(Counts.POISSON);
      case "quasipoisson" ->
          Formula.parse("4*y ~ " + DECAY)
              .on(Counts.simulate(Counts.POISSON, "10*exp(-x/3)", X, 0, seed))
              .withFamily(Family.named(kind));
      case "binomial" ->
          Counts.binomial(
              DECAY + "/50", Counts.simulate(Counts.BINOMIAL, "0.8*exp(-x/3)", X, 20, seed), 20);
      case "fitted" -> {
        double[] noise = Data.simulate("1 + 0*x", X, 0.15, seed).numbers("y");
        Arrays.setAll(noise, row -> noise[row] * 40 * Math.exp(-X[row] / 3));
        yield problem(DECAY, Data.of(X, noise))
            .withFittedWeights((row, fitted) -> 1 / (fitted * fitted));
      }
      case "errors in x" ->
          ErrorsInXTest.withErrors(
              DECAY, ErrorsInXTest.blurred("40*exp(-x/3)", X, 0.2, 1, seed), 0.2, 1);
      case "constrained" ->
          Expression.parse("a + c == 40")
              .asConstraint(problem(DECAY + " + c", Data.simulate("40*exp(-x/3)", X, 1.5, seed)));
      default -> problem(DECAY, Data.simulate("40*exp(-x/3)", X, 3, seed));
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal",
        "poisson",
        "quasipoisson",
        "binomial",
        "fitted",
        "errors in x",
        "constrained"
      })
  void ofAParameterADerivedQuantityAndAnInverse(String kind) {
    Map<String, Integer> held = new ConcurrentSkipListMap<>();
    double height = kind.equals("binomial") ? 0.3 : 15;
    IntStream.range(0, RUNS)
        .parallel()
        .forEach(
            seed -> {
              Fit fit = FITTER.withThreads(1).fit(simulated(kind, seed));
              List<Intervals> methods =
                  new ArrayList<>(List.of(Intervals.wald(fit, 0.95), Intervals.profile(fit, 0.95)));
              if (Boolean.getBoolean("tacfit.bootstrap")) {
                methods.add(Intervals.bootstrap(fit, 0.95, seed));
              }
              for (Intervals intervals : methods) {
                Map<String, Quantity> more =
                    intervals
                        .derive("area", p -> p.get("a") * p.get("t"))
                        .plus(intervals.invert("x", p -> height))
                        .quantities();
                count(held, intervals.method() + " parameter", intervals.get("t"), 3);
                count(held, intervals.method() + " derived", more.get("area").interval(), 120);
                count(
                    held,
                    intervals.method() + " inverse",
                    more.get("x").interval(),
                    3 * Math.log(40 / 15.0));
              }
              bands(kind, fit, seed, held);
            });
    System.out.println(kind + ", of " + RUNS + ": " + held);
    assertThat(held)
        .allSatisfy(
            (name, count) ->
                assertThat((double) count)
                    .as(name)
                    .isCloseTo(expectedShare(kind, name) * RUNS, within(CHANCE)));
  }

  /**
   * A band between whole counts also holds the part of each end count that lies beyond its level.
   */
  private static double expectedShare(String kind, String name) {
    return name.equals("prediction band") && kind.matches("poisson|binomial") ? 0.965 : 0.95;
  }

  /**
   * A new row at an x that changes from run to run, since a count's coverage jumps about with its
   * mean.
   */
  private static void bands(String kind, Fit fit, int seed, Map<String, Integer> held) {
    int row = 3 + seed % 18;
    double measured =
        kind.equals("errors in x")
            ? Data.simulate("40*exp(-x/3)", X, 1, seedOf(RUNS + seed)).numbers("y")[row]
            : ProblemDetails.of(simulated(kind, RUNS + seed)).observed()[row];
    Function<double[], Prediction> curve =
        x -> {
          Prediction at = Prediction.of(fit.curve(), Data.of(x, x), 0.95);
          return at.withWeights(
              IntStream.range(0, x.length)
                  .mapToDouble(
                      i ->
                          kind.equals("binomial")
                              ? 20
                              : kind.equals("fitted") ? Math.pow(at.fitted(i), -2) : 1)
                  .toArray());
        };
    Prediction there = curve.apply(new double[] {X[row]});
    count(
        held,
        "confidence band",
        there.confidenceBand(0),
        (kind.equals("binomial") ? 0.8 : 40) * Math.exp(-X[row] / 3));
    count(held, "prediction band", there.predictionBand(0), measured);
    count(
        held,
        "reading",
        Reading.of(measured, curve, "x", new Interval(0, 6)).x().interval(),
        X[row]);
  }

  private static void count(
      Map<String, Integer> held, String name, Interval interval, double truth) {
    held.merge(name, interval.lower() <= truth && truth <= interval.upper() ? 1 : 0, Integer::sum);
  }
}
