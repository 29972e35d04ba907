package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.CommonsMath;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Gaussian;
import org.apache.commons.math3.analysis.function.HarmonicOscillator;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  private static final double[] X = Data.even(60, 0, 12);
  private static final Table DECAY = Data.simulate("5*exp(-0.7*x) + 1", X, 0.05, 1);
  private static final Fit BY_FORMULA = Data.fit("a*exp(-k*x) + c", DECAY);

  private static void assertSameFit(Fit fit, Fit expected) {
    assertThat(fit.statistics().ssr())
        .isCloseTo(expected.statistics().ssr(), withinPercentage(1e-6));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1e-6, 1e5, 0", "3e3, 1e-8, 0", "10, 2e4, 5e4"})
  void aPlainFunctionNeedsNoStartInAnyUnits(double xUnit, double yUnit, double origin) {
    double[] x = Arrays.stream(X).map(v -> origin + v * xUnit).toArray();
    Map<String, Model.Function> models =
        Map.of(
            "p0*exp(-p1*(x - %s)) + p2", (t, p) -> p[0] * Math.exp(-p[1] * (t - origin)) + p[2],
            "p0*exp(-((x - p1)/p2)^2)", (t, p) -> p[0] * Math.exp(-Math.pow((t - p[1]) / p[2], 2)),
            "p0/(1 + exp(-p2*(x - p1)))", (t, p) -> p[0] / (1 + Math.exp(-p[2] * (t - p[1]))));
    models.forEach(
        (formula, function) -> {
          double[] truth =
              formula.endsWith("p2")
                  ? new double[] {4 * yUnit, 0.5 / xUnit, yUnit}
                  : new double[] {
                    4 * yUnit, origin + 7 * xUnit, formula.contains("^") ? xUnit : 1 / xUnit
                  };
          Random random = new Random(2);
          double[] y =
              Arrays.stream(x)
                  .map(t -> function.at(t, truth) + 0.05 * yUnit * random.nextGaussian())
                  .toArray();
          assertSameFit(
              Data.FITTER.fit(Model.of(function, "p0", "p1", "p2").on(x, y)),
              Data.FITTER.fit(Formula.parse("y ~ " + formula.formatted(origin)).on(x, y)));
        });
  }

  @Test
  void tooFewNamesAreRefused() {
    assertThatThrownBy(() -> Data.FITTER.fit(Model.of((x, p) -> p[0] + p[1] * x, "a").on(X, X)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("name each of its parameters");
  }

  @Test
  void commonsMathsFunctionsNeedNoStart() {
    Table peak = Data.simulate("900*exp(-(x - 512)^2/50)", Data.even(80, 400, 600), 9, 3);
    assertSameFit(
        Data.FITTER.fit(
            CommonsMath.model(new Gaussian.Parametric(), "n", "m", "s").on(peak, "y", "x")),
        Data.fit("gaussian(x)", peak));
    Table wave = Data.simulate("3*cos(4*x + 1)", X, 0.2, 4);
    assertSameFit(
        Data.FITTER.fit(
            CommonsMath.model(new HarmonicOscillator.Parametric(), "a", "w", "p")
                .on(wave, "y", "x")),
        Data.fit("sine(x)", wave));
    assertThatThrownBy(
            () -> Data.FITTER.fit(CommonsMath.model(new Gaussian.Parametric(), "n").on(X, X)))
        .hasMessageStartingWith("the model takes another number of parameters");
  }

  @Test
  void aLeastSquaresProblemIsCalledOnceAPoint() {
    List<List<Double>> calls = new ArrayList<>();
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .target(DECAY.numbers("y"))
            .model(
                point -> {
                  double[] p = point.toArray();
                  calls.add(List.of(p[0], p[1], p[2]));
                  return new Pair<>(
                      new ArrayRealVector(
                          Arrays.stream(X).map(x -> p[0] * Math.exp(-p[1] * x) + p[2]).toArray()),
                      new Array2DRowRealMatrix(
                          Arrays.stream(X)
                              .mapToObj(
                                  x ->
                                      new double[] {
                                        Math.exp(-p[1] * x), -p[0] * x * Math.exp(-p[1] * x), 1
                                      })
                              .toArray(double[][]::new)));
                })
            .build();
    Fit fit = Data.FITTER.fit(CommonsMath.problem(problem, "a", "k", "c"));
    assertSameFit(fit, BY_FORMULA);
    assertThat(fit.parameter("k").stdError())
        .isCloseTo(BY_FORMULA.parameter("k").stdError(), withinPercentage(1e-5));
    for (int i = 1; i < calls.size(); i++) {
      assertThat(calls.get(i)).isNotEqualTo(calls.get(i - 1));
    }
  }

  /** A tank that leaks a share of its content between rows, and is fed by the predictor. */
  private record Tank(int rows) implements Model {
    @Override
    public List<String> linear() {
      return List.of("gain");
    }

    @Override
    public List<String> nonlinear() {
      return List.of("leak");
    }

    @Override
    public boolean hasIndependentRows() {
      return false;
    }

    @Override
    public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
      return Optional.of(u -> u);
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      assertThat(x[0].length).isEqualTo(rows);
      for (int i = 0; i < rows; i++) {
        columns[0][i] = x[0][i] + (i == 0 ? 0 : (1 - b[0]) * columns[0][i - 1]);
      }
    }
  }

  @Test
  void aSimulationGetsEveryRowInOrderEvenWhenSomeAreNotFitted() {
    Tank tank = new Tank(3000);
    double[] feed = new Random(5).doubles(tank.rows()).toArray();
    double[][] level = new double[1][tank.rows()];
    tank.evaluate(new double[][] {feed}, new double[] {0.2}, level);
    double[] y =
        IntStream.range(0, tank.rows())
            .mapToDouble(i -> i % 7 == 0 ? Double.NaN : 3 * level[0][i])
            .toArray();
    Fit fit = Data.FITTER.fit(tank.on(feed, y));
    assertThat(fit.refinement().estimate().values())
        .containsExactly(new double[] {3, 0.2}, within(1e-9));
    assertThat(fit.curve().predict(Table.of(feed, y))[700])
        .isCloseTo(3 * level[0][700], within(1e-8));
    assertThatThrownBy(() -> fit.curve().function()).hasMessageContaining("all its rows at once");
  }

  @Test
  void aSlowLambdaIsSharedAmongThreadsWithTheSameBits() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Problem slow =
        LambdaModel.of("y", "x")
            .plusTerm(
                "a",
                List.of("k"),
                (x, b) -> {
                  threads.add(Thread.currentThread());
                  double y = 1;
                  for (int step = 0; step < 8_000; step++) {
                    y -= b[0] * y * x[0] / 8_000;
                  }
                  return y;
                })
            .on(DECAY)
            .withRange("k", 0.1, 2);
    for (Search search : List.of(AutoSearch.standard(), TacSearch.standard().withTolerance(0.01))) {
      threads.clear();
      Fit serial = new Fitter(search, Data.DESCENT).withThreads(1).fit(slow.withFixed("a", 6));
      assertThat(threads).hasSize(1);
      Fit shared = new Fitter(search, Data.DESCENT).withThreads(2).fit(slow.withFixed("a", 6));
      assertThat(threads).hasSizeGreaterThan(1);
      assertThat(shared.summary()).isEqualTo(serial.summary());
      assertThat(shared.rFactor()).isDeepEqualTo(serial.rFactor());
    }
  }

  @Test
  void aFittedCurveIsAFunctionThatDoesNotAllocate() {
    FormulaFunction decay = new FormulaFunction("decay", 2, v -> Math.exp(-v[0] * v[1]));
    List<Fit> fits =
        List.of(
            BY_FORMULA,
            Data.FITTER.fit(Formula.parse("y ~ a*decay(k, x) + c", List.of(decay)).on(DECAY)),
            Data.FITTER.fit(
                Model.of((x, p) -> p[0] * Math.exp(-p[1] * x) + p[2], "a", "k", "c")
                    .on(DECAY, "y", "x")),
            Data.FITTER.fit(
                LambdaModel.of("y", "x")
                    .plusTerm("a", List.of("k"), (x, b) -> Math.exp(-b[0] * x[0]))
                    .plusTerm("c", List.of(), (x, b) -> 1)
                    .on(DECAY)));
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (Fit fit : fits) {
      DoubleUnaryOperator curve = fit.curve().function();
      assertThat(Arrays.stream(X).map(curve).toArray())
          .containsExactly(BY_FORMULA.fitted(), within(1e-7));
      long before = memory.getCurrentThreadAllocatedBytes();
      double sum = 0;
      for (int i = 0; i < 10_000; i++) {
        sum += curve.applyAsDouble(i);
      }
      assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
      assertThat(sum).isFinite();
    }
  }

  @Test
  void aFormulaCallsSuppliedFunctionsWithinBounds() {
    FormulaFunction bell =
        new FormulaFunction("bell", 3, v -> new Gaussian(1, v[1], v[2]).value(v[0]));
    Table table = Data.simulate("3*exp(-(x - 7)^2/2) + 0.1*x", X, 0.05, 6);
    Problem problem =
        Formula.parse("y ~ a*bell(x, m, s) + line(x)", List.of(bell))
            .on(table)
            .withBounds("s", 0.1, 5);
    Fit fit = Data.FITTER.fit(problem);
    Fit expected = Data.fit("gaussian(x) + line(x)", table);
    assertSameFit(fit, expected);
    assertThat(fit.parameter("s").stdError())
        .isCloseTo(expected.parameter("sigma").stdError(), withinPercentage(1e-4));
    assertThatThrownBy(() -> Formula.parse("y ~ bell(x)", List.of(bell)))
        .hasMessageStartingWith("bell takes 3 arguments, not 1");
  }

  @Test
  void aSuppliedFunctionMayNestAndTakeIndexedParameters() {
    FormulaFunction plus = new FormulaFunction("plus", 2, v -> v[0] + v[1]);
    Table table =
        Table.builder()
            .add("x", DECAY.source("x"))
            .add("y", DECAY.source("y"))
            .add("g", Column.ofNumbers(IntStream.range(0, 60).mapToDouble(i -> i % 2).toArray()))
            .build();
    assertSameFit(
        Data.FITTER.fit(
            Formula.parse("y ~ a*exp(-plus(0, plus(k[g], 0))*x) + c", List.of(plus)).on(table)),
        Data.fit("a*exp(-k[g]*x) + c", table));
    Fit fit =
        Data.FITTER.fit(
            Formula.parse("y ~ plus(c, plus(0, a*exp(-k*x)))", List.of(plus)).on(DECAY));
    assertThat(fit.curve().function().applyAsDouble(X[3]))
        .isCloseTo(BY_FORMULA.fitted()[3], within(1e-7));
  }
}
