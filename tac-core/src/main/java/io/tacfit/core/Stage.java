package io.tacfit.core;

/**
 * What a search or a refiner arrived at, and why it stopped. Immutable and thread-safe.
 *
 * @param name the name that the command line knows the search or refiner by
 * @param estimate the best point that it saw
 * @param iterations the number of rounds or steps
 * @param tolerance the value that its convergence test reached, or NaN if it has none
 * @param stop why it stopped
 * @param message the reason in words, with the value against its threshold where there is one
 */
public record Stage(
    String name, Estimate estimate, int iterations, double tolerance, Stop stop, String message) {
  /** Returns this stage under another name. */
  public Stage named(String other) {
    return new Stage(other, estimate, iterations, tolerance, stop, message);
  }

  /** Returns this stage with another estimate. */
  public Stage withEstimate(Estimate other) {
    return new Stage(name, other, iterations, tolerance, stop, message);
  }

  /** Returns this stage with another reason for stopping. */
  public Stage stopped(Stop why, String words) {
    return new Stage(name, estimate, iterations, tolerance, why, words);
  }
}
