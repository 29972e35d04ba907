package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Expression;
import io.tacfit.io.read.TableReader;
import io.tacfit.io.read.TimeScale;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.io.write.SavedFit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = "Predict new rows from a saved fit, or read unknowns off it, with intervals.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class PredictCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FIT.json", description = "What fit --save wrote.")
  Path saved = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = "The new rows; - for standard input.")
  Path file = Path.of("");

  @Option(names = "--level", paramLabel = "P", description = "The bands' level (0.95).")
  double level = 0.95;

  @Option(names = "--format", paramLabel = "NAME", description = "csv (default), json or text.")
  Format format = Format.CSV;

  @Option(
      names = "--inverse",
      description = "Find the predictor from the response; the default if only that is given.")
  boolean inverse;

  @Mixin InputOptions input = new InputOptions();
  @Mixin HelpOption help = new HelpOption();

  private final Console console;

  PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    List<SavedFit> fits = PluginFunctions.ifNeeded(functions -> SavedFit.openAll(saved, functions));
    if (fits.isEmpty()) {
      throw new InputException(saved + " holds no fit: every group failed");
    }
    SavedFit first = fits.get(0);
    TableReader reader =
        input.reader(
            List.copyOf(first.labels().keySet()), List.of(first.curve().formula()), console);
    for (Map.Entry<String, TimeScale> scale : first.timeScales().entrySet()) {
      reader = reader.withTimeScale(scale.getKey(), scale.getValue());
    }
    Table table = InputOptions.read(reader, file, console);
    if (inverse || lacksOnlyAxis(first, table)) {
      int remarks = FitWriter.of(format).writeReadings(fits, table, level, console.out());
      if (remarks > 0) {
        console.notice(
            Words.count(remarks, "row")
                + " with no solution, several, one outside the data or no interval; see the remarks");
      }
    } else {
      predict(fits, table);
    }
    if (fits.size() == 1) {
      Remarks.warnings(first.warnings(), "", console);
    } else if (fits.stream().anyMatch(fit -> !fit.warnings().isEmpty())) {
      console.warning("some of these groups' fits have warnings; they are in " + saved);
    }
    return Main.FITTED;
  }

  private static boolean lacksOnlyAxis(SavedFit fit, Table table) {
    return CurveDetails.of(fit.curve()).responses().size() == 1
        && fit.axis()
            .filter(
                axis ->
                    !table.names().contains(axis)
                        || table.text(axis).stream().allMatch(Objects::isNull))
            .isPresent()
        && table
            .names()
            .containsAll(Expression.parse(CurveDetails.of(fit.curve()).response()).names());
  }

  private void predict(List<SavedFit> fits, Table table) throws IOException {
    int unpredicted = FitWriter.of(format).writePredictions(fits, table, level, console.out());
    if (unpredicted > 0) {
      console.notice(
          "no prediction for "
              + Words.count(unpredicted, "row")
              + ": a cell is missing, the group has no fit, or the formula is undefined there");
    }
  }
}
