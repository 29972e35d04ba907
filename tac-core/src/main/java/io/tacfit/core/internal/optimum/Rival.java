package io.tacfit.core.internal.optimum;

/**
 * An optimum besides the fit's own.
 *
 * @param theta its point, which is not modified
 * @param ssr on the scale of {@link Optimum#cost}
 * @param kind why it is listed, which is not known of most until the diagnosis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Rival(double[] theta, double ssr, Kind kind) {
  /** See {@link io.tacfit.core.Solution#kind}. */
  public enum Kind {
    UNSORTED,
    BEST,
    START,
    TWIN,
    REGULAR,
    POSITIVE,
    RIVAL
  }

  public Rival as(Kind other) {
    return new Rival(theta, ssr, other);
  }
}
