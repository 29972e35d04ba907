package io.tacfit.ode;

import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The times at which the rates jump or have a corner, such as the end of an infusion. No step may
 * span one: its error would be large, and a short pulse could be missed altogether. Immutable.
 */
final class Switches {
  /**
   * The points at which a switch is looked at, over all the time and in each stretch between
   * others.
   */
  private static final int LOOKS = 64;

  private static final int LOOKS_IN_STRETCH = 3;
  private static final int CLOSER = 4;
  private static final double GOLDEN = 0.6180339887498949;
  private static final int MOST = 5_000;

  /** For each, what changes value where it switches. Inner ones come first. */
  private final List<Tape> signals = new ArrayList<>();

  /**
   * Whether the rates jump at a place that moves with the parameters, which sensitivities do not
   * see.
   */
  final boolean jumpsMove;

  /**
   * What changes value where the rates jump as a state passes some value. The steps must find those
   * times.
   */
  final List<Node> jumpsByStates = new ArrayList<>();

  /**
   * What changes sign where they have a corner at such a place, or a pole, which a long step could
   * leap.
   */
  final List<Node> cornersByStates = new ArrayList<>();

  /** Whether the rates use the time other than in a comparison. */
  final boolean isForced;

  Switches(Dynamics system, List<Node> rates) {
    Graph graph = system.graph();
    Set<Node> timed = new HashSet<>(Set.of(system.time()));
    Set<Node> smoothlyTimed = new HashSet<>(timed);
    boolean moving = false;

    for (Node part : Node.partsOf(rates)) {
      boolean jumps = jumps(part.op());
      if (part.arguments().stream().anyMatch(timed::contains)) {
        timed.add(part);
      }
      if (!jumps && part.arguments().stream().anyMatch(smoothlyTimed::contains)) {
        smoothlyTimed.add(part);
      }
      boolean ofStates = system.states().stream().anyMatch(state -> part.uses(state.index()));
      moving |= jumps && part.hasParameters() && (ofStates || timed.contains(part));
      Node signal =
          switch (part.op()) {
            case ABS -> graph.apply(Op.LESS, part.first(), graph.zero);
            case PMIN, PMAX -> graph.apply(Op.LESS, part.first(), part.second());
            default -> jumps ? part : null;
          };
      if (jumps && ofStates) {
        jumpsByStates.add(part);
      } else if (signal != null && ofStates) {
        cornersByStates.add(
            part.op() == Op.ABS ? part.first() : graph.subtract(part.first(), part.second()));
      } else if (part.op() == Op.DIVIDE
          && system.states().stream().anyMatch(state -> part.second().uses(state.index()))) {
        cornersByStates.add(part.second());
      }
      if (signal != null && timed.contains(part) && !ofStates) {
        signals.add(new Tape(List.of(system.time()), List.of(signal)));
      }
    }
    jumpsMove = moving;

    isForced = rates.stream().anyMatch(smoothlyTimed::contains);
  }

  private static boolean jumps(Op op) {
    return op == Op.LESS || op == Op.LESS_OR_EQUAL || op == Op.SIGN || op.isStaircase();
  }

  /** Returns the last time before each switch, in order; null if they are too many. */
  double @Nullable [] between(double start, double end, double[] theta, double[][] x, int row) {
    if (signals.isEmpty()) {
      return new double[0];
    }
    NavigableSet<Double> found = new TreeSet<>();
    for (Tape signal : signals) {
      double[] registers = signal.prepare(theta, x, row);
      DoubleUnaryOperator value =
          time -> {
            registers[0] = time;
            signal.run(registers);
            return registers[signal.results[0]];
          };
      int allLooks = looksFor(value, start, end);
      double from = start;
      for (double to : Stream.concat(found.stream(), Stream.of(end)).toList()) {
        int looks = Math.max(LOOKS_IN_STRETCH, (int) (allLooks * (to - from) / (end - start)));
        for (int i = 0; i < looks && from < to; i++) {
          locate(
              value,
              from + (to - from) * i / looks,
              i + 1 == looks ? to : from + (to - from) * (i + 1) / looks,
              end - start,
              found);
        }
        from = after(to, end - start);
      }
    }
    return found.size() >= MOST ? null : found.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Looks ever closer at a signal that keeps switching, until that shows no more. */
  private static int looksFor(DoubleUnaryOperator value, double start, double end) {
    int looks = LOOKS;
    for (int seen = 2; looks < CLOSER * MOST; looks *= CLOSER) {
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

  /** Returns a time that is surely on the other side of a switch. */
  static double after(double time, double span) {
    return time + 2 * resolution(time, span);
  }

  private static double resolution(double time, double span) {
    return Math.ulp(Math.abs(time) + 1e-3 * span);
  }

  private static void locate(
      DoubleUnaryOperator value, double from, double to, double span, Set<Double> found) {
    double last = value.applyAsDouble(to);
    for (double low = from; low < to && found.size() < MOST; low = after(low, span)) {
      double first = value.applyAsDouble(low);
      if (first == last || Double.isNaN(first + last)) {
        return;
      }
      for (double high = to; high - low > resolution(low, span); ) {
        double middle = low + (high - low) / 2;
        boolean same = value.applyAsDouble(middle) == first;
        low = same ? middle : low;
        high = same ? high : middle;
      }
      found.add(low);
    }
  }
}
