package io.tacfit.io.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class ReadFailureTest {
  @Test
  void givesAReasonWhereTheJdkGivesNone() {
    assertThat(ReadFailure.of("fit.json", new AccessDeniedException("fit.json")))
        .hasMessage("cannot read fit.json: permission denied");
    assertThat(ReadFailure.of("fit.json", new IOException()))
        .hasMessage("cannot read fit.json: input error");
  }
}
