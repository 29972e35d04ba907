package io.tacfit.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The other tests run on the class path, where nothing need be required, exported or opened. */
class ModulePathTest {
  @Test
  void guiceWiresAPluginAmongNamedModules() throws Exception {
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dguice_bytecode_gen_option=DISABLED",
                "--module-path",
                System.getProperty("java.class.path"),
                "--module",
                "io.tacfit.examples/io.tacfit.examples.Examples",
                "plugin")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(example.getInputStream().readAllBytes(), UTF_8))
        .contains("Refiner simplex: SSR 0.01671716");
    assertThat(example.waitFor()).isZero();
  }
}
