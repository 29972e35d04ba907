package io.tacfit.io.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.io.internal.Vectors;
import io.tacfit.io.plot.Samples;
import java.awt.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private static SampledCurve sample(DoubleUnaryOperator f, double... landmarks) {
    return new SampledCurve(
        at -> Arrays.stream(at).map(x -> Math.max(-1, Math.min(2, f.applyAsDouble(x)))).toArray(),
        SampledCurve.firstNodes(new Span(0, 1), landmarks));
  }

  private static List<String> labels(Scale scale) {
    return scale.ticks(4).stream().map(Ticks.Tick::label).filter(s -> !s.isEmpty()).toList();
  }

  @Test
  void aLineIsBrokenAtAPoleButNotAtASteepRise() {
    SampledCurve pole = sample(x -> 0.5 + 0.01 / (x - 0.3));
    int[] gaps = Vectors.where(pole.up.length, i -> Double.isNaN(pole.up[i]));
    assertThat(gaps).hasSize(1);
    assertThat(pole.across[gaps[0]]).isCloseTo(0.3, within(1e-6));
    assertThat(Arrays.stream(sample(x -> 0.5 + 0.4 * Math.tanh(1e5 * (x - 0.3))).up))
        .noneMatch(v -> v.isNaN());
  }

  @Test
  void aNarrowPeakReachesItsTop() {
    SampledCurve peak = sample(x -> Math.exp(-Math.pow((x - 0.4) / 1e-6, 2)), 0.400001);
    assertThat(Span.of(peak.up).high()).isCloseTo(1, within(0.002));
    assertThat(peak.up.length).isLessThan(200);
  }

  @Test
  void aFastWaveKeepsEveryCycle() {
    assertThat(sample(x -> 0.5 + 0.5 * Math.sin(2 * Math.PI * 300 * x)).travel())
        .isCloseTo(600, within(1.0));
  }

  @Test
  void aCloudKeepsALoneExtremeAndTheGapBeforeIt() {
    double[] across = Samples.even(100_000, 0, 1);
    double[] up = Samples.noisy(across, x -> 0.3, 0.02);
    up[50_100] = 0.95;
    Shape drawn = Palette.solid(0.005).createStrokedShape(Cloud.of(across, up, 440, 160));
    assertThat(IntStream.range(0, up.length).filter(i -> i % 100 == 0))
        .allMatch(i -> drawn.contains(across[i], up[i]));
    assertThat(drawn.contains(across[50_100], 0.7)).isFalse();
  }

  @Test
  void ticksStayShortForTinyAndOffsetValues() {
    assertThat(labels(new Scale.Even(new Span(0, 2e-12))))
        .containsExactly("0", "0.5×10⁻¹²", "1×10⁻¹²", "1.5×10⁻¹²", "2×10⁻¹²");
    Scale epoch = Scale.suiting(Samples.even(9, 1.7e9, 1.7e9 + 60));
    assertThat(epoch.title("t")).isEqualTo("t − 1700000000");
    assertThat(labels(epoch)).containsExactly("0", "20", "40", "60");
    assertThat(epoch.ticks(4).get(1).position()).isEqualTo(epoch.position(1.7e9 + 20));
    assertThat(labels(Scale.suiting(Samples.even(9, 1990, 2020)))).contains("2000");
  }

  @Test
  void onlyValuesSpreadOverDecadesGetALogScale() {
    assertThat(Scale.suiting(Samples.even(1000, 1, 1000))).isInstanceOf(Scale.Even.class);
    assertThat(Scale.suiting(new double[] {-1, 1, 10, 100, 1000})).isInstanceOf(Scale.Even.class);
    Scale doses = Scale.suiting(new double[] {0, 1, 10, 100, 1000});
    assertThat(labels(doses)).containsExactly("0", "1", "10", "100", "1000");
    assertThat(doses.breakPosition()).isStrictlyBetween(doses.position(0), doses.position(1));
    assertThat(doses.value(doses.position(30))).isCloseTo(30, within(1e-9));
  }
}
