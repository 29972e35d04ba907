package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;

/** Counts of arithmetic, about one a nanosecond. Unlike a clock they are the same on every run. */
public final class Work {
  /** The work of placing one sample, and for each row that of a varied and of a held parameter. */
  private static final double PLACING = 300;

  private static final double VARIED = 2;
  private static final double HELD = 0.3;

  /** The same for one iteration of a descent: a fixed part, a derivative, and a pair in the QR. */
  private static final double ITERATION = 1500;

  private static final double DERIVATIVE = 3;
  private static final double PAIR = 0.25;

  /** An iteration computes the model, its derivatives and its rounding, and may reject a trial. */
  private static final double PASSES = 6;

  /** Starting each loop over a column costs as much as so many rows. */
  private static final int LOOP = 32;

  private Work() {}

  /** Returns the work of screening one sample of so many parameters. */
  public static double ofSample(Objective objective, int varied) {
    double evaluating =
        Math.max(
            VARIED * varied,
            objective.traits().costOfRow()
                * varied
                / Math.max(1, objective.freeNonlinear().length));
    return PLACING + (objective.rows() + LOOP) * (evaluating + HELD * objective.free().length);
  }

  /**
   * Returns the work of one iteration of a descent that has so many parameters, linear ones too.
   */
  public static double ofIteration(Objective objective, int parameters) {
    double evaluating = Math.max(DERIVATIVE * parameters, PASSES * objective.traits().costOfRow());
    return ITERATION + (objective.rows() + LOOP) * (evaluating + PAIR * parameters * parameters);
  }
}
