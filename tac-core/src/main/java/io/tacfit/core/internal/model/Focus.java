package io.tacfit.core.internal.model;

/** What the fit so far leaves unexplained, so that axes can aim new features at it. */
public interface Focus {
  /** Returns a row of the sample; as u runs from 0 to 1, badly fitted rows come up most. */
  int row(double u);

  /** Returns the residuals as the response of a sample, on all rows even when data are long. */
  Sample residuals();

  /** Returns how many decades beyond their usual ends the axes should reach. */
  double widening();

  /** Tells the search of work, in nanoseconds, that aiming at the residuals has cost. */
  void charge(double work);

  /** Returns whether sizes should be drawn only with the sign that the formula's author expects. */
  boolean wantsNaturalSigns();
}
