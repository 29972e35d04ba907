package io.tacfit.examples;

import io.tacfit.core.spi.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A star's radial velocity as a planet pulls it round: {@code h*(cos(v) + e) + c*sin(v) + gamma}.
 * No formula can say this, since the true anomaly v needs Kepler's equation solved at each time.
 */
final class KeplerOrbit implements Model {
  private static final double TURN = 2 * Math.PI;

  @Override
  public List<String> linear() {
    return List.of("h", "c", "gamma");
  }

  @Override
  public List<String> nonlinear() {
    return List.of("period", "e", "phase");
  }

  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    for (int row = 0; row < x[0].length; row++) {
      double anomaly = trueAnomaly(x[0][row], b);
      columns[0][row] = Math.cos(anomaly) + b[1];
      columns[1][row] = Math.sin(anomaly);
      columns[2][row] = 1;
    }
  }

  @Override
  public boolean hasDerivatives() {
    return true;
  }

  @Override
  public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
    double e = b[1];
    for (int row = 0; row < x[0].length; row++) {
      double anomaly = trueAnomaly(x[0][row], b);
      double cos = Math.cos(anomaly);
      double sin = Math.sin(anomaly);
      double byMean = Math.pow(1 + e * cos, 2) / Math.pow(1 - e * e, 1.5);
      double byPeriod = -byMean * TURN * x[0][row] / (b[0] * b[0]);
      double[] slopes = {byPeriod, sin * (2 + e * cos) / (1 - e * e), -byMean};
      for (int p = 0; p < slopes.length; p++) {
        derivatives[0][p][row] = -sin * slopes[p];
        derivatives[1][p][row] = cos * slopes[p];
      }
      derivatives[0][1][row] += 1;
    }
  }

  @Override
  public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
    DoubleSummaryStatistics times = Arrays.stream(x[0]).summaryStatistics();
    double span = times.getMax() - times.getMin();
    return Optional.of(
        switch (parameter) {
          // Optima are evenly spaced in frequency: from half a turn in all, to one in two rows.
          case "period" -> u -> span / (0.5 + u * (times.getCount() - 1) / 2);
          case "e" -> u -> 0.9 * u;
          default -> u -> TURN * u;
        });
  }

  /** Returns NaN for an orbit that is not an ellipse. */
  private static double trueAnomaly(double time, double[] b) {
    double e = b[1];
    if (!(b[0] > 0 && e >= 0 && e < 1)) {
      return Double.NaN;
    }
    double mean = Math.IEEEremainder(TURN * time / b[0] - b[2], TURN);
    // From half a turn, Newton's method converges at any eccentricity.
    double eccentric = Math.copySign(Math.PI, mean);
    double step = 1;
    for (int i = 0; i < 100 && Math.abs(step) > 1e-10; i++) {
      step = (eccentric - e * Math.sin(eccentric) - mean) / (1 - e * Math.cos(eccentric));
      eccentric -= step;
    }
    return 2 * Math.atan(Math.sqrt((1 + e) / (1 - e)) * Math.tan(eccentric / 2));
  }
}
