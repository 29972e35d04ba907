package io.tacfit.core.internal.numeric;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The steps x that keep to linear inequalities and equalities. It is built up, then solved. */
public final class Polytope {
  /** A change along a side, or a pull away from it, of this share is rounding. */
  private static final double ROUNDING = 1e-11;

  private final int unknowns;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();
  private final BitSet equalities = new BitSet();

  public Polytope(int unknowns) {
    this.unknowns = unknowns;
  }

  /** Demands {@code lower <= row · x <= upper}; either may be infinite. */
  public void add(double[] row, double lower, double upper) {
    if (upper < Double.POSITIVE_INFINITY) {
      equalities.set(rows.size(), lower == upper);
      rows.add(row);
      limits.add(upper);
    }
    if (lower > Double.NEGATIVE_INFINITY && lower != upper) {
      rows.add(Indices.tabulate(unknowns, j -> -row[j]));
      limits.add(-lower);
    }
  }

  /**
   * Returns the shortest step inside, in these units, by Lawson and Hanson's reduction to
   * nonnegative least squares. If there is none, the result is outside or not finite.
   */
  public double[] shortest(double[] units) {
    int count = rows.size();
    double[][] columns = new double[count][];
    double worst = 0;
    for (int i = 0; i < count; i++) {
      double[] row = rows.get(i);
      double[] scaled = Indices.tabulate(unknowns, j -> row[j] * units[j]);
      double length = Math.sqrt(Kernels.SCALAR.squares(scaled, unknowns));
      double limit = limits.get(i);
      columns[i] =
          Indices.tabulate(unknowns + 1, j -> -(j < unknowns ? scaled[j] : limit) / length);
      worst = Math.max(worst, (equalities.get(i) ? Math.abs(limit) : -limit) / length);
    }
    if (worst == 0) {
      return new double[unknowns];
    }
    Triangle dual = new Triangle(count);
    for (int j = 0; j <= unknowns; j++) {
      double[] row = new double[count + 1];
      for (int i = 0; i < count; i++) {
        columns[i][j] /= j < unknowns ? 1 : worst;
        row[i] = columns[i][j];
      }
      row[count] = j < unknowns ? 0 : 1;
      dual.addRow(row);
    }
    LinearSolution pulls =
        dual.solveWithin(
            Indices.tabulate(count, i -> equalities.get(i) ? Double.NEGATIVE_INFINITY : 0),
            Indices.tabulate(count, i -> Double.POSITIVE_INFINITY));
    double[] sum = new double[unknowns + 1];
    for (int i = 0; i < count; i++) {
      Kernels.SCALAR.axpy(pulls.value(i), columns[i], sum, sum.length);
    }
    double size = worst / (1 - sum[unknowns]);
    return Indices.tabulate(unknowns, j -> sum[j] * size * units[j]);
  }

  /** Returns the least-squares step inside, by an active set. A step of zero must be inside. */
  public double[] solve(Triangle problem) {
    double[] strengths = Indices.tabulate(unknowns, problem::norm);
    double[] x = new double[unknowns];
    List<Integer> active = new ArrayList<>(equalities.stream().boxed().toList());
    // The cap only guards against cycling on rounding.
    for (int exchange = 0; exchange < 10 + 4 * rows.size(); exchange++) {
      Pivots pivots = new Pivots(active.stream().map(rows::get).toList(), strengths);
      int blocking = advance(x, pivots.expand(leastSquares(pivots.reduce(problem, x))), active);
      if (blocking >= 0) {
        active.add(blocking);
      } else if (!release(problem, x, pivots, active, strengths)) {
        break;
      }
    }
    return x;
  }

  private static double[] leastSquares(Triangle problem) {
    LinearSolution solution =
        problem.solveWithin(
            Indices.tabulate(problem.unknowns(), j -> Double.NEGATIVE_INFINITY),
            Indices.tabulate(problem.unknowns(), j -> Double.POSITIVE_INFINITY));
    return Indices.tabulate(problem.unknowns(), solution::value);
  }

  /** Moves as far as the other sides allow; returns the one in the way, or -1. */
  private int advance(double[] x, double[] change, List<Integer> active) {
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double approach = 0;
      double parts = 0;
      for (int j = 0; j < unknowns; j++) {
        approach += row[j] * change[j];
        parts += Math.abs(row[j] * change[j]);
      }
      double room = Math.max(0, limits.get(i) - Kernels.SCALAR.dot(row, x, unknowns));
      if (approach > ROUNDING * parts && room < share * approach && !active.contains(i)) {
        share = room / approach;
        blocking = i;
      }
    }
    Kernels.SCALAR.axpy(share, change, x, unknowns);
    return blocking;
  }

  /** Lets go of the side that the residuals pull away from hardest; false if there is none. */
  private boolean release(
      Triangle problem, double[] x, Pivots pivots, List<Integer> active, double[] strengths) {
    double[] gradient = new double[unknowns];
    for (int r = 0; r < unknowns; r++) {
      double misfit = problem.misfit(r, x);
      for (int j = r; j < unknowns; j++) {
        gradient[j] += problem.get(r, j) * misfit;
      }
    }
    double[] multipliers = pivots.multipliers(gradient);
    int best = -1;
    double strongest = ROUNDING * problem.norm(unknowns);
    for (int k = 0; k < multipliers.length; k++) {
      double[] row = rows.get(active.get(k));
      for (int j = 0; j < unknowns && !equalities.get(active.get(k)); j++) {
        double pull = strengths[j] == 0 ? 0 : -multipliers[k] * Math.abs(row[j]) / strengths[j];
        if (pull > strongest) {
          strongest = pull;
          best = k;
        }
      }
    }
    if (best >= 0) {
      active.remove(best);
    }
    return best >= 0;
  }
}
