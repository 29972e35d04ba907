package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The launcher's tuning of the JVM fails silently where it names something that does not exist. */
class CompileCommandsTest {
  private static final Path FOLDER = Path.of("src/main/dist/libexec");

  @Test
  void everyClassAndPackageThatIsNamedExists() throws IOException {
    List<String> names =
        Pattern.compile("io/tacfit/\\S+(?=\\.\\*)")
            .matcher(Files.readString(FOLDER.resolve("many-small-fits.txt")))
            .results()
            .map(
                name ->
                    name.group().endsWith("*")
                        ? name.group().replace("*", "")
                        : name.group() + ".class")
            .toList();

    assertThat(names)
        .isNotEmpty()
        .allSatisfy(name -> assertThat(ClassLoader.getSystemResource(name)).as(name).isNotNull());
  }

  @Test
  void theJvmKnowsEveryOptionAndSaysNothing() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + FOLDER.resolve("many-small-fits.options"),
                "-XX:CompileCommandFile=" + FOLDER.resolve("many-small-fits.txt"),
                "--validate-modules")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8)).isEmpty();
    assertThat(jvm.waitFor()).isZero();
  }
}
