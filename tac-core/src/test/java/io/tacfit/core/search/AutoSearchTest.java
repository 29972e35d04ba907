package io.tacfit.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.formula.BuiltInModel;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoSearchTest {
  private static final double[] X = Data.even(120, 0.1, 10);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*exp(-x/tau)",
        "a*2^(-x/h)",
        "a*r^x",
        "a*exp(-exp(l)*x)",
        "exp(b - k*x)",
        "exp(-k*x)/V",
        "10^(b - x/d)",
        "a^2/exp(x*k^2)"
      })
  void everySpellingOfAModelGivesTheSameCurve(String spelling) {
    Table table = Data.simulate("5*exp(-0.4*x) + 1", X, 0.1, 1);
    Fit fit = Data.fit(spelling + " + c", table);
    assertThat(fit.fitted())
        .containsExactly(Data.fit("a*exp(-k*x) + c", table).fitted(), within(1e-7));
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3*exp(-2*x) + 2*exp(-0.3*x); a*exp(-k*x) + b*exp(-l*x); exp(-x*q)*p + s*exp(-x*r)",
        "1 + 4/(1 + (3/x)^2); lo + (hi - lo)/(1 + (m/x)^h); (u - v)/((w/x)^n + 1) + v",
        "2*exp(-x/4)*sin(7*x + 1); a*exp(-x/t)*sin(w*x + p); sin(f + x*g)*exp(-x/h)*b",
        "3*exp(-(x - 3)^2) + exp(-(x - 7)^2*9); a*exp(-((x - m)/s)^2) + b*exp(-((x - n)/t)^2); exp(-((u - x)/v)^2)*p + exp(-((w - x)/z)^2)*q",
        "(1 + 3*x)/(1 + 0.2*x^2); (a + b*x)/(1 + c*x + d*x^2); (q*x + p)/(s*x^2 + r*x + 1)",
        "1 + 2*pmax(x - 4.3, 0); a + b*pmax(x - k, 0); pmax(0, x - t)*s + c",
        "log(9*exp(-x) + 0.5); u*log(a*exp(-k*x) + c); log(z + y0*exp(-r*x))*s"
      })
  void unitsRowOrderAndNamesDoNotChangeTheCurve(String truth, String formula, String respelt) {
    Random random = new Random(truth.hashCode());
    Table table = Data.simulate(truth, X, 0.05, 2);
    double[] expected = Data.fit(formula, table).fitted();
    for (double[] scales :
        new double[][] {{1e12, 1e-12}, {1e-12, 1e12}, {Math.exp(5 * random.nextGaussian()), -3}}) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, X.length).boxed().toList());
      Collections.shuffle(order, random);
      Table shuffled = table.select(order.stream().mapToInt(Integer::intValue).toArray());
      Table scaled =
          Data.of(
              Arrays.stream(shuffled.numbers("x")).map(x -> x * scales[0]).toArray(),
              Arrays.stream(shuffled.numbers("y")).map(y -> y * scales[1]).toArray());
      double[] fitted = Data.fit(respelt, scaled).fitted();
      for (int i = 0; i < fitted.length; i++) {
        assertThat(fitted[i] / scales[1]).isCloseTo(expected[order.get(i)], within(1e-6));
      }
    }
  }

  @Test
  void everyBuiltInModelRecoversItsOwnCurve() {
    for (BuiltInModel model : Formula.builtInModels()) {
      Problem blank = Data.problem(model.name() + "(x)", Data.of(X, new double[X.length]));
      double[] truth =
          new Random(model.name().hashCode())
              .doubles(blank.parameters().size(), 0.5, 2.5)
              .toArray();
      Arrays.setAll(truth, p -> truth[p] < blank.upperBounds()[p] ? truth[p] : 0.4);
      double[] y = Arrays.stream(blank.residuals(truth)).map(residual -> -residual).toArray();
      assertThat(Data.fit(model.name() + "(x)", Data.of(X, y)).fitted())
          .as(model.name())
          .containsExactly(y, within(1e-8));
    }
  }

  @Test
  void prefersTheLowestFrequencyAPositiveAmplitudeAndAPrincipalPhase() {
    Table table = Data.simulate("-2*sin((2*pi + 1.3)*x + 20)", Data.even(40, 0, 39), 0.01, 3);
    Problem problem =
        Data.problem("a*sin(w*x + p)", table)
            .withStart("w", -2 * Math.PI - 1.3)
            .withStart("p", -20);
    assertThat(Data.FITTER.fit(problem).refinement().estimate().values())
        .containsExactly(new double[] {2, 1.3, 20 - 7 * Math.PI}, within(0.01));
    assertThat(
            Data.FITTER
                .fit(Data.problem("a*sin(w*x + p)", table).withRange("w", 7, 8))
                .parameter("w")
                .estimate())
        .isCloseTo(2 * Math.PI + 1.3, within(0.01));
  }

  @Test
  void ordersLikeTermsUnlessRangesSayOtherwise() {
    Problem problem =
        Data.problem(
            "a1*exp(-k1*x) + a2*exp(-k2*x)",
            Data.simulate("3*exp(-2*x) + 2*exp(-0.3*x)", X, 0.01, 4));
    assertThat(Data.FITTER.fit(problem).parameter("k1").estimate()).isCloseTo(0.3, within(0.02));
    assertThat(Data.FITTER.fit(problem.withRange("k1", 1, 5)).parameter("k1").estimate())
        .isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x/10 + 2*exp(-((x - 61.7)/0.02)^2); b*x + a*exp(-((x - v)/s)^2); 61.7",
        "0.5*sin(911*x + 1); a*sin(v*x + p) + c; 911",
        "sin(3*x) + 0.03*sin(2500*x); a*sin(w*x + p) + b*sin(v*x + q); 2500",
        "300*exp(-x/20) + 0.6*exp(-((x - 31.4)/0.03)^2); b*exp(-k*x) + a*exp(-((x - v)/s)^2); 31.4",
        "ifelse(x < 33.3, 0, 4); ifelse(x < v, a, b); 33.3"
      })
  void longDataKeepNarrowPeaksFastWavesAndJumps(String truth, String formula, double expected) {
    Problem problem =
        Data.problem(formula, Data.simulate(truth, Data.even(100_000, 0, 100), 0.3, 5));
    Fit fit = Data.FITTER.withThreads(1).fit(problem);
    assertThat(fit.parameter("v").estimate()).isCloseTo(expected, within(0.005));
    assertThat(fit.converged()).isTrue();
    Fit parallel = Data.FITTER.withThreads(3).fit(problem);
    assertThat(parallel.refinement().estimate().values())
        .containsExactly(fit.refinement().estimate().values());
    assertThat(parallel.rFactor()).isDeepEqualTo(fit.rFactor());
  }

  @Test
  void findsAWaveInShortBurstsFarApart() {
    double[] starts = {0, 3611.3, 9002.7, 86_400};
    double[] x =
        IntStream.range(0, 800).mapToDouble(i -> starts[i / 200] + 0.01 * (i % 200)).toArray();
    assertThat(
            Data.fit("a*sin(w*x + p) + c", Data.simulate("sin(20.17*x + 1)", x, 0.07, 7))
                .statistics()
                .sigma())
        .isLessThan(0.075);
  }

  @Test
  void moreEffortTriesMoreAndFindsNoWorse() {
    Problem problem =
        Data.problem("a/(1 + exp((m - x)/s))", Data.simulate("4/(1 + exp(5 - x))", X, 0.1, 6));
    Fit usual = Data.FITTER.fit(problem);
    Fit thorough = new Fitter(AutoSearch.standard().withEffort(8), Data.DESCENT).fit(problem);
    assertThat(thorough.search().candidates()).isGreaterThan(usual.search().candidates());
    assertThat(thorough.statistics().ssr())
        .isCloseTo(usual.statistics().ssr(), withinPercentage(1e-8));
  }

  @Test
  void saysWhenTheModelIsNeverFinite() {
    assertThatThrownBy(() -> Data.fit("a*log(x - 5) + exp(k*x)", Data.of(X, X)))
        .isInstanceOf(NoFitException.class)
        .hasMessageContaining("not finite at any point tried; it fails on row 1");
  }
}
