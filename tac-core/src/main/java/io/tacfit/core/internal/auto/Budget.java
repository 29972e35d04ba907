package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import org.jspecify.annotations.Nullable;

/**
 * What a search has spent, and may spend. Work is a count of arithmetic, about one a nanosecond;
 * unlike a clock, it is the same on every run.
 */
final class Budget {
  /** The work of placing one sample, and for each row that of a varied and of a held parameter. */
  private static final double PLACING = 300;

  private static final double VARIED = 2;
  private static final double HELD = 0.3;

  /** The same for one iteration of a descent: a fixed part, a derivative, and a pair in the QR. */
  private static final double ITERATION = 1500;

  private static final double DERIVATIVE = 3;
  private static final double PAIR = 0.2;

  /** An iteration computes the model, its derivatives and its rounding, and may reject a trial. */
  private static final double PASSES = 5;

  private final @Nullable Budget whole;
  private final double limit;
  double work;
  private long points;

  Budget(int effort, int parameters) {
    this(
        null,
        effort
            * Tuning.WORK_LIMIT
            * Math.max(
                1,
                Math.min(Tuning.MOST_FOR_SIZE, Math.pow(parameters / Tuning.MANY_PARAMETERS, 2))));
  }

  private Budget(@Nullable Budget whole, double limit) {
    this.whole = whole;
    this.limit = limit;
  }

  /** Returns a budget for part of the search; what it spends, this one spends too. */
  Budget part(double share) {
    return new Budget(this, share * limit);
  }

  void chargeScreening(int samples, Objective objective, int varied) {
    charge(samples * costOfSample(objective, varied), samples);
  }

  void chargeDescent(int iterations, Objective objective, double parameters) {
    double evaluating = Math.max(DERIVATIVE * parameters, PASSES * objective.model().costOfRow());
    chargeWork(
        (1 + iterations)
            * (ITERATION + objective.rows() * (evaluating + PAIR * parameters * parameters)));
  }

  void chargeWork(double more) {
    charge(more, 0);
  }

  private static double costOfSample(Objective objective, int varied) {
    return PLACING
        + objective.rows()
            * (Math.max(
                    VARIED * varied,
                    objective.model().costOfRow()
                        * varied
                        / Math.max(1, objective.freeNonlinear().length))
                + HELD * objective.free().length);
  }

  /** Returns how many samples a share of the limit pays for. */
  double samplesFor(double share, Objective objective, int varied) {
    return share * limit / costOfSample(objective, varied);
  }

  private void charge(double more, long screened) {
    work += more;
    points += screened;
    if (whole != null) {
      whole.charge(more, screened);
    }
  }

  long points() {
    return points;
  }

  /** Returns whether nothing new should be begun. */
  boolean isSpent() {
    return work > limit;
  }

  /** Returns whether even what was begun should be dropped. */
  boolean isOverdrawn() {
    return work > Tuning.OVERDRAFT * limit;
  }

  boolean isNegligible() {
    return work <= Tuning.NEGLIGIBLE_WORK;
  }
}
