package io.tacfit.core.internal.numeric;

/** Solves a triangle within bounds, by an active set. */
final class ActiveColumns {
  private final Triangle problem;
  private final double[] x;
  private final boolean[] atBound;
  private final boolean[] solved;
  private double residualNorm;

  private ActiveColumns(Triangle problem, ActiveBounds bounds) {
    this.problem = problem;
    x = bounds.x;
    atBound = bounds.held;
    solved = new boolean[x.length];
  }

  /** Solves with {@code lower[j] <= x[j] <= upper[j]}. */
  static LinearSolution solve(Triangle problem, double[] lower, double[] upper) {
    double[] nearestZero = new double[lower.length];
    for (int j = 0; j < lower.length; j++) {
      nearestZero[j] = Math.max(lower[j], Math.min(upper[j], 0));
    }
    ActiveBounds bounds = new ActiveBounds(nearestZero, lower, upper);
    ActiveColumns solution = new ActiveColumns(problem, bounds);
    double least = LinearSolution.DEPENDENT * problem.norm(lower.length);
    // The cap only guards against cycling on rounding; a few exchanges are the rule.
    for (int exchange = 0; exchange < 10 + 10 * lower.length; exchange++) {
      if (bounds.advance(solution.optimumOfFree()) && !bounds.release(solution::pull, least)) {
        break;
      }
    }
    return new LinearSolution(solution.x, solution.solved, solution.residualNorm);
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
    return Indices.scatter(free, Indices.where(x.length, j -> solved[j]), x.clone());
  }

  private double pull(int j) {
    double pull = 0;
    double norm = problem.norm(j);
    for (int row = 0; row <= j; row++) {
      pull += problem.get(row, j) / norm * problem.misfit(row, x);
    }
    return pull;
  }
}
