package io.tacfit.bench.speed;

import io.tacfit.bench.nist.NistProblem;
import io.tacfit.core.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks and prints the tables of docs/performance.md. */
public final class Tables {
  private static final List<String> SECTIONS =
      List.of(
          "peer", "jobs", "nist", "paper", "chains", "threads", "grid", "rows", "groups", "kernels",
          "qr", "lu");

  /** Seconds that nlstac 0.2.0 took on one core of the machine that the documentation names. */
  private static final Map<String, Double> NLSTAC =
      Map.of("1", 0.11, "2", 1.8, "3", 601.0, "4", 1.8, "5a", 12.0, "6", 68.0);

  private final boolean quick;
  private final ThreadCounts threads;

  private Tables(boolean quick, ThreadCounts threads) {
    this.quick = quick;
    this.threads = threads;
  }

  public static void main(String[] args) throws RunnerException, IOException {
    List<String> wanted = new ArrayList<>(List.of(args));
    Tables tables = new Tables(wanted.remove("--quick"), takeThreads(wanted));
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
        case "threads" -> tables.threads();
        case "grid" -> tables.grid();
        case "rows" -> tables.rows();
        case "groups" -> tables.groups();
        case "kernels" -> tables.kernels();
        case "qr" -> tables.qr();
        default -> tables.lu();
      }
    }
  }

  /** Removes {@code --threads LIST} from the arguments, and returns the counts to time. */
  private static ThreadCounts takeThreads(List<String> args) {
    int cores = Runtime.getRuntime().availableProcessors();
    int at = args.indexOf("--threads");
    if (at < 0) {
      return ThreadCounts.upTo(cores);
    }
    args.remove(at);
    try {
      return ThreadCounts.parse(at < args.size() ? args.remove(at) : "", cores);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      throw e;
    }
  }

  private Measurements run(Class<?> benchmark) throws RunnerException {
    return new Measurements(benchmark, quick, 1, Map.of());
  }

  private Measurements runOnThreads(
      Class<?> benchmark, String method, Map<String, List<String>> others) throws RunnerException {
    Map<String, List<String>> parameters = new HashMap<>(others);
    parameters.put("threads", threads.values());
    // A speed-up is a ratio of two JVMs, which compile the same code differently.
    return new Measurements(benchmark, method, quick, 2, parameters);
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

  private static boolean hasNist() {
    return Files.isDirectory(Path.of(System.getProperty("tacfit.nist")));
  }

  private void nist() throws RunnerException {
    if (!hasNist()) {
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
    Measurements times = runOnThreads(PaperBenchmark.class, "search", Map.of());
    Measurements variants =
        new Measurements(PaperBenchmark.class, "plainQr|withVectors", quick, 1, Map.of());
    header(
        "example",
        threads.titles(),
        "plain QR, ms",
        "times plain QR",
        "times nlstac",
        "1 thread with vectors, ms",
        "times nlstac");
    for (String example : times.values("example")) {
      String setting = "example=" + example;
      double serial = times.milliseconds("search", setting, "threads=1");
      double plain = variants.milliseconds("plainQr", setting, "threads=1");
      double vector = variants.milliseconds("withVectors", setting, "threads=1");
      double nlstac = 1000 * Objects.requireNonNull(NLSTAC.get(example));
      row(
          example,
          threads.cells(count -> times.milliseconds("search", setting, count)),
          plain,
          plain / serial,
          nlstac / serial,
          vector,
          nlstac / vector);
    }
    System.out.print(threads.note());
  }

  private void threads() throws RunnerException {
    List<String> jobs = new ArrayList<>(ThreadsBenchmark.JOBS);
    if (!hasNist()) {
      jobs.remove(ThreadsBenchmark.NIST_JOB);
      System.out.println(
          "Gauss2 is skipped: set TACFIT_NIST to the folder of NIST's .dat files.\n");
    }
    Measurements times = runOnThreads(ThreadsBenchmark.class, "run", Map.of("job", jobs));
    header("job", threads.titles());
    for (String job : jobs) {
      row(job, threads.cells(count -> times.milliseconds("run", "job=" + job, count)));
    }
    System.out.print(threads.note());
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
    Measurements times = runOnThreads(GridBenchmark.class, "search", Map.of());
    header("exponentials", "nodes", threads.titles());
    for (String exponentials : times.values("exponentials")) {
      for (String nodes : times.values("nodes")) {
        row(
            exponentials,
            nodes,
            threads.cells(
                count ->
                    times.milliseconds(
                        "search", "exponentials=" + exponentials, "nodes=" + nodes, count)));
      }
    }
    System.out.print(threads.note());
    Path chart = Path.of(System.getProperty("tacfit.chart"));
    GridChart.draw(
        times.values("exponentials"),
        threads.values(),
        times.values("nodes"),
        settings -> times.milliseconds("search", settings),
        chart);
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
    Measurements times = runOnThreads(GroupsBenchmark.class, "fit", Map.of());
    header("groups", threads.titles(), "MB allocated");
    for (String groups : times.values("groups")) {
      row(
          groups,
          threads.cells(count -> times.milliseconds("fit", "groups=" + groups, count)),
          times.megabytesAllocated("fit", "groups=" + groups, "threads=1"));
    }
    System.out.print(threads.note());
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

  private static void header(Object... titles) {
    row(titles);
    System.out.println("|---".repeat(spread(titles).size()) + "|");
  }

  private static void row(Object... cells) {
    System.out.println(spread(cells).stream().collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Returns the text of each column; a list fills several. */
  private static List<String> spread(Object... cells) {
    return Arrays.stream(cells)
        .<Object>flatMap(
            cell -> cell instanceof List<?> several ? several.stream() : Stream.of(cell))
        .map(Tables::text)
        .toList();
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "-" : Words.number(number, 3);
    }
    return cell.toString();
  }
}
