package io.tacfit.core.internal.tac;

/** Finds the best node of one round's grid. */
interface Scanner {
  /** Takes each parameter's node values; those of a parameter that is no axis are not read. */
  Winner scan(double[][] grid);
}
