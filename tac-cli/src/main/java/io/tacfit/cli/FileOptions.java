package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.plot.PlotStyle;
import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.io.write.OutputFile;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Mixin PlotOptions look = new PlotOptions();

  private @Nullable PlotStyle style;

  void check(Path input, double level) {
    if (plot != null || report != null) {
      style = look.style().withLevel(level);
    } else if (look.areGiven()) {
      throw new InputException("the options that style a plot need --plot or --report");
    }
    checkNotOver(input);
  }

  void checkNotOver(Path input) {
    OutputPaths.check(input, plot, save, residuals, report);
  }

  void write(Fit fit, FitWriter writer, UnaryOperator<Report> annotate, Console console) {
    if (save != null) {
      console.working("saving");
      writer.save(fit, save);
    }
    if (residuals != null) {
      console.working("writing residuals");
      OutputFile.at(residuals)
          .write(
              out ->
                  FitWriter.of(Format.CSV)
                      .writeResiduals(
                          List.of(fit),
                          List.of(),
                          new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }
    draw(() -> Plot.of(fit), () -> annotate.apply(Report.of(fit)), console);
  }

  void draw(Supplier<Plot> picture, Supplier<Report> page, Console console) {
    if (plot != null && style != null) {
      console.working("drawing");
      OutputPaths.draw(picture.get().withStyle(style), plot);
    }
    if (report != null && style != null) {
      console.working("writing the report");
      byte[] bytes = page.get().withStyle(style).html().getBytes(StandardCharsets.UTF_8);
      OutputFile.at(report).write(out -> out.write(bytes));
    }
  }
}
