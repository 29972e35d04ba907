package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Comparison;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Formula;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Rank formulas on the same rows by AICc, with F or likelihood-ratio tests.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "CSV, other text or .xlsx; - for standard input.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "FORMULA",
      description = "Two or more, with the same response.")
  List<String> typed = new ArrayList<>();

  @Mixin FormulaOptions formulaFiles = new FormulaOptions();

  @Option(names = "--format", paramLabel = "NAME", description = "text (default), json or csv.")
  Format format = Format.TEXT;

  @Mixin ProblemOptions problem = new ProblemOptions();
  @Mixin FitterOptions fitting = new FitterOptions();
  @Mixin InputOptions input = new InputOptions();
  @Mixin HelpOption help = new HelpOption();

  private final Console console;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    List<String> texts = formulaFiles.with(typed);
    if (texts.size() < 2) {
      throw new InputException(
          "compare needs at least two formulas, each as a FORMULA or in a --formula-file");
    }
    List<Formula> formulas = texts.stream().map(PluginFunctions::parse).toList();
    List<ProblemOptions.Constraint> constraints = problem.constraints();
    Fitter fitter = fitting.fitter(console);
    Table table =
        problem.selectRows(
            InputOptions.read(
                input.reader(List.of(), problem.expressions(texts), console), file, console),
            console);
    List<Problem> plain = formulas.stream().map(formula -> formula.on(table)).toList();
    Table common = commonRows(table, plain);
    console.working("fitting");
    console.interruption.awaitResults();
    List<Fit> fits = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      Problem own = plain.get(i);
      // One that names no model's parameter is kept, so that it is refused.
      List<ProblemOptions.Constraint> applying =
          constraints.stream()
              .filter(c -> names(c, own) || plain.stream().noneMatch(other -> names(c, other)))
              .toList();
      try {
        fits.add(fitter.fit(problem.problemOf(formulas.get(i), applying).apply(common)));
      } catch (NoFitException e) {
        console.error(own.formula() + ": " + e.getMessage());
      }
    }
    if (fits.size() < 2) {
      return Main.NOT_FITTED;
    }
    FitWriter.of(format).writeComparison(Comparison.of(fits), console.out());
    if (common.size() < table.size()) {
      console.notice(
          Words.count(table.size() - common.size(), "row")
              + " dropped from all models for missing values");
    }
    Remarks.timeScales(plain.get(0), console);
    fits.stream()
        .flatMap(fit -> fit.problem().notices().stream())
        .distinct()
        .forEach(console::notice);
    fits.forEach(fit -> Remarks.warnings(fit.warnings(), fit.problem().formula() + ": ", console));
    return fits.size() == formulas.size() && fits.stream().allMatch(Fit::converged)
        ? Main.FITTED
        : Main.NOT_FITTED;
  }

  private static boolean names(ProblemOptions.Constraint constraint, Problem problem) {
    return constraint.parameters().stream()
        .allMatch(name -> problem.parameters().stream().anyMatch(p -> Words.names(name, p)));
  }

  private static Table commonRows(Table table, List<Problem> problems) {
    Table common = table;
    for (Problem each : problems) {
      BitSet lines = new BitSet();
      Table rows = common;
      IntStream.range(0, each.data().size()).forEach(row -> lines.set(each.data().line(row)));
      common =
          rows.select(
              IntStream.range(0, rows.size()).filter(row -> lines.get(rows.line(row))).toArray());
    }
    return common;
  }
}
