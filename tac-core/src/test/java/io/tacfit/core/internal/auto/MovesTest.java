package io.tacfit.core.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Data;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Solution;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.problem.BoundProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each move has problems that the search solves, and not all of which it solves without that move.
 */
class MovesTest {
  private static final Plan FULL = Plan.standard(1, null);

  /**
   * A move and what needs it.
   *
   * @param truths values for the parameters in their order, a problem for each
   */
  private record Need(
      Move move, String formula, int rows, double from, double to, double noise, String truths) {}

  /** Four thermoluminescence peaks of general order. */
  private static final String GLOW =
      IntStream.rangeClosed(1, 4)
          .mapToObj(
              peak ->
                  "h#*b#^(b#/(b# - 1))*R*((b# - 1)*(1 - 1.7e-4*x/E#)*(x/m#)^2*R + 1 + (b# - 1)*1.7e-4*m#/E#)^(-b#/(b# - 1))"
                      .replace("R", "exp(E#*(x - m#)/(8.6e-5*x*m#))")
                      .replace("#", "" + peak))
          .collect(Collectors.joining(" + "));

  private static final List<Need> NEEDS =
      List.of(
          new Need(
              Move.SURROGATES,
              "(a + b*x + c*x^2 + g*x^3)/(1 + d*x + e*x^2 + f*x^3)",
              40,
              -3,
              3,
              0.001,
              "-1.15 -0.843 1.33 0.872 0.197 -0.932 0.283; -1.74 0.865 -0.926 -0.943 -0.318 -0.976 -0.0969"),
          new Need(
              Move.GROW,
              "a*sin(w*x + r*x^2 + p)",
              1000,
              0,
              10,
              0.2,
              "1.67 29.5 2.92 1.07; 1.26 13.7 2.5 2.81"),
          new Need(
              Move.WIDEN,
              "a/(1 + exp(300 - k*x)) + b/(1 + exp(600 - l*x))",
              100,
              0,
              10,
              0.03,
              "1.67 195 2.92 142; 1.31 100 1.45 150"),
          new Need(
              Move.ASSEMBLE,
              "a*sqrt(x - m) + b*log(x - n) + c*sqrt(o - x) + d*asin(k*x) + e*log(1 - l*x) + f*sqrt(1 - (x/g)^2) + h*acos(x/i)",
              50,
              0,
              10,
              0.001,
              "1.59 -0.0023 4.63 -0.454 1.8 10 1.7 0.0981 1.83 0.0913 1.08 10.3 1.15 11.1"),
          new Need(Move.SAMPLE, "c + (d - c)/(1 + (x/e)^b)", 7, 0.1, 10, 0.03, "0.8 4.7 2.5 2"),
          new Need(
              Move.ANCHOR,
              "a/(1 + ((x - m + b + q)/w)^2) + c/(1 + ((x - m + 0.58*b - q)/w)^2) + d/(1 + ((x - m + 0.16*b - q)/w)^2) + d/(1 + ((x - m - 0.16*b - q)/w)^2) + c/(1 + ((x - m - 0.58*b - q)/w)^2) + a/(1 + ((x - m - b + q)/w)^2)",
              500,
              0,
              10,
              0.1,
              "3.05 4.84 3.49 0.0771 0.0341 2.1 1.1; 3.02 5.43 3.56 -0.28 0.0392 2.03 1.08"),
          new Need(
              Move.REPLACE,
              "tanh(a*exp(-k*x) + b*exp(-((x - m)/s)^2) + c*exp(-((x - n)/t)^2))",
              100,
              0,
              10,
              0.02,
              "1.05 3.29 1.2 3.04 0.127 0.504 7.62 0.192; 1.49 3.93 1.7 3.39 0.151 0.967 7 0.15"),
          new Need(
              Move.BORROW,
              GLOW,
              256,
              330,
              530,
              5,
              "126 1.02 1.18 386 259 1.45 1.44 427 389 2.94 2.59 461 560 1.12 2.77 486; 150 1.3 1.1 380 300 1.5 1.4 420 400 2 2.2 455 500 1.2 2.5 488"),
          new Need(
              Move.SWAP,
              "a*exp(-((x - m)/s)^2) + b/(1 + ((x - n)/w)^2) + c/cosh((x - o)/v)",
              100,
              0,
              10,
              0.1,
              "1.21 1.42 0.377 1.55 4.52 0.369 1.08 7.67 0.383; 1.33 1.23 0.766 1.63 4.79 0.862 1.31 8.77 0.452"),
          new Need(
              Move.NUDGE,
              "ifelse(x < v, a + b*x, c)",
              2000,
              0,
              10,
              0.5,
              "3.82 0.99 0.0947 2.31; 2.68 0.611 0.068 2.92"),
          new Need(
              Move.CRAWL,
              "a*sign(sin(w*x + p))",
              300,
              0,
              20,
              0.2,
              "1.05 3.17 0.806; 1.38 4.89 2.93"),
          new Need(
              Move.FAINT_TERMS,
              "b*exp(-k*x) + a*exp(-((x - v)/s)^2)",
              60_000,
              0,
              10,
              0.3,
              "274 0.39 0.543 6.51 0.00242; 236 0.346 0.531 7.65 0.00201"));

  private static Fitter fitter(Plan plan) {
    return new Fitter(
        problem -> AutomaticSearch.search(BoundProblem.from(problem), plan), Refiner.none());
  }

  private static double ssr(Plan plan, Problem problem) {
    try {
      return AutomaticSearch.search(BoundProblem.from(problem), plan).stage().estimate().ssr();
    } catch (NoFitException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  @ParameterizedTest
  @EnumSource(Move.class)
  void everyMoveIsNeeded(Move move) {
    switch (move) {
      case STARTS -> {
        Data.Posed needle =
            Data.posed("a*sin(k*x + 40*sin(w*x))", Data.even(60, 0, 100), 0.05, 1, 0.3, 7.77);
        assertNeeded(
            move,
            new Data.Posed(
                needle.problem().withStart("k", 0.3).withStart("w", 7.77), needle.optimum()));
      }
      case LEAP -> {
        double[] suction =
            IntStream.range(0, 14).mapToDouble(i -> Math.pow(1e5, i / 13.0)).toArray();
        Problem retention =
            Data.problem(
                "s*(1 - log(1 + x/h)/log(1 + 1e7/h))/log(exp(1) + (x/a)^n)^m",
                Data.of(
                    suction, 0.45076, 0.45170, 0.44845, 0.43705, 0.40193, 0.31409, 0.21462, 0.15234,
                    0.11173, 0.09839, 0.07848, 0.06304, 0.05746, 0.04188));
        double[] near = {0.45, 37_000, 55, 1.7, 0.8};
        assertNeeded(
            move,
            new Data.Posed(
                retention,
                Data.DESCENT.refine(retention, retention.estimate(near)).estimate().ssr()));
      }
      case RESCAN ->
          assertNeeded(
              move,
              Data.posed(
                  "a*sin(w*x + p)", new Random(1).doubles(50, 0, 1000).toArray(), 0.2, 1, 31, 2));
      case LINE_SCAN -> {
        Problem decay =
            Data.posed("a*exp(-k*x) + c", Data.even(50, 0, 10), 0.1, 5, 0.7, 1).problem();
        assertThat(fitter(FULL).trace(decay).total().evaluations())
            .isLessThan(fitter(FULL.without(move)).trace(decay).total().evaluations() / 5);
      }
      case FIRST_LOOK -> {
        Problem decays =
            Data.posed("a*exp(-k*x) + b*exp(-l*x)", Data.even(50, 0, 10), 0.02, 5, 2, 3, 0.3)
                .problem();
        assertThat(fitter(FULL).trace(decays).total().evaluations())
            .isLessThan(fitter(FULL.without(move)).trace(decays).total().evaluations() / 3);
      }
      case SIDE_SEARCH -> {
        Problem mirrored =
            Data.posed(
                    "c + (d - c)*exp(-exp(b*(e - x)/(d - c)))",
                    Data.even(14, 0, 10),
                    0.1,
                    4,
                    1,
                    3,
                    5)
                .problem();
        assertThat(fitter(FULL).fit(mirrored).solutions())
            .extracting(Solution::kind)
            .contains("positive");
        assertThat(fitter(FULL.without(move)).fit(mirrored).solutions()).isEmpty();
      }
      default -> {
        Need need = NEEDS.stream().filter(each -> each.move() == move).findFirst().orElseThrow();
        assertNeeded(
            move,
            Arrays.stream(need.truths().split("; ", -1))
                .map(
                    truth ->
                        Data.posed(
                            need.formula(),
                            Data.even(need.rows(), need.from(), need.to()),
                            need.noise(),
                            Arrays.stream(truth.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray()))
                .toArray(Data.Posed[]::new));
      }
    }
  }

  private static void assertNeeded(Move move, Data.Posed... problems) {
    for (Data.Posed posed : problems) {
      assertThat(ssr(FULL, posed.problem())).isLessThan(posed.optimum() * (1 + 1e-6));
    }
    assertThat(problems)
        .anyMatch(posed -> ssr(FULL.without(move), posed.problem()) > posed.optimum() * (1 + 1e-4));
  }
}
