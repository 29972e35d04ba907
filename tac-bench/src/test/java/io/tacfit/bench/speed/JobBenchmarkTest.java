package io.tacfit.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobBenchmarkTest {
  @ParameterizedTest
  @ValueSource(strings = {"doses", "lifetimes", "spots", "plate", "spectra"})
  void bothSidesSolveTheSameProblem(String name) {
    JobBenchmark benchmark = new JobBenchmark();
    benchmark.name = name;
    benchmark.prepare();
    double[] ours = benchmark.automatic();
    double[] theirs = benchmark.commonsMath();

    assertThat(
            IntStream.range(0, ours.length)
                .filter(i -> Math.abs(ours[i] / theirs[i] - 1) < 1e-6)
                .count())
        .isGreaterThanOrEqualTo((2 * ours.length + 2) / 3);
  }
}
