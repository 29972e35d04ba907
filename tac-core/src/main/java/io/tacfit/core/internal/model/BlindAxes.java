package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;

/** Axes for parameters about which nothing is known: either sign, over many decades. */
public final class BlindAxes implements Axes {
  private static final double NEGATIVE_SHARE = 0.3;

  private final int count;

  BlindAxes(Model model) {
    count = model.parameters().size();
  }

  /** Returns a value that rises with u, from -1e12 to 1e12, with most of the weight near 1. */
  public static double signedMagnitude(double u) {
    boolean negative = u < NEGATIVE_SHARE;
    double centred =
        2 * (negative ? 1 - u / NEGATIVE_SHARE : (u - NEGATIVE_SHARE) / (1 - NEGATIVE_SHARE)) - 1;
    double size = Math.pow(10, 3 * centred + 9 * Math.pow(centred, 5));
    return negative ? -size : size;
  }

  @Override
  public int[] order() {
    return Indices.where(count, parameter -> true);
  }

  @Override
  public Role role(int parameter) {
    return Role.UNKNOWN;
  }

  @Override
  public double value(int parameter, double u, double[] theta, Focus focus) {
    return signedMagnitude(u);
  }

  @Override
  public int resolution(int parameter) {
    return 256;
  }
}
