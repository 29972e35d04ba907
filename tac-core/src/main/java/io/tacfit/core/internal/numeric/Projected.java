package io.tacfit.core.internal.numeric;

/**
 * The problem that remains for some unknowns of a {@link Factor} when the first ones follow them
 * freely.
 */
public interface Projected extends Steps {
  /** Returns the inner product of a column with b. */
  double gradient(int column);

  /** Returns what the least-squares solution gains, without the columns that are this dependent. */
  double explained(double dependent);

  /**
   * Returns the unknowns' standard errors if b has a variance of 1; not finite if columns are
   * dependent.
   */
  double[] unitErrors();

  /** Returns the problem with all but these ascending columns held at zero. */
  Projected keeping(int[] columns);
}
