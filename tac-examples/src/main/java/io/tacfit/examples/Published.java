package io.tacfit.examples;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * What nlstac 0.2.0 gives for one parameter of an example, or for its SSR. A value that it does not
 * give is NaN.
 *
 * @param alone after TAC alone
 * @param refined after R's nls has gone on from there
 * @param stdError that of the refined value
 */
record Published(double alone, double refined, double stdError) {
  /** Returns an example's values, by the parameter's name or "SSR". */
  static Map<String, Published> of(String example) {
    // Example 7 is example 4, stated in another way.
    String prefix = (example.equals("7") ? "4" : example) + " ";
    try (InputStream in =
        Objects.requireNonNull(Published.class.getResourceAsStream("published.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith(prefix))
          .map(line -> line.split(" ", -1))
          .collect(
              Collectors.toMap(
                  words -> words[1],
                  words -> new Published(number(words[2]), number(words[3]), number(words[4]))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double number(String word) {
    return word.equals("-") ? Double.NaN : Double.parseDouble(word);
  }
}
