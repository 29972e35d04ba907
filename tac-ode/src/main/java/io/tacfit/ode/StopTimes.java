package io.tacfit.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds the times that one experiment's steps must end at. It belongs to one thread. */
final class StopTimes {
  /**
   * The points at which a function is looked at, over all the time and in each stretch between
   * landmarks.
   */
  private static final int LOOKS = 64;

  private static final int LOOKS_IN_STRETCH = 3;
  private static final int CLOSER = 4;
  private static final double GOLDEN = 0.6180339887498949;
  private static final int MOST_STOPS = 200_000;
  static final int MOST_SWITCHES = 5_000;

  /** A stretch is steep if one of its two parts changes so many times more than the other. */
  private static final double LOPSIDED = 50;

  /** The share of a function's size below which a change does not matter. */
  private static final double SLIGHT = 1e-10;

  private final double start;
  private final double end;
  private final long mostLandmarks;

  /** The last time before each switch. */
  private final NavigableSet<Double> switches = new TreeSet<>();

  /** Those, and the other times that every later search looks at. */
  private final NavigableSet<Double> landmarks = new TreeSet<>();

  private final NavigableSet<Double> stops = new TreeSet<>();

  StopTimes(double start, double end, long mostLandmarks) {
    this.mostLandmarks = mostLandmarks;
    this.start = start;
    this.end = end;
  }

  double[] inOrder() {
    double[] times = new double[stops.size()];
    int i = 0;
    for (double stop : stops) {
      times[i++] = stop;
    }
    return times;
  }

  /** Returns the time to go on from, which at a switch is surely on its other side. */
  double after(double time) {
    return switches.contains(time) ? time + 2 * resolution(time) : time;
  }

  boolean hasTooManySwitches() {
    return switches.size() >= MOST_SWITCHES;
  }

  boolean areTooMany() {
    return hasTooManySwitches() || landmarks.size() >= mostLandmarks || stops.size() >= MOST_STOPS;
  }

  /** Notes where a signal changes value, as switches or as mere landmarks. */
  void addChanges(DoubleUnaryOperator signal, boolean areSwitches) {
    for (double[] looks : looksBetweenSwitches(looksFor(signal))) {
      for (int i = 1; i < looks.length; i++) {
        locate(signal, looks[i - 1], looks[i], areSwitches);
      }
    }
  }

  /** Adds stops that close in on each place where a smooth function changes abruptly. */
  void addSteepPlaces(DoubleUnaryOperator shape) {
    for (double[] looks : looksBetweenSwitches(LOOKS)) {
      double[] values = new double[looks.length];
      // Beyond a switch the function may be unused, so its size there is no measure.
      double size = 0;
      for (int i = 0; i < looks.length; i++) {
        values[i] = shape.applyAsDouble(looks[i]);
        size = Double.isFinite(values[i]) ? Math.max(size, Math.abs(values[i])) : size;
      }
      for (int i = 1; i < looks.length; i++) {
        divide(shape, looks[i - 1], values[i - 1], looks[i], values[i], SLIGHT * size);
      }
    }
  }

  private void divide(
      DoubleUnaryOperator shape, double from, double first, double to, double last, double slight) {
    double within = from + GOLDEN * (to - from);
    double value = shape.applyAsDouble(within);
    double more = Math.max(Math.abs(value - first), Math.abs(last - value));
    double less = Math.min(Math.abs(value - first), Math.abs(last - value));
    boolean steep = Double.isFinite(more) && more > slight && more > LOPSIDED * less;
    if (steep && to - from > LOOKS * resolution(to) && !areTooMany()) {
      stops.addAll(List.of(from, within, to));
      divide(shape, from, first, within, value, slight);
      divide(shape, within, value, to, last, slight);
    }
  }

  /** Returns about so many times in all, with every landmark, in an array from switch to switch. */
  private List<double[]> looksBetweenSwitches(int allLooks) {
    List<double[]> all = new ArrayList<>();
    DoubleStream.Builder times = DoubleStream.builder();
    List<Double> ends = new ArrayList<>(landmarks.headSet(end));
    ends.add(end);
    double from = start;
    for (double to : ends) {
      int looks = Math.max(LOOKS_IN_STRETCH, (int) (allLooks * (to - from) / (end - start)));
      for (int i = 0; i < looks && from < to; i++) {
        times.add(from + (to - from) * i / looks);
      }
      if (to == end || switches.contains(to)) {
        all.add(times.add(to).build().toArray());
        times = DoubleStream.builder();
      }
      from = Math.max(from, after(to));
    }
    return all;
  }

  /** Looks ever closer at a signal that keeps switching, until that shows no more. */
  private int looksFor(DoubleUnaryOperator value) {
    int looks = LOOKS;
    for (int seen = 2; looks < CLOSER * Math.min(MOST_SWITCHES, mostLandmarks); looks *= CLOSER) {
      int changes = 0;
      double last = value.applyAsDouble(start);
      for (int i = 0; i < looks; i++) {
        // Even looks could keep step with a period.
        double next =
            value.applyAsDouble(start + (end - start) * (i + (GOLDEN * i * i) % 1) / looks);
        changes += next != last ? 1 : 0;
        last = next;
      }
      if (changes <= seen) {
        break;
      }
      seen = changes;
    }
    return looks;
  }

  private double resolution(double time) {
    return Math.ulp(Math.abs(time) + 1e-3 * (end - start));
  }

  private void locate(DoubleUnaryOperator value, double from, double to, boolean areSwitches) {
    double last = value.applyAsDouble(to);
    for (double low = from; low < to && !areTooMany(); low += 2 * resolution(low)) {
      double first = value.applyAsDouble(low);
      if (first == last || Double.isNaN(first + last)) {
        return;
      }
      for (double high = to; high - low > resolution(low); ) {
        double middle = low + (high - low) / 2;
        boolean same = value.applyAsDouble(middle) == first;
        low = same ? middle : low;
        high = same ? high : middle;
      }
      landmarks.add(low);
      if (areSwitches) {
        switches.add(low);
        stops.add(low);
      }
    }
  }
}
