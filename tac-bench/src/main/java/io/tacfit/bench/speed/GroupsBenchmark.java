package io.tacfit.bench.speed;

import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.refine.Fitters;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Growth with groups: one exponential on 64 rows each, by the automatic search. */
@State(Scope.Benchmark)
public class GroupsBenchmark {
  @Param({"200", "2000", "20000"})
  public int groups;

  @Param("1")
  public int threads;

  private Table table;

  @Setup
  public void prepare() {
    table = Workloads.decays(groups, 64, 10, 5, 0.7);
  }

  @Benchmark
  public List<GroupFit> fit() {
    return GroupFits.fit(
        Fitters.standard().withThreads(threads), table, List.of("curve"), Workloads.ONE_DECAY::on);
  }
}
