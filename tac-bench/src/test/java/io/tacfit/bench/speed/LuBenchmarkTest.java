package io.tacfit.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LuBenchmarkTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 24})
  void bothSidesSolveTheSameEquations(int size) {
    LuBenchmark benchmark = new LuBenchmark();
    benchmark.size = size;
    benchmark.prepare();
    assertThat(benchmark.ours() / benchmark.ejml()).isCloseTo(1, within(1e-10));
  }
}
