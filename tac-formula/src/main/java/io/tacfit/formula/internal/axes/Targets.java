package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Draws;
import io.tacfit.core.internal.model.Focus;

/** Turns a number u between 0 and 1 into a plausible value for a site's scalar. */
final class Targets {

  /**
   * A scale times its gauge is too small to matter below the first, and swamps all above the
   * second.
   */
  private static final double NEGLIGIBLE = 0.03;

  private static final double OVERWHELMING = 8;

  /** Exponents centre here, mostly within so many decades, and rarely so many more. */
  private static final double USUAL_EXPONENT = 1.2;

  private static final double EXPONENT_DECADES = 0.7;
  private static final double RARE_EXPONENT_DECADES = 0.4;

  /** An exponent acts on a log scale already, so it takes only this share of a widening. */
  private static final double EXPONENT_WIDENING = 0.3;

  /** An amplitude is within so many decades of matching a row, and this often of the other sign. */
  private static final double AMPLITUDE_DECADES = 0.7;

  private static final double OPPOSITE_AMPLITUDE = 0.15;

  /** The shares drawn outside the data: a pole mostly below it, and a corner hardly ever. */
  private static final double POLE_BELOW = 0.6;

  private static final double POLE_ABOVE = 0.15;
  private static final double CORNER_OUTSIDE = 0.03;
  private static final double LOCATION_OUTSIDE = 0.1;

  /** Of the rest, this share is spread evenly, for features that lie between sparse rows. */
  private static final double EVENLY = 0.25;

  /** A pole matters from a fraction of the first gap to many spans away. */
  private static final double NEAREST_POLE = 0.05;

  private static final double FURTHEST_POLE = 30;

  /**
   * A function's argument still shapes the curve from a tenth of a unit to several beyond its
   * range.
   */
  private static final double NEAREST_ARGUMENT = 0.1;

  private static final double FURTHEST_ARGUMENT = 5;

  /** The tail of a feature shows from this many spans away. */
  private static final double FURTHEST_FEATURE = 3;

  private Targets() {}

  /** Returns the least scale worth trying: the product is then nearly constant or negligible. */
  static double leastScale(Extent extent) {
    return NEGLIGIBLE / Math.max(extent.size(), extent.span());
  }

  /** Returns the greatest: the product then overwhelms everything between neighbouring rows. */
  static double greatestScale(Site.Rule rule, Extent extent) {
    double finest = extent.nearZero();
    if (rule == Site.Rule.RATE) {
      finest = Math.min(finest, Math.min(extent.nearMin(), extent.nearMax()));
    }
    return Math.min(Double.MAX_VALUE / 1e8, OVERWHELMING / finest);
  }

  static double exponent(double u, double widening) {
    double centred = 2 * u - 1;
    return USUAL_EXPONENT
        * Math.pow(
            10,
            (EXPONENT_DECADES + EXPONENT_WIDENING * widening) * centred
                + RARE_EXPONENT_DECADES * centred * centred * centred);
  }

  static double amplitude(double[] gauge, double u, Focus focus) {
    double matching = 1 / gauge[focus.row(Draws.remix(u))];
    double spread = AMPLITUDE_DECADES + focus.widening();
    double share = focus.wantsNaturalSigns() ? 0 : OPPOSITE_AMPLITUDE;
    boolean opposite = u < share;
    double v = opposite ? u / share : (u - share) / (1 - share);
    return (opposite ? -matching : matching) * Math.pow(10, spread * (2 * v - 1));
  }

  /** Returns the gauge's value at which a sum crosses zero. It rises with u, broadly. */
  static double crossing(Site.Rule rule, double[] gauge, Extent extent, double u, Focus focus) {
    double below =
        rule == Site.Rule.OFFSET
            ? POLE_BELOW
            : rule == Site.Rule.CORNER ? CORNER_OUTSIDE : LOCATION_OUTSIDE;
    double above = rule == Site.Rule.OFFSET ? POLE_ABOVE : below;
    if (u < below) {
      return extent.min() - distance(rule, extent, extent.nearMin(), 1 - u / below, focus);
    }
    if (u > 1 - above) {
      return extent.max() + distance(rule, extent, extent.nearMax(), 1 - (1 - u) / above, focus);
    }
    double inside = (u - below) / (1 - below - above);
    if (inside < EVENLY) {
      return extent.min() + extent.span() * inside / EVENLY;
    }
    double atRow = gauge[focus.row((inside - EVENLY) / (1 - EVENLY))];
    double reach =
        Math.min(extent.span() / gauge.length, atRow == 0 ? extent.nearZero() : Math.abs(atRow));
    return Double.isFinite(atRow) ? atRow + Draws.jitter(u) * reach : extent.min();
  }

  private static double distance(Site.Rule rule, Extent extent, double gap, double u, Focus focus) {
    double wider = Math.pow(10, focus.widening());
    return switch (rule) {
      case OFFSET ->
          Draws.logUniform(
              NEAREST_POLE * gap / wider,
              FURTHEST_POLE * Math.max(extent.span(), extent.size()) * wider,
              u);
      case ARGUMENT_OFFSET ->
          Draws.logUniform(NEAREST_ARGUMENT, (FURTHEST_ARGUMENT + extent.span()) * wider, u);
      default -> Draws.logUniform(gap / 2, FURTHEST_FEATURE * extent.span() * wider * wider, u);
    };
  }
}
