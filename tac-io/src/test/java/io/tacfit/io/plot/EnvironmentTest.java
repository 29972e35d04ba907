package io.tacfit.io.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Locale, display and fonts are read once, so each case needs a JVM of its own. */
class EnvironmentTest {
  @TempDir Path folder;

  /** Prints a digest of each kind of output, or the refusal. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try {
        System.out.print(digests());
      } catch (InputException e) {
        System.out.print(e.getMessage());
      }
    }
  }

  static String digests() {
    Fit fit = Samples.doseResponse();
    return Plot.of(fit).svg().hashCode()
        + (" " + Arrays.hashCode(Plot.of(fit).png()))
        + (" " + Report.of(fit).html().hashCode())
        + (" " + Report.ofGroups(Samples.groups(Samples.labels(3))).html().hashCode());
  }

  private String run(Map<String, String> environment, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    Process child = builder.start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void otherLocalesAndAStaleDisplayGiveTheSameBytesInSilence() throws Exception {
    String expected = digests();
    assertThat(run(Map.of(), "-Duser.language=de", "-Duser.country=DE")).isEqualTo(expected);
    assertThat(run(Map.of("DISPLAY", "no display"), "-Duser.language=tr", "-Duser.country=TR"))
        .isEqualTo(expected);
  }

  @Test
  void aMachineWithoutFontsIsToldWhatToInstall() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "fonts are hidden through fontconfig");
    Path none = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    assertThat(run(Map.of("FONTCONFIG_FILE", none.toString()), "-Duser.home=" + folder))
        .startsWith("plots need a font")
        .hasLineCount(1);
  }
}
