package io.tacfit.core.internal.model;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * How a model's values behave as numbers.
 *
 * @param runsForward whether it is a simulation, which runs forward along the first predictor
 * @param hasIndependentRows false if a row's value depends on others, so that all are computed at
 *     once
 * @param derivativeAccuracy the relative accuracy of the derivatives
 * @param costOfRow about the nanoseconds that all terms take on one row
 * @param derived the terms whose derivatives the evaluator gives
 * @param cancelling the terms that can lose digits, so that their rounding is worth asking for
 * @param movedByFactors the parameters that a descent should move as if it had their logarithms
 */
public record Traits(
    boolean runsForward,
    boolean hasIndependentRows,
    double derivativeAccuracy,
    double costOfRow,
    IntPredicate derived,
    IntPredicate cancelling,
    IntPredicate movedByFactors) {

  /** Returns the accuracy of derivatives that are all exact, or of which some are differences. */
  public static double accuracy(boolean allDerived) {
    return allDerived ? 1e-15 : Differences.ACCURACY;
  }

  /**
   * Returns these traits for a model whose terms and parameters each stand for one of this model's.
   */
  Traits through(IntUnaryOperator termOf, IntUnaryOperator parameterOf) {
    return new Traits(
        runsForward,
        hasIndependentRows,
        derivativeAccuracy,
        costOfRow,
        t -> derived.test(termOf.applyAsInt(t)),
        t -> cancelling.test(termOf.applyAsInt(t)),
        p -> movedByFactors.test(parameterOf.applyAsInt(p)));
  }
}
