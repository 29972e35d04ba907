package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.tacfit.core.Fit;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void takesThePathOfAnOrdinaryFit() {
    Fit fit = Rehearsal.fit();
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
    assertThatCode(new Rehearsal()::run).doesNotThrowAnyException();
  }
}
