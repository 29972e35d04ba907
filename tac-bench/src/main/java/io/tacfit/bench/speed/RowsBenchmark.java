package io.tacfit.bench.speed;

import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.refine.Fitters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Growth with rows: two exponentials by the automatic search, on one thread. */
@State(Scope.Benchmark)
public class RowsBenchmark {
  @Param({"1000", "10000", "100000", "1000000", "10000000"})
  public int rows;

  private Table table;

  @Setup
  public void prepare() {
    table = Workloads.decays(1, rows, 20, 3, 2, 2, 0.25);
  }

  @Benchmark
  public Fit fit() {
    return Fitters.standard().withThreads(1).fit(Workloads.TWO_DECAYS.on(table));
  }
}
