package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.OutputFile;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name files to write. */
final class FileOptions {
  @Option(names = "--save", paramLabel = "FIT.json", description = "Save the fit, for predict.")
  @Nullable Path save;

  @Option(
      names = "--residuals",
      paramLabel = "FILE.csv",
      description = "Write each row with its fitted value and residual.")
  @Nullable Path residuals;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the fit, as .svg or .png.")
  @Nullable Path plot;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a self-contained page.")
  @Nullable Path report;

  /** Refuses, before any work is done, a file that could not or should not be written. */
  void check(Path input) {
    if (plot != null && !endsWith(plot, ".svg") && !endsWith(plot, ".png")) {
      throw new InputException("--plot takes a name that ends in .svg or .png, not " + plot);
    }
    List<OutputFile> earlier = new ArrayList<>();
    for (Path path : new Path[] {save, residuals, plot, report}) {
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

  void write(Fits fits, FitWriter writer, UnaryOperator<Report> annotate, Console console) {
    if (save != null) {
      console.working("saving");
      fits.save(writer, save);
    }
    if (residuals != null) {
      console.working("writing residuals");
      OutputFile.at(residuals)
          .write(
              out ->
                  FitWriter.of(Format.CSV)
                      .writeResiduals(
                          fits.all(),
                          fits.by(),
                          new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }
    if (plot != null) {
      console.working("drawing");
      Plot drawn = fits.plot();
      byte[] bytes =
          endsWith(plot, ".png") ? drawn.png() : drawn.svg().getBytes(StandardCharsets.UTF_8);
      OutputFile.at(plot).write(out -> out.write(bytes));
    }
    if (report != null) {
      console.working("writing the report");
      byte[] bytes = annotate.apply(fits.report()).html().getBytes(StandardCharsets.UTF_8);
      OutputFile.at(report).write(out -> out.write(bytes));
    }
  }

  private static boolean endsWith(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
