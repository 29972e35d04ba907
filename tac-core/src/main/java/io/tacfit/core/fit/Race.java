package io.tacfit.core.fit;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Trace;
import io.tacfit.core.internal.fit.Scaling;
import io.tacfit.core.search.TacSearch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares chains of a search and a refiner, thread counts and grid sizes, on one problem.
 *
 * <pre>{@code
 * List<Race.Result> results = Race.of(problem)
 *     .withChain("tac+gn", new Fitter(TacSearch.standard(), new GaussNewton()))
 *     .withChain("auto+varpro", Fitters.standard())
 *     .withNodes(10, 20, 50)
 *     .withThreadsUpToCores()
 *     .run();
 * }</pre>
 *
 * <p>All entries are first run unmeasured, to warm the JVM up, and are then timed in turns, so that
 * a busy spell of the machine hits them alike. A time is that of a whole fit, with its errors and
 * warnings. Immutable and thread-safe; the {@code with} methods throw {@link InputException} for a
 * value out of range.
 */
public final class Race {
  /**
   * One chain, with one grid size, on one number of threads. A figure that does not exist is NaN.
   */
  public static final class Result {
    private final String chain;
    private final OptionalInt nodes;
    private final int threads;
    private final @Nullable Trace trace;
    private final @Nullable String error;
    private final double[] seconds;
    private final Scaling scaling;

    private Result(Entry entry, Entry first) {
      chain = entry.chain;
      nodes = entry.nodes;
      threads = entry.threads;
      trace = entry.trace;
      error = entry.error;
      seconds = entry.sorted();
      scaling =
          new Scaling(
              first.threads,
              threads,
              quantile(first.sorted(), 0.5) / quantile(seconds, 0.5),
              cores());
    }

    /** Returns the chain's name. */
    public String chain() {
      return chain;
    }

    /** Returns the nodes on each axis of its grid, if {@link Race#withNodes} set them. */
    public OptionalInt nodes() {
      return nodes;
    }

    /** Returns the most threads that it could use. */
    public int threads() {
      return threads;
    }

    /** Returns the fit and its evaluations, unless there is an error. */
    public Optional<Trace> trace() {
      return Optional.ofNullable(trace);
    }

    /** Returns why the chain could not fit the problem, unless it could. */
    public Optional<String> error() {
      return Optional.ofNullable(error);
    }

    /** Returns the number of timed runs. */
    public int runs() {
      return seconds.length;
    }

    /** Returns a quantile of the runs' times in seconds: 0.5 for the median, 0 for the fastest. */
    public double seconds(double share) {
      return quantile(seconds, share);
    }

    /** Returns this chain's median time on the first thread count, over its median on this one. */
    public double speedUp() {
      return scaling.speedUp();
    }

    /** Returns the speed-up as a share of the ideal one, the ratio of the two thread counts. */
    public double efficiency() {
      return scaling.efficiency();
    }

    /**
     * Returns the share of serial work at which Amdahl's law gives this speed-up: against one
     * thread, the Karp-Flatt metric. It is NaN for the first thread count, where more threads
     * gained nothing or more than the ideal, and with more threads than the machine has cores.
     */
    public double serialFraction() {
      return scaling.serialFraction();
    }

    /**
     * Returns the speed-up over one thread that the serial fraction predicts on so many cores. It
     * is no measurement, and leaves out every cost that grows with the threads.
     */
    public double predictedSpeedUp(int cores) {
      return scaling.predictedSpeedUp(cores);
    }

    private static double quantile(double[] sorted, double share) {
      if (sorted.length == 0 || !(share >= 0 && share <= 1)) {
        return Double.NaN;
      }
      double position = share * (sorted.length - 1);
      int below = (int) position;
      return sorted[below]
          + (position - below) * (sorted[(int) Math.ceil(position)] - sorted[below]);
    }
  }

  private static final class Entry {
    final String chain;
    final OptionalInt nodes;
    final int threads;
    final Fitter fitter;
    final List<Double> seconds = new ArrayList<>();
    @Nullable Trace trace;
    @Nullable String error;

    Entry(String chain, OptionalInt nodes, int threads, Fitter fitter) {
      this.nodes = nodes;
      this.chain = chain;
      this.threads = threads;
      this.fitter = fitter.withThreads(threads);
    }

    double[] sorted() {
      return seconds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }
  }

  /** Each entry's time is spent in so many turns, and each turn has at least one run. */
  private static final int TURNS = 5;

  private final Problem problem;
  private final Map<String, Fitter> chains;
  private final List<Integer> nodes;
  private final List<Integer> threads;
  private final Duration time;

  private Race(
      Problem problem,
      Map<String, Fitter> chains,
      List<Integer> nodes,
      List<Integer> threads,
      Duration time) {
    this.problem = problem;
    this.chains = chains;
    this.nodes = nodes;
    this.threads = threads;
    this.time = time;
  }

  /** Starts a race with no chains, on one thread, with a second for each entry. */
  public static Race of(Problem problem) {
    return new Race(problem, Map.of(), List.of(), List.of(1), Duration.ofSeconds(1));
  }

  /** Adds a chain, under a name of its own. */
  public Race withChain(String name, Fitter fitter) {
    Map<String, Fitter> more = new LinkedHashMap<>(chains);
    if (more.put(name, fitter) != null) {
      throw new InputException("the chain " + name + " is given twice");
    }
    return new Race(problem, more, nodes, threads, time);
  }

  /** Sets the thread counts that each chain runs on. Speed-ups are measured against the first. */
  public Race withThreads(int... counts) {
    if (counts.length == 0) {
      throw new InputException("a race needs at least one thread count");
    }
    return new Race(problem, chains, nodes, distinct(counts), time);
  }

  /** Sets the thread counts to 1, 2, 4 and so on, ending with this machine's number of cores. */
  public Race withThreadsUpToCores() {
    return withThreads(Scaling.doublingsTo(cores()));
  }

  /**
   * Runs each chain whose search is a {@link TacSearch} with each of these numbers of nodes on an
   * axis. With none, each keeps its own.
   */
  public Race withNodes(int... counts) {
    for (int count : counts) {
      if (count < 2) {
        throw new InputException("the grid needs at least 2 nodes on an axis, not " + count);
      }
    }
    return new Race(problem, chains, distinct(counts), threads, time);
  }

  private static List<Integer> distinct(int[] counts) {
    return Arrays.stream(counts).distinct().boxed().toList();
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /**
   * Sets about how long each entry is timed for, in at least five runs. It warms up as long again.
   */
  public Race withTime(Duration each) {
    if (each.isNegative() || each.toDays() > 0) {
      throw new InputException("the time for each entry must be from zero to under a day");
    }
    return new Race(problem, chains, nodes, threads, each);
  }

  /**
   * Returns a result for each chain, grid size and thread count, in the order given. A chain that
   * cannot fit the problem carries its error, and the others go on.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public List<Result> run() {
    List<Entry> entries = entries();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Entry first = entries.get(i - i % threads.size());
      try {
        entry.trace = first.trace == null ? entry.fitter.trace(problem) : first.trace;
      } catch (InputException | NoFitException e) {
        entry.error = e.getMessage();
      }
    }
    List<Entry> running = entries.stream().filter(entry -> entry.trace != null).toList();
    for (Entry entry : running) {
      repeat(entry, time);
      entry.seconds.clear();
    }
    for (int turn = 0; turn < TURNS; turn++) {
      running.forEach(entry -> repeat(entry, time.dividedBy(TURNS)));
    }
    return IntStream.range(0, entries.size())
        .mapToObj(i -> new Result(entries.get(i), entries.get(i - i % threads.size())))
        .toList();
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    chains.forEach(
        (name, fitter) -> {
          if (fitter.search() instanceof TacSearch grid && !nodes.isEmpty()) {
            for (int size : nodes) {
              Fitter sized = fitter.withGrid(grid.withNodes(size));
              threads.forEach(
                  count -> entries.add(new Entry(name, OptionalInt.of(size), count, sized)));
            }
          } else {
            threads.forEach(
                count -> entries.add(new Entry(name, OptionalInt.empty(), count, fitter)));
          }
        });
    return entries;
  }

  private void repeat(Entry entry, Duration span) {
    long began = System.nanoTime();
    long now;
    do {
      long start = System.nanoTime();
      entry.fitter.fit(problem);
      now = System.nanoTime();
      entry.seconds.add((now - start) / 1e9);
    } while (now - began < span.toNanos());
  }
}
