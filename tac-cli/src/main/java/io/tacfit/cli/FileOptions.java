package io.tacfit.cli;

import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.io.write.OutputFile;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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

  void check(Path input) {
    OutputPaths.check(input, plot, save, residuals, report);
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
      OutputPaths.draw(fits.plot(), plot);
    }
    if (report != null) {
      console.working("writing the report");
      byte[] bytes = annotate.apply(fits.report()).html().getBytes(StandardCharsets.UTF_8);
      OutputFile.at(report).write(out -> out.write(bytes));
    }
  }
}
