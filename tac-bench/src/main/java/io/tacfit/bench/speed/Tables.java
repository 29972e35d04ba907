package io.tacfit.bench.speed;

import io.tacfit.bench.nist.NistProblem;
import io.tacfit.core.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks and prints the tables of docs/performance.md. */
public final class Tables {
  private static final List<String> SECTIONS =
      List.of(
          "peer", "jobs", "nist", "paper", "chains", "grid", "rows", "groups", "kernels", "qr",
          "lu");

  /** Seconds that nlstac 0.2.0 took on one core of the machine that the documentation names. */
  private static final Map<String, Double> NLSTAC =
      Map.of("1", 0.11, "2", 1.8, "3", 601.0, "4", 1.8, "5a", 12.0, "6", 68.0);

  private final boolean quick;

  private Tables(boolean quick) {
    this.quick = quick;
  }

  public static void main(String[] args) throws RunnerException, IOException {
    List<String> wanted = new ArrayList<>(List.of(args));
    Tables tables = new Tables(wanted.remove("--quick"));
    if (!SECTIONS.containsAll(wanted)) {
      System.err.println("the sections are " + Words.list(SECTIONS));
      System.exit(2);
    }
    for (String section : wanted.isEmpty() ? SECTIONS : wanted) {
      System.out.println("\n### " + section + "\n");
      switch (section) {
        case "peer" -> tables.peer();
        case "jobs" -> tables.jobs();
        case "nist" -> tables.nist();
        case "paper" -> tables.paper();
        case "chains" -> tables.chains();
        case "grid" -> tables.grid();
        case "rows" -> tables.rows();
        case "groups" -> tables.groups();
        case "kernels" -> tables.kernels();
        case "qr" -> tables.qr();
        default -> tables.lu();
      }
    }
  }

  private Measurements run(Class<?> benchmark) throws RunnerException {
    // A speed-up is a ratio of two JVMs, which compile the same code differently.
    boolean ratio = benchmark == GridBenchmark.class || benchmark == GroupsBenchmark.class;
    return new Measurements(benchmark, quick, ratio ? 2 : 1, Map.of());
  }

  private void peer() throws RunnerException {
    Measurements times = run(PeerBenchmark.class);
    PeerBenchmark peer = new PeerBenchmark();
    double theirs = times.milliseconds("commonsMath");
    double ours = times.milliseconds("automatic");
    header("fitter", "ms", "against Commons Math", "SSR");
    row("Commons Math, good start", theirs, 1.0, Words.number(peer.commonsMath(), 9));
    row("tacfit, no start", ours, ours / theirs, Words.number(peer.automatic(), 9));
  }

  private void jobs() throws RunnerException {
    Measurements times = run(JobBenchmark.class);
    header(
        "job",
        "curves",
        "tacfit, ms",
        "Commons Math, ms",
        "against Commons Math",
        "fits better",
        "fits worse");
    for (String name : times.values("name")) {
      JobBenchmark job = new JobBenchmark();
      job.name = name;
      job.prepare();
      double ours = times.milliseconds("automatic", "name=" + name);
      double theirs = times.milliseconds("commonsMath", "name=" + name);
      double[] ourSums = job.automatic();
      double[] theirSums = job.commonsMath();
      row(
          name,
          job.curves(),
          ours,
          theirs,
          ours / theirs,
          lower(ourSums, theirSums),
          lower(theirSums, ourSums));
    }
  }

  private static long lower(double[] these, double[] those) {
    return IntStream.range(0, these.length).filter(i -> these[i] * (1 + 1e-6) < those[i]).count();
  }

  private void nist() throws RunnerException {
    if (!Files.isDirectory(Path.of(System.getProperty("tacfit.nist")))) {
      System.out.println("Skipped: set TACFIT_NIST to the folder of NIST's .dat files.");
      return;
    }
    Measurements times =
        new Measurements(NistBenchmark.class, quick, 1, Map.of("name", NistProblem.names()));
    List<String> names = new ArrayList<>(NistProblem.names());
    names.sort(Comparator.comparingDouble(name -> times.milliseconds("fit", "name=" + name)));
    double[] sorted =
        names.stream().mapToDouble(name -> times.milliseconds("fit", "name=" + name)).toArray();
    header("problem", "ms");
    row("fastest, " + names.get(0), sorted[0]);
    row("median, " + names.get(sorted.length / 2), sorted[sorted.length / 2]);
    row("slowest, " + names.get(sorted.length - 1), sorted[sorted.length - 1]);
    row("all " + sorted.length, Arrays.stream(sorted).sum());
  }

  private void paper() throws RunnerException {
    Measurements times = run(PaperBenchmark.class);
    header(
        "example",
        "one thread, ms",
        "two threads, ms",
        "plain QR, ms",
        "times plain QR",
        "times nlstac",
        "one thread with vectors, ms",
        "times nlstac");
    for (String example : times.values("example")) {
      double serial = times.milliseconds("serial", "example=" + example);
      double plain = times.milliseconds("plainQr", "example=" + example);
      double vector = times.milliseconds("withVectors", "example=" + example);
      double nlstac = 1000 * Objects.requireNonNull(NLSTAC.get(example));
      row(
          example,
          serial,
          times.milliseconds("parallel", "example=" + example),
          plain,
          plain / serial,
          nlstac / serial,
          vector,
          nlstac / vector);
    }
  }

  private void chains() throws RunnerException {
    Measurements times = run(ChainBenchmark.class);
    header("chain", "example 2, ms", "SSR", "example 3, ms", "SSR", "example 4, ms", "SSR");
    for (String chain : times.values("chain")) {
      List<Object> cells = new ArrayList<>(List.of(chain));
      for (String example : times.values("example")) {
        ChainBenchmark benchmark = new ChainBenchmark();
        benchmark.chain = chain;
        benchmark.example = example;
        benchmark.prepare();
        cells.add(times.milliseconds("fit", "chain=" + chain, "example=" + example));
        cells.add(Words.number(benchmark.fit().statistics().ssr()));
      }
      row(cells.toArray());
    }
  }

  private void grid() throws RunnerException, IOException {
    Measurements times = run(GridBenchmark.class);
    header("exponentials", "nodes", "one thread, ms", "two threads, ms", "speed-up");
    for (String exponentials : times.values("exponentials")) {
      for (String nodes : times.values("nodes")) {
        double serial =
            times.milliseconds(
                "search", "exponentials=" + exponentials, "nodes=" + nodes, "threads=1");
        double parallel =
            times.milliseconds(
                "search", "exponentials=" + exponentials, "nodes=" + nodes, "threads=2");
        row(exponentials, nodes, serial, parallel, serial / parallel);
      }
    }
    Path chart = Path.of(System.getProperty("tacfit.chart"));
    GridChart.draw(times, chart);
    System.out.println("\nThe chart is in " + chart.normalize());
  }

  private void rows() throws RunnerException {
    Measurements times = run(RowsBenchmark.class);
    header("rows", "ms", "MB allocated");
    for (String rows : times.values("rows")) {
      row(
          rows,
          times.milliseconds("fit", "rows=" + rows),
          times.megabytesAllocated("fit", "rows=" + rows));
    }
  }

  private void groups() throws RunnerException {
    Measurements times = run(GroupsBenchmark.class);
    header("groups", "one thread, ms", "two threads, ms", "speed-up", "MB allocated");
    for (String groups : times.values("groups")) {
      double serial = times.milliseconds("fit", "groups=" + groups, "threads=1");
      double parallel = times.milliseconds("fit", "groups=" + groups, "threads=2");
      row(
          groups,
          serial,
          parallel,
          serial / parallel,
          times.megabytesAllocated("fit", "groups=" + groups, "threads=1"));
    }
  }

  private void kernels() throws RunnerException {
    Measurements times = run(KernelBenchmark.class);
    header("kernel", "scalar, ns", "vector, ns", "speed-up");
    for (String kernel : List.of("exp", "log", "pow", "sin", "cos", "dot", "axpy")) {
      double scalar = 1e6 * times.milliseconds(kernel, "kind=scalar");
      double vector = 1e6 * times.milliseconds(kernel, "kind=vector");
      row(kernel, scalar, vector, scalar / vector);
    }
    row("Math.exp", 1e6 * times.milliseconds("jdkExp", "kind=scalar"), "", "");
  }

  private void qr() throws RunnerException {
    Measurements times = run(QrBenchmark.class);
    header("columns", "ours, ms", "EJML, ms", "speed-up");
    for (String width : times.values("width")) {
      double ours = times.milliseconds("ours", "width=" + width);
      double ejml = times.milliseconds("ejml", "width=" + width);
      row(width, ours, ejml, ejml / ours);
    }
  }

  private void lu() throws RunnerException {
    Measurements times = run(LuBenchmark.class);
    header("rows", "ours, ns", "EJML, ns", "speed-up");
    for (String size : times.values("size")) {
      double ours = 1e6 * times.milliseconds("ours", "size=" + size);
      double ejml = 1e6 * times.milliseconds("ejml", "size=" + size);
      row(size, ours, ejml, ejml / ours);
    }
  }

  private static void header(String... titles) {
    System.out.println(
        "| " + String.join(" | ", titles) + " |\n" + "|---".repeat(titles.length) + "|");
  }

  private static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? Words.number(number, 3) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }
}
