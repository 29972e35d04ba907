package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import io.tacfit.formula.Formula;
import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description = "Fit a formula to a table.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class FitCommand implements Callable<Integer> {
  @Mixin TableAndFormula given = new TableAndFormula();

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "One fit for each group; may repeat.")
  List<String> by = new ArrayList<>();

  @Option(names = "--format", paramLabel = "NAME", description = "text (default), json or csv.")
  Format format = Format.TEXT;

  @Option(
      names = "--terms",
      paramLabel = "EXPR",
      description = "What each linear parameter multiplies, in order.")
  List<String> terms = new ArrayList<>();

  @Option(
      names = "--solution",
      paramLabel = "N|KIND",
      description = "Report the Nth of the other solutions, or one of a kind such as positive.")
  String solution = "0";

  @Mixin ProblemOptions problem = new ProblemOptions();
  @Mixin InferenceOptions inference = new InferenceOptions();
  @Mixin FileOptions files = new FileOptions();
  @Mixin FitterOptions fitting = new FitterOptions();
  @Mixin InputOptions input = new InputOptions();
  @Mixin HelpOption help = new HelpOption();
  @Spec @Nullable CommandSpec spec;

  private final Console console;

  FitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    String formula = given.formula();
    Formula parsed = PluginFunctions.parse(formula).withTerms(terms);
    Function<Table, Problem> problemOf = problem.problemOf(parsed, problem.constraints());

    Fitter plain = fitting.fitter(console);
    Fitter fitter =
        solution.matches("[+-]?[0-9]{1,9}")
            ? plain.withSolution(Integer.parseInt(solution))
            : plain.withSolution(solution);
    inference.checkLevel();
    problem.errors.checkSumsSquares(
        inference.asksForIntervals(), "intervals (--interval, --level)");
    problem.errors.checkSumsSquares(!solution.equals("0"), "other solutions (--solution)");
    files.check(given.file, inference.level());
    given.formulaFiles().forEach(files::checkNotOver);
    Table table =
        problem.selectRows(
            InputOptions.read(
                input.reader(by, problem.expressions(List.of(formula)), console),
                given.file,
                console),
            console);

    by = InputOptions.asSpelt(by, table, console);
    inference.check(() -> parsed.on(table).parameters());

    console.working("fitting");
    console.interruption.awaitResults();
    Function<Fit, Intervals> intervals = inference.intervals(files.report != null, console);
    Function<Fit, Derived> derived =
        inference.derived(parsed.peakQuantities(table), intervals, files.report != null, console);
    FitWriter writer = problem.errors.recordedBy(FitWriter.of(format).withQuantities(derived));
    writer = inference.asksForIntervals() ? writer.withIntervals(intervals) : writer;

    UnaryOperator<Report> annotate =
        report -> report.withCommand(command()).withIntervals(intervals).withQuantities(derived);
    if (!by.isEmpty()) {
      boolean converged =
          new GroupRun(by, files, derived, console)
              .run(
                  receiver -> GroupFits.forEach(fitter, table, by, problemOf, receiver),
                  writer,
                  annotate);
      return converged ? Main.FITTED : Main.NOT_FITTED;
    }
    Fit fit = fitter.fit(problemOf.apply(table));
    try {
      files.write(fit, writer, annotate, console);
    } finally {
      // A file that cannot be written after all must not cost the fit.
      writer.write(fit, console.out());
      Remarks.on(fit, derived.apply(fit), format == Format.TEXT, console);
    }
    return fit.converged() ? Main.FITTED : Main.NOT_FITTED;
  }

  /** Returns this call as a POSIX shell would need it. */
  private String command() {
    StringJoiner words = new StringJoiner(" ", "tacfit ", "");
    for (String word :
        spec == null
            ? List.<String>of()
            : spec.root().commandLine().getParseResult().originalArgs()) {
      words.add(word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return words.toString();
  }
}
