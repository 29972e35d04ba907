package io.tacfit.laws;

import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.core.spi.Model;
import io.tacfit.formula.Formula;
import io.tacfit.refine.Fitters;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Problems large enough for the automatic search to share its work. */
class ThreadsTest {
  private static final double[] X = IntStream.range(0, 300).mapToDouble(i -> i / 30.0).toArray();

  private static double[] noisy(double[] x, DoubleUnaryOperator curve) {
    SplittableRandom dice = new SplittableRandom(5);
    return Arrays.stream(x).map(t -> curve.applyAsDouble(t) + 0.05 * dice.nextGaussian()).toArray();
  }

  private static double peak(double t, double place, double width) {
    return exp(-Math.pow((t - place) / width, 2));
  }

  private static void assertSameOnAnyThreads(Problem problem) {
    Fit one = Fitters.standard().withThreads(1).fit(problem);
    for (int threads : new int[] {2, 3, 8}) {
      Fit more = Fitters.standard().withThreads(threads).fit(problem);
      assertThat(more.fitted()).isEqualTo(one.fitted());
      // This holds the points screened, the descents, and the values tried.
      assertThat(more.summary()).isEqualTo(one.summary());
      assertThat(more.solutions()).isEqualTo(one.solutions());
    }
  }

  @Test
  void overlappingPeaks() {
    assertSameOnAnyThreads(
        Formula.parse(
                "y ~ a*exp(-((x - m)/s)^2) + b*exp(-((x - n)/t)^2) + c/(1 + ((x - q)/w)^2) + d*exp(-k*x)")
            .on(
                X,
                noisy(
                    X,
                    t ->
                        peak(t, 3, 1)
                            + peak(t, 4.5, 0.7)
                            + 1 / (1 + (t - 6) * (t - 6))
                            + exp(-t))));
  }

  @Test
  void waves() {
    assertSameOnAnyThreads(
        Formula.parse("y ~ a*exp(-k*x)*sin(w*x + p) + b*sin(v*x + q)")
            .on(X, noisy(X, t -> exp(-t / 4) * sin(5 * t + 1) + 0.3 * sin(7 * t))));
  }

  @Test
  void trajectoriesOfWhichSomeBlowUp() {
    double[] time = IntStream.range(0, 60).mapToDouble(i -> 0.2 * (1 + i % 10)).toArray();
    double[] start = IntStream.range(0, 60).map(i -> 1 + i / 10).asDoubleStream().toArray();
    double[] noise = noisy(time, t -> 0);
    double[] y = new double[time.length];
    Arrays.setAll(y, i -> 8 / (1 + (8 / start[i] - 1) * exp(-1.5 * time[i])) + noise[i]);
    Table table =
        Table.builder()
            .add("t", Column.ofNumbers(time))
            .add("z0", Column.ofNumbers(start))
            .add("y", Column.ofNumbers(y))
            .build();
    assertSameOnAnyThreads(Formula.parse("dz/dt = r*z - c*z^n; z(0) = z0; y ~ z").on(table));
  }

  @Test
  void aSecondThreadIsUsedByOneFitButNotWithinEachOfABatch() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Model peaks =
        Model.of(
            (t, p) -> {
              seen.add(Thread.currentThread());
              return p[0] * peak(t, p[1], p[2]);
            },
            "a",
            "m",
            "s");
    double[] y = noisy(X, t -> peak(t, 3, 1));
    Fitters.standard().withThreads(2).fit(peaks.on(X, y));
    assertThat(seen).hasSizeGreaterThan(1);

    double[] group = IntStream.range(0, X.length).mapToDouble(i -> i % 2).toArray();
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(X))
            .add("y", Column.ofNumbers(y))
            .add("g", Column.ofNumbers(group))
            .build();
    GroupFits.fit(
        Fitters.standard().withThreads(2),
        table,
        List.of("g"),
        rows -> {
          Thread own = Thread.currentThread();
          return Model.of(
                  (t, p) -> {
                    assertThat(Thread.currentThread()).isSameAs(own);
                    return p[0] * peak(t, p[1], p[2]);
                  },
                  "a",
                  "m",
                  "s")
              .on(rows, "y", "x");
        });
  }
}
