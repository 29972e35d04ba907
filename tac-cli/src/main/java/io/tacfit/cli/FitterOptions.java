package io.tacfit.cli;

import io.tacfit.core.fit.Fitter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the search and the refiner. */
final class FitterOptions {
  @Option(
      names = "--search",
      paramLabel = "NAME",
      description = "auto (default), tac (the published algorithm), none, or a plug-in's name.")
  String search = "auto";

  @Option(
      names = "--refiner",
      paramLabel = "NAME",
      description = "varpro (default), lm, gn, none, or a plug-in's name.")
  String refiner = "varpro";

  @Mixin TuningOptions tuning = new TuningOptions();

  @Option(names = "--threads", paramLabel = "T", description = "The most threads (all cores).")
  @Nullable Integer threads;

  Fitter fitter(Console console) {
    Fitter fitter =
        new Fitter(tuning.search(search), tuning.refiner(refiner)).withProgress(console.progress());
    tuning.noteUnused(console);
    return threads == null ? fitter : fitter.withThreads(threads);
  }
}
