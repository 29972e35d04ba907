package io.tacfit.bench.speed;

import io.tacfit.bench.nist.NistProblem;
import io.tacfit.core.Fit;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The automatic search on NIST's problems, from the folder in the property tacfit.nist. */
@State(Scope.Benchmark)
public class NistBenchmark {
  @Param("Misra1a")
  public String name = "";

  private NistProblem nist;

  @Setup
  public void prepare() throws IOException {
    nist = NistProblem.read(Path.of(System.getProperty("tacfit.nist")), name);
  }

  @Benchmark
  public Fit fit() {
    return Fitters.standard().withThreads(1).fit(nist.formula().on(nist.table()));
  }
}
