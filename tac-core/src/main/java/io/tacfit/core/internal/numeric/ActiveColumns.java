package io.tacfit.core.internal.numeric;

/** Solves a triangle within bounds, by an active set. */
final class ActiveColumns {
  private final Triangle problem;
  private final double[] x;
  private final boolean[] atBound;
  private final boolean[] solved;
  private double residualNorm;

  private ActiveColumns(Triangle problem) {
    this.problem = problem;
    x = new double[problem.unknowns()];
    atBound = new boolean[x.length];
    solved = new boolean[x.length];
  }

  /** Solves with {@code lower[j] <= x[j] <= upper[j]}. */
  static LinearSolution solve(Triangle problem, double[] lower, double[] upper) {
    ActiveColumns solution = new ActiveColumns(problem);
    for (int j = 0; j < lower.length; j++) {
      solution.x[j] = Math.max(lower[j], Math.min(upper[j], 0));
    }
    // The cap only guards against cycling on rounding; a few exchanges are the rule.
    for (int exchange = 0; exchange < 10 + 10 * lower.length; exchange++) {
      if (solution.advance(lower, upper) && !solution.release(lower)) {
        break;
      }
    }
    return new LinearSolution(solution.x, solution.solved, solution.residualNorm);
  }

  /** Moves towards the optimum of the free unknowns; returns false if a bound got in the way. */
  private boolean advance(double[] lower, double[] upper) {
    double[] target = optimumOfFree();
    double share = 1;
    int blocking = -1;
    for (int j = 0; j < x.length; j++) {
      if (target[j] < lower[j] || target[j] > upper[j]) {
        double allowed = ((target[j] < lower[j] ? lower[j] : upper[j]) - x[j]) / (target[j] - x[j]);
        if (allowed <= share) {
          share = allowed;
          blocking = j;
        }
      }
    }
    if (blocking < 0) {
      System.arraycopy(target, 0, x, 0, x.length);
      return true;
    }
    for (int j = 0; j < x.length; j++) {
      double moved = j == blocking ? target[j] : x[j] + share * (target[j] - x[j]);
      x[j] = Math.max(lower[j], Math.min(upper[j], moved));
    }
    atBound[blocking] = true;
    return false;
  }

  private double[] optimumOfFree() {
    Triangle rest = problem;
    for (int j = x.length - 1; j >= 0; j--) {
      rest = atBound[j] ? rest.holding(j, x[j]) : rest;
    }
    for (int j = 0, position = 0; j < x.length; j++) {
      solved[j] = !atBound[j] && !rest.isDependent(position, LinearSolution.DEPENDENT);
      if (solved[j]) {
        position++;
      } else if (!atBound[j]) {
        rest = rest.holding(position, x[j]);
      }
    }
    residualNorm = rest.residualNorm();
    double[] free = rest.solve();
    if (free.length == x.length) {
      return free;
    }
    double[] target = x.clone();
    for (int j = 0, position = 0; j < x.length; j++) {
      if (solved[j]) {
        target[j] = free[position++];
      }
    }
    return target;
  }

  /** Frees the unknown that is pulled hardest away from its bound; false if there is none. */
  private boolean release(double[] lower) {
    int best = -1;
    double strongest = 0;
    for (int j = 0; j < x.length; j++) {
      if (atBound[j]) {
        double pull = 0;
        double norm = problem.norm(j);
        for (int row = 0; row <= j; row++) {
          pull += problem.get(row, j) / norm * problem.misfit(row, x);
        }
        pull = x[j] == lower[j] ? pull : -pull;
        if (pull > strongest && pull > LinearSolution.DEPENDENT * problem.norm(x.length)) {
          strongest = pull;
          best = j;
        }
      }
    }
    if (best >= 0) {
      atBound[best] = false;
    }
    return best >= 0;
  }
}
