package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's commands and Java in a scratch folder. tac-spark tests its own page. */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String IMPORTS =
      Stream.of(
                  "io.tacfit.core",
                  "io.tacfit.core.fit",
                  "io.tacfit.core.inference",
                  "io.tacfit.core.model",
                  "io.tacfit.core.search",
                  "io.tacfit.core.spi",
                  "io.tacfit.formula",
                  "io.tacfit.refine",
                  "io.tacfit.io.read",
                  "io.tacfit.io.write",
                  "io.tacfit.io.plot",
                  "com.google.inject.multibindings",
                  "java.nio.file",
                  "java.util")
              .map(name -> "import " + name + ".*;\n")
              .collect(Collectors.joining())
          + "import com.google.inject.Guice;\nimport com.google.inject.Module;\n";

  @TempDir Path folder;

  @BeforeEach
  void layOutACheckout() throws IOException {
    Files.createSymbolicLink(folder.resolve("data"), Run.ROOT.resolve("data"));
    Path launcher =
        Files.writeString(
            folder.resolve("tacfit"),
            "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 io.tacfit.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  private static List<String> matches(Path page, String pattern) throws IOException {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return matches(page, "```" + language + "\n(.*?)```");
  }

  private String shell(String script) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA", JAVA);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.start();
    String output = process.inputReader().lines().collect(Collectors.joining("\n", "", "\n"));
    assertThat(process.waitFor()).as("%s\n%s", script, output).isZero();
    return output;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndJavaRunAndLinksResolve(Path page) throws Exception {
    StringBuilder output = new StringBuilder();
    for (String block : blocks(page, "sh")) {
      // The other commands build the project or run benchmarks.
      output.append(
          shell(
              block
                  .replace("\\\n", "")
                  .lines()
                  .filter(line -> line.contains("./tacfit ") && !line.contains("TACFIT_"))
                  .collect(Collectors.joining("\n"))));
    }
    if (page.endsWith("analyses.md")) {
      assertThat(output).contains(String.join("", blocks(page, "text")).lines().toList());
      assertThat(blocks(page, "r"))
          .containsExactly(Files.readString(Run.ROOT.resolve("data/reaction-model.txt")));
      assertThat(matches(page, "!\\[[^]]*\\]\\(([^)]+)"))
          .hasSize(3)
          .allSatisfy(figure -> assertThat(folder.resolve(figure)).isNotEmptyFile());
    }
    List<String> java = blocks(page, "java");
    if (!java.isEmpty() && !page.endsWith("spark.md")) {
      Files.writeString(
          folder.resolve("Page.java"),
          IMPORTS
              + "class Page { public static void main(String[] args) throws Exception {\n"
              + String.join("", java)
              + "}}");
      shell("\"$JAVA\" Page.java");
    }
    for (String link : matches(page, "\\]\\((?!http)([^)#]+)")) {
      assertThat(page.resolveSibling(link)).exists();
    }
  }

  @Test
  void theReadmeShowsRealOutput() throws Exception {
    Path readme = Run.ROOT.resolve("README.md");
    String command = blocks(readme, "sh").get(0).lines().findFirst().orElseThrow();
    assertThat(shell(command)).startsWith(blocks(readme, "text").get(0));
  }
}
