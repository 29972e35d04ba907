package io.tacfit.cli;

import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.refine.GaussNewton;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.VarPro;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the search and the refiner. Guice starts only for a plug-in's name. */
final class FitterOptions {
  @Option(
      names = "--search",
      paramLabel = "NAME",
      description = "auto (default), tac (the published algorithm) or none.")
  String search = "auto";

  @Option(
      names = "--effort",
      paramLabel = "N",
      description = "Make the automatic search N times as persistent.")
  @Nullable Integer effort;

  @Option(names = "--nodes", paramLabel = "N", description = "For tac: nodes on each axis (10).")
  @Nullable Integer nodes;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "For tac: the relative tolerance (1e-4).")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "M", description = "For tac: the most rounds (50).")
  @Nullable Integer maxIterations;

  @Option(
      names = "--refiner",
      paramLabel = "NAME",
      description = "varpro (default), lm, gn, none, or a plug-in's name.")
  String refiner = "varpro";

  @Option(names = "--threads", paramLabel = "T", description = "The most threads (all cores).")
  @Nullable Integer threads;

  Fitter fitter(Console console) {
    Fitter fitter = new Fitter(search(), refiner()).withProgress(console.progress());
    if (!search.equals("tac") && (nodes != null || tolerance != null || maxIterations != null)) {
      console.notice("--nodes, --tol and --max-iter apply only to --search tac");
    }
    if (!search.equals("auto") && effort != null) {
      console.notice("--effort applies only to --search auto");
    }
    return threads == null ? fitter : fitter.withThreads(threads);
  }

  private Search search() {
    TacSearch tac = TacSearch.standard();
    tac = nodes == null ? tac : tac.withNodes(nodes);
    tac = tolerance == null ? tac : tac.withTolerance(tolerance);
    tac = maxIterations == null ? tac : tac.withMaxIterations(maxIterations);
    return switch (search) {
      case "auto" -> AutoSearch.standard().withEffort(effort == null ? 1 : effort);
      case "tac" -> tac;
      case "none" -> new StartSearch();
      default -> Plugins.search(search);
    };
  }

  private Refiner refiner() {
    return switch (refiner) {
      case "varpro" -> new VarPro();
      case "lm" -> new LevenbergMarquardt();
      case "gn" -> new GaussNewton();
      case "none" -> Refiner.none();
      default -> Plugins.refiner(refiner);
    };
  }
}
