package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A fit that is stopped gives the best so far, and says so. */
class StoppingTest {
  private static final Data.Posed PEAKS =
      Data.posed(
          "a*exp(-((x - m)/s)^2) + b*exp(-((x - n)/t)^2) + c/(1 + ((x - o)/w)^2)",
          Data.even(200, 0, 10),
          0.05,
          1,
          2,
          0.4,
          2,
          5,
          0.6,
          1.5,
          8,
          0.3);

  @Test
  void whereverItIsStoppedItIsMarkedOrWhole() {
    int marked = 0;
    for (int looks = 1; looks < 100_000; looks *= 4) {
      AtomicInteger left = new AtomicInteger(looks);
      Fit fit = Data.FITTER.withStopSignal(() -> left.decrementAndGet() < 0).fit(PEAKS.problem());
      if (Data.codes(fit).contains("stopped-early")) {
        marked++;
        assertThat(fit.converged()).isFalse();
        assertThat(fit.statistics().ssr()).isFinite();
      } else {
        assertThat(fit.statistics().ssr()).isLessThan(PEAKS.optimum() * (1 + 1e-6));
      }
    }
    assertThat(marked).isBetween(3, 8);
  }

  @Test
  void aLimitThatHasPassedStopsTheSearch() {
    assertThat(Data.codes(Data.FITTER.withTimeLimit(Duration.ofNanos(1)).fit(PEAKS.problem())))
        .containsExactly("stopped-early");
    assertThatThrownBy(() -> Data.FITTER.withTimeLimit(Duration.ZERO))
        .isInstanceOf(InputException.class);
  }
}
