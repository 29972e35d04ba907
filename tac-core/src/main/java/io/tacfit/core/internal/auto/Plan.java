package io.tacfit.core.internal.auto;

import io.tacfit.core.Refiner;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one automatic search goes about its work.
 *
 * @param effort multiplies how long it goes on without a gain
 * @param share the part of the usual budget that it gets
 * @param moves those that it may make; tests leave one out to show that it is needed
 * @param descent what takes a start downhill
 * @param isPositive whether it is the search among positive sizes, which follows a free one
 */
public record Plan(
    int effort, double share, Set<Move> moves, LocalDescent descent, boolean isPositive) {
  /**
   * Returns the plan with every move, and with a refiner in place of the built-in descent if given.
   */
  public static Plan standard(int effort, @Nullable Refiner refiner) {
    return new Plan(effort, 1, EnumSet.allOf(Move.class), new LocalDescent(refiner), false);
  }

  /** Returns the plan for a part of a problem, of which only the best solution is wanted. */
  Plan forPart(double ofBudget) {
    return new Plan(effort, share * ofBudget, without(Move.SIDE_SEARCH).moves, descent, isPositive);
  }

  Plan positive() {
    return new Plan(effort, share, moves, descent, true);
  }

  Plan without(Move move) {
    Set<Move> rest = EnumSet.copyOf(moves);
    rest.remove(move);
    return new Plan(effort, share, rest, descent, isPositive);
  }
}
