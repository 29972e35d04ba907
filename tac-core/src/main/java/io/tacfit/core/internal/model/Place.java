package io.tacfit.core.internal.model;

/** Where a peak, a step or a corner of the curve stands. */
public interface Place {
  /** Returns the parameters that move it. Do not modify. */
  int[] parameters();

  /** Returns a number that is zero when it stands on this row of the sample. */
  double distance(double[] theta, int row);
}
