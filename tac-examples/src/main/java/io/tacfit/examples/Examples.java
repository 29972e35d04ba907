package io.tacfit.examples;

import com.google.inject.Guice;
import io.tacfit.core.InputException;
import io.tacfit.core.fit.Fitter;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.FittingModule;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Runs the example that its first argument names. */
public final class Examples {
  private Examples() {}

  public static void main(String[] args) {
    try {
      System.out.print(run(args));
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  static String run(String... args) {
    String name = args.length == 0 ? "" : args[0];
    if (name.equals("lambda")) {
      return LambdaExample.fit().summary();
    }
    if (name.equals("race")) {
      return RaceExample.run(Duration.ofMillis(500));
    }
    if (name.equals("plugin")) {
      Fitter fitter =
          Guice.createInjector(new FittingModule("tac", "simplex"), new ExamplePlugins())
              .getInstance(Fitter.class);
      return fitter.fit(PaperExample.named("2").withRanges()).summary();
    }
    if (name.equals("1") && args.length > 1) {
      return SideBySide.of(
          PaperExample.named("1").on(args[1], TableReader.standard().read(Path.of(args[1]))),
          Published.of("1"));
    }
    if (!name.matches("[1-7]")) {
      throw new InputException(
          "name an example: 1 [FILE with time and temp], 2 to 7, lambda, plugin or race");
    }
    List<String> parts = name.equals("5") ? List.of("5a", "5b", "5c") : List.of(name);
    return String.join(
        "\n",
        parts.stream()
            .map(part -> SideBySide.of(PaperExample.named(part), Published.of(part)))
            .toList());
  }
}
