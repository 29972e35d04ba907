package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.write.OutputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What every command does with the files that it is asked to write. */
final class OutputPaths {
  private OutputPaths() {}

  /** Refuses, before any work is done, a file that could not or should not be written. */
  static void check(Path input, @Nullable Path plot, @Nullable Path... others) {
    checkPicture("--plot", plot);
    List<@Nullable Path> paths = new ArrayList<>(Arrays.asList(others));
    paths.add(plot);
    List<OutputFile> earlier = new ArrayList<>();
    for (Path path : paths) {
      if (path != null) {
        OutputFile file = OutputFile.at(path);
        if (file.replaces(InputOptions.isStandardInput(input) ? Path.of("/dev/stdin") : input)) {
          throw new InputException("will not write over the input, " + path);
        }
        if (earlier.stream().anyMatch(file::collidesWith)) {
          throw new InputException("two outputs would both be written to " + path);
        }
        earlier.add(file);
      }
    }
  }

  static void draw(Plot plot, Path path) {
    byte[] bytes =
        endsWith(path, ".png") ? plot.png() : plot.svg().getBytes(StandardCharsets.UTF_8);
    OutputFile.at(path).write(out -> out.write(bytes));
  }

  static void checkPicture(String option, @Nullable Path plot) {
    if (plot != null && !endsWith(plot, ".svg") && !endsWith(plot, ".png")) {
      throw new InputException(option + " takes a name that ends in .svg or .png, not " + plot);
    }
  }

  private static boolean endsWith(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
