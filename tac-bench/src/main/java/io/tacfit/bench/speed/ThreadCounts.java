package io.tacfit.bench.speed;

import io.tacfit.core.internal.fit.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The thread counts to time, and the columns that they get in a table.
 *
 * @param counts ascending, from 1
 * @param cores those of the machine
 */
record ThreadCounts(List<Integer> counts, int cores) {
  private static final int PREDICTED_CORES = 16;

  static ThreadCounts upTo(int cores) {
    return new ThreadCounts(Arrays.stream(Scaling.doublingsTo(cores)).boxed().toList(), cores);
  }

  /** Reads a list such as {@code 2,6}, and adds the 1 that speed-ups are measured against. */
  static ThreadCounts parse(String list, int cores) {
    if (!list.matches("[1-9]\\d{0,2}(,[1-9]\\d{0,2})*")) {
      throw new IllegalArgumentException("--threads takes counts from 1 to 999, as in 1,2,6");
    }
    IntStream given = Arrays.stream(list.split(",", -1)).mapToInt(Integer::parseInt);
    return new ThreadCounts(
        IntStream.concat(IntStream.of(1), given).distinct().sorted().boxed().toList(), cores);
  }

  /** Returns the values for a benchmark's parameter {@code threads}. */
  List<String> values() {
    return counts.stream().map(String::valueOf).toList();
  }

  List<String> titles() {
    List<String> titles = new ArrayList<>(List.of("1 thread, ms"));
    for (int count : counts.subList(1, counts.size())) {
      titles.addAll(List.of(count + " threads, ms", "speed-up", "efficiency"));
    }
    if (widest() > 1) {
      titles.addAll(
          List.of("serial fraction", "predicted speed-up on " + PREDICTED_CORES + " cores"));
    }
    return titles;
  }

  /** Returns a row's cells, given the time for a setting such as {@code threads=2}. */
  List<Double> cells(ToDoubleFunction<String> milliseconds) {
    double serial = milliseconds.applyAsDouble("threads=1");
    List<Double> cells = new ArrayList<>(List.of(serial));
    List<Double> implied = List.of();
    for (int count : counts.subList(1, counts.size())) {
      double time = milliseconds.applyAsDouble("threads=" + count);
      Scaling scaling = new Scaling(1, count, serial / time, cores);
      cells.addAll(List.of(time, scaling.speedUp(), scaling.efficiency()));
      if (count == widest()) {
        implied = List.of(scaling.serialFraction(), scaling.predictedSpeedUp(PREDICTED_CORES));
      }
    }
    cells.addAll(implied);
    return cells;
  }

  /** Returns what to print below a table with these columns. */
  String note() {
    return widest() == 1
        ? ""
        : "\nThe serial fraction is Karp and Flatt's, from "
            + widest()
            + " threads on "
            + cores
            + " cores. The speed-up on "
            + PREDICTED_CORES
            + " cores is Amdahl's prediction\nfrom it, not a measurement. Neither exists without a gain, or with a superlinear one.\n";
  }

  /** Returns the greatest count that has a core for each thread. */
  private int widest() {
    return counts.stream().filter(count -> count <= cores).reduce(1, Math::max);
  }
}
