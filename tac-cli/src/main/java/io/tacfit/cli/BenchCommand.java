package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Race;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.spi.Unknown;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.io.write.OutputFile;
import io.tacfit.refine.internal.ChainSyntax;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = "Race searches, refiners, thread counts and grid sizes on your own problem.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class BenchCommand implements Callable<Integer> {
  @Mixin TableAndFormula given = new TableAndFormula();

  @Option(
      names = "--chain",
      paramLabel = "SEARCH[:DESCENT][+REFINER]",
      description =
          "As in tac+gn, auto:lm+varpro, prove or tac; may repeat. By default, the built-in chains that the ranges and starts allow.")
  List<String> chains = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "T",
      split = ",",
      description =
          "The thread counts to compare, as in 1,3,6 (1, 2, 4 and so on, up to the cores).")
  int[] threads = {};

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "How long each entry is warmed up, and then timed (1).")
  double seconds = 1;

  @Option(names = "--format", paramLabel = "NAME", description = "text (default), json or csv.")
  Format format = Format.TEXT;

  @Option(
      names = "--trace",
      paramLabel = "FILE.csv",
      description = "Write each chain's SSR against its evaluations.")
  @Nullable Path trace;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw those traces above the best SSR, as .svg or .png.")
  @Nullable Path plot;

  @Option(
      names = "--time-plot",
      paramLabel = "FILE",
      description = "Draw time against --nodes for each thread count, or else against threads.")
  @Nullable Path timePlot;

  @Mixin ProblemOptions problem = new ProblemOptions();
  @Mixin TuningOptions tuning = new TuningOptions();
  @Mixin InputOptions input = new InputOptions();
  @Mixin HelpOption help = new HelpOption();

  private final Console console;

  BenchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    String formula = given.formula();
    Function<Table, Problem> problemOf =
        problem.problemOf(PluginFunctions.parse(formula), problem.constraints());
    if (!(seconds >= 0)) {
      throw new InputException("--time takes a number of seconds, not " + seconds);
    }
    OutputPaths.checkPicture("--time-plot", timePlot);
    OutputPaths.check(given.file, plot, timePlot, trace);
    given.formulaFiles().forEach(own -> OutputPaths.check(own, plot, timePlot, trace));
    Problem posed =
        problemOf.apply(
            problem.selectRows(
                InputOptions.read(
                    input.reader(List.of(), problem.expressions(List.of(formula)), console),
                    given.file,
                    console),
                console));
    Race race =
        Race.of(posed).withTime(Duration.ofMillis((long) (1000 * seconds))).withNodes(tuning.nodes);
    race = threads.length == 0 ? race.withThreadsUpToCores() : race.withThreads(threads);
    for (String chain : chains.isEmpty() ? builtInChains(posed) : chains) {
      race = race.withChain(chain, ChainSyntax.parse(chain, tuning::search, tuning::refiner));
    }
    tuning.noteUnused(console);
    console.working("racing");
    List<Race.Result> results = race.run();
    FitWriter.of(format).writeRace(results, console.out());
    Remarks.timeScales(posed, console);
    posed.notices().forEach(console::notice);
    if (trace != null) {
      OutputFile.at(trace)
          .write(
              out ->
                  FitWriter.of(Format.CSV)
                      .writeTraces(results, new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    }
    if (plot != null) {
      OutputPaths.draw(Plot.ofRace(results), plot);
    }
    if (timePlot != null) {
      OutputPaths.draw(Plot.ofRaceTimes(results), timePlot);
    }
    return results.stream().allMatch(result -> result.trace().isPresent())
        ? Main.FITTED
        : Main.NOT_FITTED;
  }

  private static List<String> builtInChains(Problem problem) {
    List<Unknown> nonlinear = Projector.of(problem).nonlinear();
    List<String> chains = new ArrayList<>(List.of("auto+varpro", "auto:lm+lm"));
    if (nonlinear.stream()
        .allMatch(
            p ->
                p.range().isPresent()
                    || Double.isFinite(p.bounds().upper() - p.bounds().lower()))) {
      chains.addAll(List.of("tac", "tac+gn", "tac+lm", "tac+varpro"));
    }
    if (nonlinear.stream().allMatch(p -> p.start().isPresent())) {
      chains.addAll(List.of("none+gn", "none+lm", "none+varpro"));
    }
    return chains;
  }
}
