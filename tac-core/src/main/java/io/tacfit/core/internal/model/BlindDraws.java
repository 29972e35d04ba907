package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;

/**
 * Values for parameters whose place in the model cannot be seen. Each is taken in turn for all that
 * parameters commonly are: a place or a width along x, a rate, a level of y, or just a number.
 */
public final class BlindDraws {
  private enum Guess {
    ANY_SIZE,
    PLACE,
    RATE,
    WIDTH,
    LEVEL,
    NEAR_ONE,
    SLOPE
  }

  /** Any size is the only guess that is never wrong, and places and rates need the finest aim. */
  private static final Guess[] SHARES = {
    Guess.ANY_SIZE,
    Guess.ANY_SIZE,
    Guess.PLACE,
    Guess.PLACE,
    Guess.RATE,
    Guess.RATE,
    Guess.WIDTH,
    Guess.LEVEL,
    Guess.NEAR_ONE,
    Guess.SLOPE
  };

  /** People write models so that parameters come out positive, but not always. */
  public static final double UNNATURAL_SIGN = 0.3;

  /** Any size is mostly within so many decades of 1, and at most so many more. */
  private static final double USUAL_DECADES = 3;

  private static final double RARE_DECADES = 9;

  /** Widths and rates reach this factor beyond the span of x, and beyond its mean spacing. */
  private static final double MARGIN = 5;

  /** So many evenly spread values of u show every valley of a lone axis. */
  public static final int RESOLUTION = 256;

  private final double[][] predictors;
  private final double[] response;
  private final double[] spans;

  /** Takes the model's numeric predictors, on the rows that a focus counts. */
  public BlindDraws(double[][] predictors, double[] response) {

    this.predictors = predictors;
    this.response = response;
    spans = Indices.tabulate(predictors.length, j -> span(predictors[j]));
  }

  private static double span(double[] values) {
    double span = Vectors.span(values);
    return span > 0 ? span : 1;
  }

  /** Returns a value that rises with u, from -1e12 to 1e12, with most of the weight near 1. */
  public static double signedMagnitude(double u) {
    double centred = 2 * withinSign(u) - 1;
    return sign(u) * Math.pow(10, USUAL_DECADES * centred + RARE_DECADES * Math.pow(centred, 5));
  }

  private static double sign(double u) {
    return u < UNNATURAL_SIGN ? -1 : 1;
  }

  private static double withinSign(double u) {
    return u < UNNATURAL_SIGN
        ? 1 - u / UNNATURAL_SIGN
        : (u - UNNATURAL_SIGN) / (1 - UNNATURAL_SIGN);
  }

  public double value(double u, Focus focus) {
    if (predictors.length == 0) {
      return signedMagnitude(u);
    }
    double scaled = u * SHARES.length * predictors.length;
    int j = (int) scaled % predictors.length;
    double v = scaled % 1;
    double spread = 2 * withinSign(v) - 1;
    double width = spans[j] * MARGIN / Math.pow(MARGIN * MARGIN * response.length, withinSign(v));
    return switch (SHARES[(int) (u * SHARES.length)]) {
      case ANY_SIZE -> signedMagnitude(v);
      case PLACE ->
          predictors[j][focus.row(v)] + (v * RESOLUTION % 1 - 0.5) * spans[j] / response.length;
      case RATE -> sign(v) / width;
      case WIDTH -> sign(v) * width;
      case LEVEL -> sign(v) * response[focus.row(withinSign(v))];
      case NEAR_ONE -> sign(v) * Math.pow(MARGIN, spread);
      case SLOPE -> sign(v) * Math.pow(MARGIN, spread) * span(response) / spans[j];
    };
  }
}
