package io.tacfit.bench.speed;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.SearchResult;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.tac.Zoom;
import io.tacfit.examples.PaperExample;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The published algorithm on the paper's examples, statistics included. */
@State(Scope.Benchmark)
public class PaperBenchmark {
  @Param({"1", "2", "3", "4", "5a", "6"})
  public String example = "1";

  @Param("1")
  public int threads;

  private PaperExample paper;
  private Problem problem;

  @Setup
  public void prepare() {
    paper = PaperExample.named(example);
    problem = paper.withRanges();
  }

  @Benchmark
  public Fit search() {
    return new Fitter(paper.search(), Refiner.none()).withThreads(threads).fit(problem);
  }

  @Benchmark
  @Fork(jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
  public Fit withVectors() {
    return search();
  }

  @Benchmark
  public SearchResult plainQr() {
    return Zoom.search(
        BoundProblem.from(problem), new Zoom.Settings(paper.nodes(), paper.tolerance(), 50, false));
  }
}
