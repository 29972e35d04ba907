package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** One call of the command, in this JVM. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("tacfit.root"));

  static Run of(Object... args) {
    return given("", args);
  }

  static Run given(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err, false);
    int status =
        Main.run(Arrays.stream(args).map(Object::toString).toArray(String[]::new), console);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  JsonNode json() throws IOException {
    assertThat(out).as(err).isNotEmpty();
    return new ObjectMapper().readTree(out);
  }
}
