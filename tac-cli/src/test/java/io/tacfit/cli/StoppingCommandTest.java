package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class StoppingCommandTest {
  private static final String DATA = Run.ROOT.resolve("data/indometh.csv").toString();
  private static final String PHASES = "conc ~ a*exp(-k*time) + b*exp(-m*time)";

  @Test
  void aTimeLimitGivesAMarkedFit() throws IOException {
    Run run = Run.of("fit", DATA, PHASES, "--time-limit", "1e-9", "--format", "json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().at("/warnings/0/code").asText()).isEqualTo("stopped-early");
    assertThat(Run.of("fit", DATA, PHASES, "--time-limit", "0").err())
        .contains("--time-limit", "above zero");
  }

  @Test
  void aCommandThatIsInterruptedBeforeItsFitSaysSo() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), out, out, false);
    console.interruption.raise();
    assertThat(Main.run(new String[] {"fit", DATA, PHASES}, console)).isEqualTo(1);
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("stopped before this fit began");
  }
}
