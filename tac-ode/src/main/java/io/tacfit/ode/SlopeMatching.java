package io.tacfit.ode;

import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.internal.dynamics.Dynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A start that needs no integration, where every state is observed: the parameters with which the
 * rates at the data explain the data's own changes. Unlike the fit itself, that has no phase to
 * lose.
 */
final class SlopeMatching implements Model {

  /** The rates are mostly linear in their constants, and noise leaves the result rough anyway. */
  private static final double TOLERANCE = 1e-3;

  private static final int ITERATIONS = 30;

  /** Two neighbouring times of an experiment, one of its rows, and the states at both times. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stretch(int row, double from, double to, double[] before, double[] after) {}

  private final Dynamics system;

  private final double[][] rows;
  private final StateFunction rates;
  private final List<Stretch> stretches;

  private SlopeMatching(Dynamics system, double[][] rows, List<Stretch> stretches) {
    this.system = system;

    this.rows = rows;
    this.stretches = stretches;
    rates = new StateFunction(system, system.rates(), new int[] {0}, List.of());
  }

  /**
   * Takes a guess for each of the nonlinear parameters, which stands where the rates say nothing.
   */
  static List<double[]> starts(
      Dynamics system, List<int[]> experiments, double[][] x, double[] y, double[] guess) {
    if (!system.seen().containsAll(system.states())) {
      return List.of();
    }
    List<Stretch> stretches = new ArrayList<>();
    experiments.forEach(experiment -> addStretches(system, experiment, x, y, stretches));
    int states = system.states().size();
    if (stretches.size() * states <= guess.length) {
      return List.of();
    }
    double[] changes = new double[stretches.size() * states];
    double[] sizes = new double[states];
    for (int i = 0; i < changes.length; i++) {
      Stretch stretch = stretches.get(i / states);
      changes[i] = stretch.after[i % states] - stretch.before[i % states];
      sizes[i % states] = Math.max(sizes[i % states], Math.abs(changes[i]));
    }
    double[] sigmas = new double[changes.length];
    Arrays.setAll(sigmas, i -> sizes[i % states] > 0 ? sizes[i % states] : 1);
    Projector projector =
        Projector.of(
            new SlopeMatching(system, x, stretches)
                .on(new double[changes.length], changes)
                .withSigmas(sigmas));
    return List.of(
        projector.nonlinearValues(projector.descend(guess, TOLERANCE, ITERATIONS).estimate()));
  }

  /** Replicates are averaged, and a time at which some state is missing is passed over. */
  private static void addStretches(
      Dynamics system, int[] experiment, double[][] x, double[] y, List<Stretch> stretches) {
    double[] before = null;
    double earlier = 0;
    for (int from = 0, to = 0; from < experiment.length; from = to) {
      double time = x[0][experiment[from]];
      while (to < experiment.length && x[0][experiment[to]] == time) {
        to++;
      }
      int[] together = Arrays.copyOfRange(experiment, from, to);
      double[] now =
          system.states().stream()
              .mapToInt(system.seen()::indexOf)
              .mapToDouble(
                  response ->
                      Arrays.stream(together)
                          .filter(row -> system.isOf(response, x, row))
                          .mapToDouble(row -> y[row])
                          .average()
                          .orElse(Double.NaN))
              .toArray();
      if (Arrays.stream(now).noneMatch(Double::isNaN)) {
        if (before != null) {
          stretches.add(new Stretch(experiment[0], earlier, time, before, now));
        }
        before = now;
        earlier = time;
      }
    }
  }

  @Override
  public List<String> linear() {
    return List.of();
  }

  @Override
  public List<String> nonlinear() {
    return system.nonlinear().stream().map(system.parameters()::get).toList();
  }

  @Override
  public boolean hasIndependentRows() {
    return false;
  }

  /** Writes each state's change over each stretch, by the trapezoid rule. */
  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    double[] theta = system.point(b);
    int states = system.states().size();
    double[] first = new double[states];
    double[] second = new double[states];
    for (int k = 0; k < stretches.size(); k++) {
      Stretch stretch = stretches.get(k);
      double[] registers = rates.prepare(theta, rows, stretch.row);
      rates.evaluate(registers, stretch.from, stretch.before, first);
      rates.evaluate(registers, stretch.to, stretch.after, second);
      for (int i = 0; i < states; i++) {
        columns[0][k * states + i] = (stretch.to - stretch.from) * (first[i] + second[i]) / 2;
      }
    }
  }
}
