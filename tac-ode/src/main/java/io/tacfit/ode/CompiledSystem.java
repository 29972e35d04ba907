package io.tacfit.ode;

import io.tacfit.core.internal.numeric.SimulationWork;
import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A system's expressions compiled for values alone, or for values and sensitivities. Immutable. */
final class CompiledSystem {
  /**
   * A forcing that is smooth but narrow must not fall between the substeps, so the time takes at
   * least so many steps.
   */
  private static final int FEWEST_FORCED_STEPS = 64;

  /**
   * Where a state grows back from next to nothing, the integration is repeated with floors so much
   * lower.
   */
  private static final double DEEP = 1e-26;

  /**
   * The nanoseconds of one step of the rates, and the steps that each value costs the integrator.
   */
  private static final double COST_OF_STEP = 1.5;

  private static final double COST_OF_VALUE = 6;

  private final Dynamics system;
  private final Switches switches;
  private final int[] parameters;
  private final StateFunction initial;
  private final StateFunction rates;
  private final StateFunction signals;
  private final StateFunction columns;

  /** For each logarithm in the responses, the states that it is taken of. */
  private final int[][] logged;

  /** The predictors that tell one experiment from another. */
  private final int[] conditions;

  /**
   * Takes the rates to integrate, and the numbers of the parameters to differentiate by, if any.
   */
  CompiledSystem(Dynamics system, List<Node> rateOf, Switches switches, int[] parameters) {
    this.system = system;
    this.switches = switches;
    this.parameters = parameters;
    List<Node> by = Arrays.stream(parameters).mapToObj(system.graph()::parameter).toList();
    initial = new StateFunction(system, system.initialValues(), new int[] {0}, by);
    rates = new StateFunction(system, rateOf, new int[] {0}, by);
    signals =
        new StateFunction(
            system,
            Stream.concat(switches.jumpsByStates.stream(), switches.cornersByStates.stream())
                .toList(),
            new int[] {0},
            List.of());
    columns =
        new StateFunction(
            system,
            system.columns(),
            IntStream.concat(IntStream.of(0), predictorsBesidesTime(system.columns())).toArray(),
            by);
    logged =
        Node.partsOf(system.columns()).stream()
            .filter(part -> part.op() == Op.LOG || part.op() == Op.LOG2 || part.op() == Op.LOG10)
            .map(
                part ->
                    IntStream.range(0, system.states().size())
                        .filter(i -> part.uses(system.states().get(i).index()))
                        .toArray())
            .filter(states -> states.length > 0)
            .toArray(int[][]::new);
    conditions =
        predictorsBesidesTime(
                Stream.concat(rateOf.stream(), system.initialValues().stream()).toList())
            .toArray();
  }

  private static IntStream predictorsBesidesTime(List<Node> expressions) {
    return Node.partsOf(expressions).stream()
        .filter(part -> part.op() == Op.DATA && part.index() > 0)
        .mapToInt(Node::index);
  }

  /** Returns the steps that one evaluation of the rates takes. */
  int length() {
    return rates.length();
  }

  /** Returns the rows of each experiment, in order of time. */
  List<int[]> experiments(double[][] x) {
    Map<List<Double>, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < x[0].length; row++) {
      List<Double> key = new ArrayList<>(conditions.length);
      for (int j : conditions) {
        key.add(x[j][row]);
      }
      rows.computeIfAbsent(key, same -> new ArrayList<>()).add(row);
    }
    List<int[]> experiments = new ArrayList<>();
    for (List<Integer> own : rows.values()) {
      own.sort(Comparator.comparingDouble(row -> x[0][row]));
      experiments.add(own.stream().mapToInt(Integer::intValue).toArray());
    }
    return experiments;
  }

  /**
   * Integrates one experiment, and hands over the columns of each row that it reaches.
   *
   * @return whether it reached them all
   */
  boolean solve(
      double[] theta,
      double[][] x,
      int[] rows,
      Precision precision,
      ObjIntConsumer<double[]> receiver) {
    double start = system.start();
    double end = Math.max(start, x[0][rows[rows.length - 1]]);
    long work = precision.firstWork() + rows.length * precision.workForStop();
    StopTimes stops = switches.between(start, end, work, theta, x, rows[0]);
    return stops != null && new Experiment(theta, x, rows, end, stops, precision, receiver).solve();
  }

  /** One experiment at one point, which may have to be integrated more than once. */
  private final class Experiment {
    private final double[] theta;
    private final double[][] x;
    private final int[] rows;
    private final double start = system.start();
    private final double end;
    private final StopTimes stops;
    private final double[] times;
    private final Precision precision;
    private final ObjIntConsumer<double[]> receiver;
    private final ExpectedSizes expected = new ExpectedSizes(system.states().size());

    Experiment(
        double[] theta,
        double[][] x,
        int[] rows,
        double end,
        StopTimes stops,
        Precision precision,
        ObjIntConsumer<double[]> receiver) {
      this.theta = theta;
      this.x = x;
      this.rows = rows;
      this.end = end;
      this.stops = stops;
      this.precision = precision;
      this.receiver = receiver;
      times = stops.inOrder();
    }

    boolean solve() {
      if (switches.isForced || times.length > 0) {
        expected.foresee(startingPoint(1), times, end);
      }
      CurrentPoint current;
      boolean reached;
      do {
        current = startingPoint(1);
        reached = counted(current);
        expected.note(current.y);
      } while (expected.lower());
      return (current.errorScale.regrew && counted(startingPoint(DEEP))) || reached;
    }

    private CurrentPoint startingPoint(double depth) {
      double[] y = new double[initial.size()];
      initial.evaluate(initial.prepare(theta, x, rows[0]), start, new double[y.length], y);
      double[] ofRates = rates.prepare(theta, x, rows[0]);
      double[] values = new double[parameters.length];
      Arrays.setAll(values, j -> theta[parameters[j]]);
      int states = system.states().size();
      return new CurrentPoint(
          (time, at, out) -> rates.evaluate(ofRates, time, at, out),
          new CrossingWatch(
              signals,
              signals.prepare(theta, x, rows[0]),
              switches.jumpsByStates.size(),
              precision.tolerance()),
          new ErrorScale(y, states, values, logged, depth, expected),
          start,
          y,
          states);
    }

    private boolean counted(CurrentPoint current) {
      boolean reached = follow(current);
      SimulationWork.add(
          current.work * COST_OF_STEP * (rates.length() + COST_OF_VALUE * current.y.length));
      return reached;
    }

    private boolean follow(CurrentPoint current) {
      Trajectory trajectory = new Trajectory(current, end, precision);
      boolean begun = trajectory.begin();
      double longest =
          switches.isForced ? (end - start) / FEWEST_FORCED_STEPS : Double.POSITIVE_INFINITY;
      double[] ofColumns = columns.prepare(theta, x, rows[0]);
      double[] out = new double[columns.size()];
      int stop = 0;

      for (int row : rows) {
        double time = x[0][row];
        for (; stop < times.length && times[stop] < time; stop++) {
          if (!begun || !trajectory.advance(times[stop], longest)) {
            return false;
          }
          current.time = Math.max(current.time, stops.after(times[stop]));
        }
        if (time > current.time && !(begun && trajectory.advance(time, longest))) {
          return false;
        }
        if (time >= start) {
          columns.moveTo(ofColumns, x, row);
          columns.evaluate(ofColumns, time, current.y, out);
          receiver.accept(out, row);
        }
      }
      return true;
    }
  }
}
