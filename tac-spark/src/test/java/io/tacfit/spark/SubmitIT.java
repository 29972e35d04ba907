package io.tacfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's command in a JVM that has Spark's jars, and tacfit only from the bundle. */
class SubmitIT {
  private static final Path BUNDLE = Path.of(System.getProperty("tacfit.bundle"));

  @TempDir Path folder;

  @Test
  void bundleHasNoClassThatCouldClash() throws IOException {
    try (JarFile jar = new JarFile(BUNDLE.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("io/tacfit/"));
    }
  }

  @Test
  void submitsTheManualsApplication() throws Exception {
    Files.copy(BUNDLE, folder.resolve(BUNDLE.getFileName()));
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("fleet.jar")));
        var code = getClass().getResourceAsStream("/example/FitFleet.class")) {
      jar.putNextEntry(new JarEntry("example/FitFleet.class"));
      code.transferTo(jar);
    }
    Files.writeString(
        folder.resolve("readings.csv"),
        "sensor,time,temp\nA,0,84\nA,1,52\nA,2,36\nA,3,28\nA,4,24\nB,0,80\n");

    Path log = folder.resolve("log");
    Process submit =
        new ProcessBuilder(command())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(submit.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      submit.destroyForcibly();
    }
    assertThat(submit.exitValue()).as(Files.readString(log)).isZero();

    List<String> rows = new ArrayList<>();
    try (var parts = Files.newDirectoryStream(folder.resolve("fits"), "part-*")) {
      for (Path part : parts) {
        rows.addAll(Files.readAllLines(part));
      }
    }
    assertThat(rows)
        .satisfiesExactlyInAnyOrder(
            row ->
                assertThat(row)
                    .contains("\"A\",\"k\":0.69314718", "\"converged\":true", "\"warnings\":["),
            row -> assertThat(row).contains("\"B\"", "fewer rows than parameters"));
  }

  private static List<String> command() throws IOException {
    String sparkJars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .filter(jar -> !new File(jar).getName().matches("(tac|ejml|commons-numbers)-.*"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-Dspark.ui.enabled=false", "-Dspark.driver.host=127.0.0.1"));
    command.addAll(List.of("-cp", sparkJars, "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local[2]"));
    String line =
        ManualTest.blocks("sh").stream()
            .flatMap(String::lines)
            .filter(text -> text.startsWith("spark-submit "))
            .findFirst()
            .orElseThrow();
    Stream.of(line.split(" ", -1)).skip(1).forEach(command::add);
    return command;
  }
}
