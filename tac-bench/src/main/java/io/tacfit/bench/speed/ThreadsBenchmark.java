package io.tacfit.bench.speed;

import io.tacfit.bench.nist.NistProblem;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Intervals;
import io.tacfit.examples.PaperExample;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * What threads gain within one problem: in the automatic search, the grid and profile intervals.
 */
@State(Scope.Benchmark)
public class ThreadsBenchmark {
  /** The one job that needs the folder in the property tacfit.nist. */
  static final String NIST_JOB = "auto-Gauss2";

  static final List<String> JOBS =
      List.of(
          "auto-example3",
          NIST_JOB,
          "auto-influenza",
          "tac-example3",
          "tac-example6",
          "profile-example3");

  private static final String EPIDEMIC =
      "dS/dday = -beta*S*I/763; dI/dday = beta*S*I/763 - g*I; S(0) = 762; I(0) = 1; inbed ~ I";

  @Param("auto-example3")
  public String job = "";

  @Param("1")
  public int threads;

  private Supplier<Object> work;

  @Setup
  public void prepare() throws IOException {
    PaperExample peaks = PaperExample.named("3");
    work =
        switch (job) {
          case "auto-example3" -> automatic(peaks.formula(), peaks.table());
          case NIST_JOB -> {
            NistProblem nist =
                NistProblem.read(Path.of(System.getProperty("tacfit.nist")), "Gauss2");
            yield automatic(nist.formula(), nist.table());
          }
          case "auto-influenza" -> automatic(Formula.parse(EPIDEMIC), influenza());
          case "tac-example3" -> grid(peaks);
          case "tac-example6" -> grid(PaperExample.named("6"));
          case "profile-example3" -> {
            Fit fit =
                Fitters.standard().withThreads(threads).fit(peaks.formula().on(peaks.table()));
            yield () -> Intervals.profile(fit, 0.95);
          }
          default -> throw new IllegalArgumentException("no job is named " + job);
        };
  }

  @Benchmark
  public Object run() {
    return work.get();
  }

  private Supplier<Object> automatic(Formula formula, Table table) {
    Fitter fitter = Fitters.standard().withThreads(threads);
    Problem problem = formula.on(table);
    return () -> fitter.fit(problem);
  }

  private Supplier<Object> grid(PaperExample example) {
    Fitter fitter = new Fitter(example.search(), Refiner.none()).withThreads(threads);
    Problem problem = example.withRanges();
    return () -> fitter.fit(problem);
  }

  private static Table influenza() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(PaperExample.class.getResourceAsStream("data/influenza.csv"))) {
      return TableReader.standard().read(in, "influenza");
    }
  }
}
