package io.tacfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import py4j.Gateway;

class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("tacfit.root"));

  /** Returns the code blocks in one language of the page on Spark. */
  static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(Files.readString(ROOT.resolve("docs/spark.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void showsOnlyJavaThatIsSubmitted() throws IOException {
    String application = Files.readString(Path.of("src/test/java/example/FitFleet.java"));
    assertThat(blocks("java"))
        .isNotEmpty()
        .allSatisfy(block -> assertThat(application).containsIgnoringWhitespaces(block));
  }

  /** Py4J finds methods by reflection, under rules of its own. No socket is opened. */
  @Test
  void canBeCalledThroughPy4j() {
    Gateway gateway = new Gateway(null);
    Dataset<Row> readings = LocalSpark.dataset(LocalSpark.READINGS, LocalSpark.readings(2));
    String fitter = call(gateway, "z:io.tacfit.spark.SparkFitter", "of", LocalSpark.DECAY);
    fitter = call(gateway, fitter, "withBounds", "k", 0.0, Double.POSITIVE_INFINITY);
    fitter = call(gateway, fitter, "withRefiner", "lm");
    String fits = call(gateway, fitter, "fit", readings, new ArrayList<>(List.of("sensor")));
    assertThat(((Dataset<?>) gateway.getObject(fits)).where("converged").count()).isEqualTo(2);
  }

  private static String call(Gateway gateway, String target, String method, Object... arguments) {
    return gateway.invoke(method, target, List.of(arguments)).getName();
  }
}
