package io.tacfit.core;

import java.util.List;
import java.util.Map;

/**
 * What was proved of a fit: that nothing in a region is better by more than a gap, or else how far
 * the work got.
 *
 * <pre>{@code
 * Proof proof = fitter.withProof(0.001).fit(problem).proof().orElseThrow();
 * System.out.println(proof.statement());
 * }</pre>
 *
 * <p>Immutable and thread-safe; not for others to implement.
 */
public interface Proof {
  /** The gap that is used unless another is asked for. */
  double DEFAULT_GAP = 0.001;

  /** The values from one number to another, both included. */
  record Side(double low, double high) {}

  /**
   * A part of the region.
   *
   * @param sides one for each parameter of {@link #region}, in its order
   * @param ruledOut whether all of it is known to hold no better fit
   */
  record Box(List<Side> sides, boolean ruledOut) {
    /** Copies the list. */
    public Box {
      sides = List.copyOf(sides);
    }
  }

  /** Returns whether the whole region was ruled out. */
  boolean proved();

  /** Returns whether the proof found a better fit than it was given. That fit is the result. */
  boolean improved();

  /** Returns a sum of squares that nothing in the region goes below, proved or not. */
  double lowerBound();

  /** Returns the share of the sum of squares by which a fit may be better and yet be overlooked. */
  double gap();

  /** Returns the number of boxes that were examined. */
  long boxes();

  /**
   * Returns the values covered of each free nonlinear parameter. The linear ones are covered within
   * their bounds and {@link #termCap}.
   */
  Map<String, Side> region();

  /**
   * Returns the sizes below which parameters are left out of the region. Mostly there are none.
   * They arise where a formula is singular at zero, and no bound or range of the user's includes
   * that.
   */
  Map<String, Double> leastSizes();

  /** Returns how many times the length of the weighted response a term of the formula may be. */
  double termCap();

  /** Returns the least box around all that is not ruled out; it is empty if the fit is proved. */
  Map<String, Side> doubt();

  /** Returns at most a few thousand boxes that fill the region, the smallest being merged. */
  List<Box> partition();

  /** Returns all this in a sentence or two. */
  String statement();
}
