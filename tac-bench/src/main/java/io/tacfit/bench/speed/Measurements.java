package io.tacfit.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The results of running one benchmark class, each case in a JVM of its own. */
final class Measurements {
  private static final int SECONDS_TO_COMPILE = 6;
  private static final Set<Class<?>> LOOPS_ALONE =
      Set.of(KernelBenchmark.class, QrBenchmark.class, LuBenchmark.class);
  private static final Set<Class<?>> LARGE_DATA =
      Set.of(RowsBenchmark.class, GroupsBenchmark.class);

  private final List<RunResult> results;

  Measurements(Class<?> benchmark, boolean quick, int forks, Map<String, List<String>> parameters)
      throws RunnerException {
    this(benchmark, "\\w+", quick, forks, parameters);
  }

  /** Runs only the methods whose names match a regular expression. */
  Measurements(
      Class<?> benchmark,
      String methods,
      boolean quick,
      int forks,
      Map<String, List<String>> parameters)
      throws RunnerException {
    // Compiling a whole fit takes seconds, and until then it runs several times slower. A quick run
    // therefore saves on everything but the warm-up.
    int warmUp = LOOPS_ALONE.contains(benchmark) ? 1 : SECONDS_TO_COMPILE;
    // The two LUs differ by less than a busy machine moves an average, so single calls are timed.
    Mode mode = benchmark == LuBenchmark.class ? Mode.SampleTime : Mode.AverageTime;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + benchmark.getSimpleName() + "\\.(" + methods + ")$")
            .mode(mode)
            .timeUnit(TimeUnit.MILLISECONDS)
            .forks(quick ? 1 : forks)
            .warmupIterations(warmUp)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(quick ? 3 : 5)
            .measurementTime(TimeValue.milliseconds(quick ? 200 : 400))
            .jvmArgsAppend(
                // Touching the heap beforehand takes seconds for each gigabyte, in every case's
                // JVM.
                LARGE_DATA.contains(benchmark) ? "-Xms2g" : "-Xms384m",
                LARGE_DATA.contains(benchmark) ? "-Xmn680m" : "-Xmn256m",
                "-Xmx2g",
                "-XX:+UseParallelGC",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseTransparentHugePages")
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, values) -> options.param(name, values.toArray(new String[0])));
    results = new ArrayList<>(new Runner(options.build()).run());
  }

  /** Returns the values that a parameter took, in order. */
  List<String> values(String parameter) {
    return results.stream()
        .map(result -> result.getParams().getParam(parameter))
        .distinct()
        .toList();
  }

  /** Returns the median time of a method, given its parameters as {@code name=value}. */
  double milliseconds(String method, String... settings) {
    return find(method, settings).getPrimaryResult().getStatistics().getPercentile(50);
  }

  double megabytesAllocated(String method, String... settings) {
    return Objects.requireNonNull(
                find(method, settings).getSecondaryResults().get("gc.alloc.rate.norm"))
            .getScore()
        / 1e6;
  }

  private RunResult find(String method, String... settings) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith("." + method))
        .filter(
            result ->
                result.getParams().getParamsKeys().stream()
                    .allMatch(
                        key ->
                            List.of(settings)
                                .contains(key + "=" + result.getParams().getParam(key))))
        .findFirst()
        .orElseThrow();
  }
}
