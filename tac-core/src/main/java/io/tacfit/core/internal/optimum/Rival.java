package io.tacfit.core.internal.optimum;

/** An optimum besides the fit's own. The array is not modified. */
public final class Rival {
  /**
   * Why it is listed, as {@link io.tacfit.core.Solution#kind} says; that is not known of most until
   * the diagnosis.
   */
  public enum Kind {
    UNSORTED,
    BEST,
    START,
    TWIN,
    REGULAR,
    POSITIVE,
    RIVAL
  }

  public final double[] theta;

  /** On the scale of {@link Optimum#cost}. */
  public final double ssr;

  public final Kind kind;

  public Rival(double[] theta, double ssr, Kind kind) {
    this.theta = theta;
    this.ssr = ssr;
    this.kind = kind;
  }

  public Rival as(Kind other) {
    return new Rival(theta, ssr, other);
  }
}
