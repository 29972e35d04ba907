package io.tacfit.ode;

import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the rates that jump, have a corner or can change abruptly, as at the end of an
 * infusion or during a flash. A step across such a place would have a large error, or miss a short
 * pulse altogether. Immutable.
 */
final class Switches {
  /** No power up to this one makes a narrow pulse of a wide one. */
  private static final double GENTLE_POWER = 4;

  /** An input that turns more often than once in so many evaluations would stall the steps. */
  private static final int WORK_OF_LANDMARK = 20;

  /** A function of the time that changes value where the rates switch, or else at a landmark. */
  private record Signal(Tape tape, boolean switches, boolean moves) {}

  /** Inner ones come first. */
  private final List<Signal> signals = new ArrayList<>();

  /** The smooth functions of the time that may be steep. */
  private final List<Tape> shapes = new ArrayList<>();

  /** Each switch brings work of its own, and so room for the turns beside it. */
  private final int landmarksOfSwitches;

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
    Derivatives byTime = new Derivatives(graph, system.time());
    Map<Node, Boolean> watched = new LinkedHashMap<>();

    for (Node part : Node.partsOf(rates)) {
      boolean jumps = jumps(part.op());
      if (part.arguments().stream().anyMatch(timed::contains)) {
        timed.add(part);
      }
      if (!jumps && part.arguments().stream().anyMatch(smoothlyTimed::contains)) {
        smoothlyTimed.add(part);
      }
      boolean ofStates = system.usesStates(part);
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
      } else if (part.op() == Op.DIVIDE && system.usesStates(part.second())) {
        cornersByStates.add(part.second());
      }
      if (!timed.contains(part) || ofStates) {
        continue;
      }
      // A pulse lies where an argument turns back or passes zero, which is plain from afar.
      if (signal != null) {
        Node gap = part.arguments().stream().reduce(graph::subtract).orElseThrow();
        watched.putIfAbsent(graph.apply(Op.LESS, byTime.of(gap), graph.zero), false);
        watched.put(signal, true);
      } else if (sharpens(part, smoothlyTimed) && smoothlyTimed.contains(part)) {
        for (Node argument : part.arguments()) {
          watched.putIfAbsent(graph.apply(Op.LESS, byTime.of(argument), graph.zero), false);
          watched.putIfAbsent(graph.apply(Op.LESS, argument, graph.zero), false);
        }
        shapes.add(new Tape(List.of(system.time()), List.of(part)));
      }
    }
    watched.forEach(
        (signal, switches) -> {
          if (Node.partsOf(List.of(signal)).contains(system.time())) {
            signals.add(
                new Signal(
                    new Tape(List.of(system.time()), List.of(signal)),
                    switches,
                    signal.hasParameters()));
          }
        });
    landmarksOfSwitches = watched.containsValue(true) ? 4 * StopTimes.MOST_SWITCHES : 0;
    jumpsMove = moving;
    isForced = rates.stream().anyMatch(smoothlyTimed::contains);
  }

  private static boolean jumps(Op op) {
    return op == Op.LESS || op == Op.LESS_OR_EQUAL || op == Op.SIGN || op.isStaircase();
  }

  /** Returns whether a smooth operation can make an abrupt change of gradual ones. */
  private static boolean sharpens(Node part, Set<Node> timed) {
    return switch (part.op()) {
      case DIVIDE -> timed.contains(part.second());
      case OVER_SQUARES, CALL -> true;
      case POWER -> !(part.second().constant() > 0 && part.second().constant() <= GENTLE_POWER);
      case SIN, COS, IFELSE, SQRT, LOG, LOG2, LOG10 -> false;
      default -> part.op().isFunction();
    };
  }

  /**
   * Returns the times that steps must end at; null if they are too many.
   *
   * @param work the evaluations of the rates that the rows allow
   */
  @Nullable StopTimes between(
      double start, double end, long work, double[] theta, double[][] x, int row) {
    StopTimes stops = new StopTimes(start, end, work / WORK_OF_LANDMARK + landmarksOfSwitches);
    for (int i = 0; i < signals.size() && !stops.areTooMany(); i++) {
      stops.addChanges(along(signals.get(i).tape(), theta, x, row), signals.get(i).switches());
    }
    for (int i = 0; i < shapes.size() && !stops.areTooMany(); i++) {
      stops.addSteepPlaces(along(shapes.get(i), theta, x, row));
    }
    return stops.areTooMany() ? null : stops;
  }

  /** Returns whether the rates switch at any time that no parameter moves. */
  boolean areAnyFixed() {
    return signals.stream().anyMatch(signal -> signal.switches() && !signal.moves());
  }

  /** Returns whether those switches alone are too many, so that every trial would fail. */
  boolean areAlwaysTooMany(double start, double end, double[][] x, int row) {
    StopTimes stops = new StopTimes(start, end, landmarksOfSwitches);
    for (Signal signal : signals) {
      if (signal.switches() && !signal.moves() && !stops.areTooMany()) {
        stops.addChanges(along(signal.tape(), new double[0], x, row), true);
      }
    }
    return stops.hasTooManySwitches();
  }

  private static DoubleUnaryOperator along(Tape tape, double[] theta, double[][] x, int row) {
    double[] registers = tape.prepare(theta, x, row);
    return time -> {
      registers[0] = time;
      tape.run(registers);
      return registers[tape.results[0]];
    };
  }
}
