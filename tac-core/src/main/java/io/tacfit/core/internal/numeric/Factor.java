package io.tacfit.core.internal.numeric;

/**
 * What a QR decomposition knows of the least-squares problem {@code A x = b}. A {@link Triangle} is
 * the {@link Arrow} that has no blocks, without the bookkeeping, which would slow a small fit.
 */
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

  /** Returns the problem that remains for the later unknowns when the first ones are solved for. */
  Projected after(int first);

  /** Returns this as one square matrix. */
  Triangle dense();
}
