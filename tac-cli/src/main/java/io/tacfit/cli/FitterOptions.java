package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Proof;
import io.tacfit.core.fit.Fitter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the search and the refiner. */
final class FitterOptions {
  @Option(
      names = "--search",
      paramLabel = "NAME",
      description =
          "auto (default), tac (the published algorithm), prove, none, or a plug-in's name.")
  String search = "auto";

  @Option(
      names = "--refiner",
      paramLabel = "NAME",
      description = "varpro (default), lm, gn, none, or a plug-in's name.")
  String refiner = "varpro";

  @Mixin TuningOptions tuning = new TuningOptions();

  @Option(names = "--threads", paramLabel = "T", description = "The most threads (all cores).")
  @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop each search or proof then, and report the best so far.")
  @Nullable Double seconds;

  @Option(
      names = "--prove",
      description = "Prove that no fit is better by more than the gap, or find one that is.")
  boolean prove;

  @Option(
      names = "--prove-gap",
      paramLabel = "G",
      description = "That gap, as a share of the SSR (0.001); implies --prove.")
  @Nullable Double gap;

  Fitter fitter(Console console) {
    tuning.checkOneGrid();
    Fitter fitter =
        new Fitter(tuning.search(search), tuning.refiner(refiner))
            .withProgress(console.progress())
            .withStopSignal(console.interruption::hasCome);
    if (seconds != null) {
      if (!(seconds > 0 && seconds < 1e9)) {
        throw new InputException(
            "--time-limit takes a number of seconds above zero, not " + seconds);
      }
      fitter = fitter.withTimeLimit(Duration.ofNanos((long) Math.ceil(1e9 * seconds)));
    }
    if (prove || gap != null) {
      fitter = fitter.withProof(gap == null ? Proof.DEFAULT_GAP : gap);
    }
    tuning.noteUnused(console);
    return threads == null ? fitter : fitter.withThreads(threads);
  }
}
