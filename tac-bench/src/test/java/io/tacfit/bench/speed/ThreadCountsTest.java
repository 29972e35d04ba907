package io.tacfit.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ThreadCountsTest {
  @Test
  void theSerialFractionComesFromTheMostThreadsThatHaveCores() {
    ThreadCounts threads = ThreadCounts.parse("8,4,2", 4);
    List<Double> cells =
        threads.cells(
            setting ->
                switch (setting) {
                  case "threads=1" -> 10;
                  case "threads=4" -> 4;
                  default -> 8;
                });
    assertThat(threads.values()).containsExactly("1", "2", "4", "8");
    assertThat(cells).hasSameSizeAs(threads.titles());
    assertThat(cells.subList(4, 7)).containsExactly(4.0, 2.5, 0.625);
    assertThat(cells.get(10)).isCloseTo(0.2, within(1e-12));
    assertThat(cells.get(11)).isCloseTo(4, within(1e-12));
  }

  @Test
  void oneCorePredictsNothing() {
    assertThat(ThreadCounts.upTo(1).titles()).containsExactly("1 thread, ms");
    assertThat(ThreadCounts.parse("2", 1).cells(setting -> 3)).containsExactly(3.0, 3.0, 1.0, 0.5);
  }

  @Test
  void refusesWhatIsNoListOfCounts() {
    assertThatThrownBy(() -> ThreadCounts.parse("0,2", 2)).hasMessageContaining("--threads takes");
  }
}
