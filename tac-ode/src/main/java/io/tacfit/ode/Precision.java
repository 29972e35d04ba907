package io.tacfit.ode;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * How closely equations are integrated, and how much that may cost.
 *
 * @param tolerance the relative error allowed in a step, whose result is better by an order
 * @param stages the most stages of an extrapolation
 * @param firstWork the evaluations of the rates after which a trial counts as stalled
 * @param workForStop the further ones that each row or switch passed allows
 * @param onlyForTrials whether one experiment that fails makes the others worthless
 */
record Precision(
    double tolerance, int stages, long firstWork, long workForStop, boolean onlyForTrials) {
  static final Precision EXACT = new Precision(1e-10, 8, 400_000, 5_000, false);

  static final Precision FAIR = new Precision(1e-7, 7, 15_000, 1_000, true);

  /** Wild trials oscillate or blow up, and most are dropped within the first allowance. */
  static final Precision ROUGH = new Precision(1e-4, 5, 1_500, 200, true);

  Optional<Precision> rougher() {
    return Stream.of(FAIR, ROUGH).filter(other -> other.tolerance > tolerance).findFirst();
  }
}
