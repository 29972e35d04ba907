package io.tacfit.core.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Hands out the best samples that lie well apart in the unit cube, best first. */
final class Apart {
  private final double[][] cube;
  private final double[][] thetas;
  private final double[] open;
  private final Predicate<double[]> admissible;

  Apart(double[][] cube, double[][] thetas, double[] costs, Predicate<double[]> admissible) {
    this.cube = cube;
    this.thetas = thetas;
    this.admissible = admissible;
    open = costs.clone();
  }

  /** Returns at most so many more. */
  List<double[]> take(int most) {
    List<double[]> best = new ArrayList<>();
    while (best.size() < most) {
      int next = least(open);
      if (next < 0) {
        break;
      }
      open[next] = Double.POSITIVE_INFINITY;
      if (admissible.test(thetas[next])) {
        best.add(thetas[next]);
        closeAround(cube[next]);
      }
    }
    return best;
  }

  /** Returns the position of the first least finite value, or -1. */
  static int least(double[] values) {
    int position = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (values[i] < least) {
        least = values[i];
        position = i;
      }
    }
    return position;
  }

  private void closeAround(double[] point) {
    double distance = Tuning.apart(point.length);
    for (int i = 0; i < cube.length; i++) {
      int d = 0;
      while (d < point.length && Math.abs(cube[i][d] - point[d]) < distance) {
        d++;
      }
      if (d == point.length) {
        open[i] = Double.POSITIVE_INFINITY;
      }
    }
  }
}
