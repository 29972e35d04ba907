package io.tacfit.core.internal.numeric;

/** What a QR decomposition knows of the least-squares problem {@code A x = b}. */
public sealed interface Factor permits Triangle, Arrow {
  /** Beyond so many unknowns, a square matrix takes too much memory, and factoring it too long. */
  int MOST_DENSE = 2000;

  /** Returns the length of a column of A or, for the one after the last, of b. */
  double norm(int column);

  /** Returns by how much the least-squares solution lowers the sum of squares of b. */
  double explained();

  /** Returns the same without the columns that, at unit length, are this close to the others. */
  double explained(double dependent);

  /** Solves with {@code lower[j] <= x[j] <= upper[j]}. */
  LinearSolution solveWithin(double[] lower, double[] upper);
}
