package io.tacfit.core.internal.minimax;

/**
 * A point, and its largest weighted residual.
 *
 * @param theta a value for every parameter; not to be modified
 * @param largest infinite where the model is not finite
 * @param noise how much of that rounding could make or hide
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Levelled(double[] theta, double largest, double noise) {
  /** Largest residuals that differ by this share are equal. */
  static final double TIE = 1e-9;

  /** Returns the largest residual rounded up, so that huge terms cannot win by their rounding. */
  public double cost() {
    return largest + noise;
  }

  public boolean isFinite() {
    return Double.isFinite(cost());
  }

  /** Returns whether the residuals are nothing but rounding. */
  public boolean isExact() {
    return isFinite() && largest <= 4 * noise;
  }

  /** Returns whether this is lower than another by more than a tie. */
  public boolean beats(Levelled other) {
    return cost() + noise < other.cost() * (1 - TIE);
  }
}
