package io.tacfit.bench.speed;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.Random;

/** The simulated data that the benchmarks share. */
final class Workloads {
  static final Formula ONE_DECAY = Formula.parse("y ~ a*exp(-k*x) + c");
  static final Formula TWO_DECAYS = Formula.parse("y ~ a1*exp(-k1*x) + a2*exp(-k2*x) + c");
  static final Formula THREE_DECAYS =
      Formula.parse("y ~ a1*exp(-k1*x) + a2*exp(-k2*x) + a3*exp(-k3*x) + c");

  private Workloads() {}

  /** Returns curves of 1 plus decays, given as amplitude and rate, with noise 0.05 on x from 0. */
  static Table decays(int curves, int rows, double end, double... amplitudesAndRates) {
    Random random = new Random(1);
    double[] curve = new double[curves * rows];
    double[] x = new double[curve.length];
    double[] y = new double[curve.length];
    double speed = 1;
    for (int i = 0; i < y.length; i++) {
      speed = curves > 1 && i % rows == 0 ? random.nextDouble(0.4, 2) : speed;
      curve[i] = Math.floorDiv(i, rows);
      x[i] = end * (i % rows) / (rows - 1);
      y[i] = 1 + 0.05 * random.nextGaussian();
      for (int term = 0; term < amplitudesAndRates.length; term += 2) {
        y[i] += amplitudesAndRates[term] * Math.exp(-speed * amplitudesAndRates[term + 1] * x[i]);
      }
    }
    return Table.builder()
        .add("curve", Column.ofNumbers(curve))
        .add("x", Column.ofNumbers(x))
        .add("y", Column.ofNumbers(y))
        .build();
  }
}
