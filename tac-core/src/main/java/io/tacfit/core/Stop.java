package io.tacfit.core;

/** Why a search or a refiner stopped. Later releases may add reasons. */
public enum Stop {
  /** Its convergence test was met. */
  CONVERGED,
  /** It used all the iterations it was allowed. */
  ITERATION_LIMIT,
  /** No step lowered the sum of squares, though the convergence test was not met. */
  STALLED,
  /** The derivatives were zero, or too dependent to give a step. */
  SINGULAR,
  /** The model could not be evaluated at the start. */
  NOT_FINITE,
  /** It passed its input on unchanged. */
  NOT_RUN,
  /** The time limit passed, or the fit was told to stop. */
  TIME_LIMIT
}
