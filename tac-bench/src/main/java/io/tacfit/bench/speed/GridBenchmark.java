package io.tacfit.bench.speed;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.TacSearch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The paper's experiment on parallelism: sums of exponentials on ever finer grids. */
@State(Scope.Benchmark)
public class GridBenchmark {
  @Param({"2", "3"})
  public int exponentials;

  @Param({"5", "10", "20", "50", "100"})
  public int nodes;

  @Param("1")
  public int threads;

  private Problem problem;

  @Setup
  public void prepare() {
    problem =
        exponentials == 2
            ? Workloads.TWO_DECAYS.on(Workloads.decays(1, 500, 20, 3, 2, 2, 0.25))
            : Workloads.THREE_DECAYS.on(Workloads.decays(1, 500, 20, 3, 2, 2, 0.25, 4, 8));
    for (int term = 1; term <= exponentials; term++) {
      problem = problem.withRange("k" + term, 0.01, 10);
    }
  }

  @Benchmark
  public Fit search() {
    return new Fitter(TacSearch.standard().withNodes(nodes), Refiner.none())
        .withThreads(threads)
        .fit(problem);
  }
}
