package io.tacfit.bench.speed;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.StartSearch;
import io.tacfit.examples.PaperExample;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.GaussNewton;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.VarPro;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Searches and refiners in every useful combination, on one thread. */
@State(Scope.Benchmark)
public class ChainBenchmark {
  @Param({"2", "3", "4"})
  public String example = "2";

  @Param({"tac", "tac+gn", "tac+lm", "tac+varpro", "auto", "naive+gn", "naive+lm", "naive+varpro"})
  public String chain = "tac";

  private Fitter fitter;
  private Problem problem;

  @Setup
  public void prepare() {
    PaperExample paper = PaperExample.named(example);
    Refiner refiner =
        switch (chain.substring(chain.indexOf('+') + 1)) {
          case "gn" -> new GaussNewton();
          case "lm" -> new LevenbergMarquardt();
          case "varpro" -> new VarPro();
          default -> Refiner.none();
        };
    if (chain.equals("auto")) {
      fitter = Fitters.standard();
      problem = paper.formula().on(paper.table());
    } else if (chain.startsWith("tac")) {
      fitter = new Fitter(paper.search(), refiner);
      problem = paper.withRanges();
    } else {
      fitter = new Fitter(new StartSearch(), refiner);
      problem = paper.withNaiveStart();
    }
  }

  @Benchmark
  public Fit fit() {
    return fitter.withThreads(1).fit(problem);
  }
}
