package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.refine.GaussNewton;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.Plugins;
import io.tacfit.refine.VarPro;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that tune a search or a refiner, whichever command names those. */
final class TuningOptions {
  @Option(
      names = "--effort",
      paramLabel = "N",
      description = "Make the automatic search N times as persistent.")
  @Nullable Integer effort;

  @Option(
      names = "--descent",
      paramLabel = "NAME",
      description = "The refiner for the automatic search's own descents.")
  @Nullable String descent;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      split = ",",
      description = "For tac: nodes on each axis (10); bench compares a list, as in 10,20,50.")
  int[] nodes = {};

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "For tac: the relative tolerance (1e-4).")
  @Nullable Double tolerance;

  @Option(names = "--max-iter", paramLabel = "M", description = "For tac: the most rounds (50).")
  @Nullable Integer maxIterations;

  @Option(
      names = "--refiner-tol",
      paramLabel = "T",
      description = "For varpro, lm and gn: the relative offset to stop at.")
  @Nullable Double refinerTolerance;

  @Option(
      names = "--refiner-max-iter",
      paramLabel = "M",
      description = "For varpro, lm and gn: the most iterations.")
  @Nullable Integer refinerIterations;

  private boolean tunedAuto;
  private boolean tunedTac;
  private boolean tunedRefiner;

  /** Refuses a list of grid sizes, which only a race can use. */
  void checkOneGrid() {
    if (nodes.length > 1) {
      throw new InputException("--nodes takes one number here; tacfit bench compares several");
    }
  }

  Search search(String name) {
    TacSearch tac = TacSearch.standard();
    tac = nodes.length == 0 ? tac : tac.withNodes(nodes[0]);
    tac = tolerance == null ? tac : tac.withTolerance(tolerance);
    tac = maxIterations == null ? tac : tac.withMaxIterations(maxIterations);
    Search search = Plugins.search(name);
    if (search instanceof AutoSearch auto) {
      tunedAuto = true;
      AutoSearch persistent = effort == null ? auto : auto.withEffort(effort);
      return descent == null ? persistent : persistent.withDescent(refiner(descent));
    }
    if (search instanceof TacSearch
        && (nodes.length > 0 || tolerance != null || maxIterations != null)) {
      tunedTac = true;
      return tac;
    }
    return search;
  }

  Refiner refiner(String name) {
    Refiner refiner = Plugins.refiner(name);
    if (refiner instanceof VarPro varpro) {
      return tuned(varpro, VarPro::withTolerance, VarPro::withMaxIterations);
    }
    if (refiner instanceof LevenbergMarquardt lm) {
      return tuned(lm, LevenbergMarquardt::withTolerance, LevenbergMarquardt::withMaxIterations);
    }
    return refiner instanceof GaussNewton gn
        ? tuned(gn, GaussNewton::withTolerance, GaussNewton::withMaxIterations)
        : refiner;
  }

  private <T extends Refiner> T tuned(
      T refiner, BiFunction<T, Double, T> withTolerance, BiFunction<T, Integer, T> withIterations) {
    tunedRefiner = true;
    T tolerant =
        refinerTolerance == null ? refiner : withTolerance.apply(refiner, refinerTolerance);
    return refinerIterations == null ? tolerant : withIterations.apply(tolerant, refinerIterations);
  }

  /** Names the options that applied to none of the searches and refiners asked for so far. */
  void noteUnused(Console console) {
    if (!tunedTac && (nodes.length > 0 || tolerance != null || maxIterations != null)) {
      console.notice("--nodes, --tol and --max-iter apply only to --search tac");
    }
    if (!tunedAuto && effort != null) {
      console.notice("--effort applies only to --search auto");
    }
    if (!tunedAuto && descent != null) {
      console.notice("--descent applies only to --search auto");
    }
    if (!tunedRefiner && (refinerTolerance != null || refinerIterations != null)) {
      console.notice("--refiner-tol and --refiner-max-iter apply only to varpro, lm and gn");
    }
  }
}
