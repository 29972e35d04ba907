package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Focus;

/** Turns a number u between 0 and 1 into a plausible value for a site's scalar. */
final class Targets {
  private Targets() {}

  /** Returns a second number from u's low digits, for a choice within a choice. */
  static double remix(double u) {
    return (u * 1009) % 1;
  }

  /** Returns a number between -0.5 and 0.5 from those digits. */
  static double jitter(double u) {
    return remix(u) - 0.5;
  }

  /** Maps u onto an interval evenly in the logarithm. */
  static double logUniform(double low, double high, double u) {
    return Math.exp((1 - u) * Math.log(low) + u * Math.log(high));
  }

  /** Returns the least scale worth trying: the product is then nearly constant or negligible. */
  static double leastScale(Extent extent) {
    return 0.03 / Math.max(extent.size(), extent.span());
  }

  /** Returns the greatest: the product then overwhelms everything between neighbouring rows. */
  static double greatestScale(Site.Rule rule, Extent extent) {
    double finest = extent.nearZero();
    if (rule == Site.Rule.RATE) {
      finest = Math.min(finest, Math.min(extent.nearMin(), extent.nearMax()));
    }
    return Math.min(1e300, 8 / finest);
  }

  static double exponent(double u, double widening) {
    double centred = 2 * u - 1;
    return 1.2 * Math.pow(10, (0.7 + 0.3 * widening) * centred + 0.4 * centred * centred * centred);
  }

  static double amplitude(double[] gauge, double u, Focus focus) {
    double matching = 1 / gauge[focus.row(remix(u))];
    double spread = 0.7 + focus.widening();
    return u < 0.15
        ? -matching * Math.pow(10, spread * (u / 0.075 - 1))
        : matching * Math.pow(10, spread * ((u - 0.15) / 0.425 - 1));
  }

  /** Returns the gauge's value at which a sum crosses zero. It rises with u, broadly. */
  static double crossing(Site.Rule rule, double[] gauge, Extent extent, double u, Focus focus) {
    double below = rule == Site.Rule.OFFSET ? 0.6 : rule == Site.Rule.CORNER ? 0.03 : 0.1;
    double above = rule == Site.Rule.OFFSET ? 0.15 : below;
    if (u < below) {
      return extent.min() - distance(rule, extent, extent.nearMin(), 1 - u / below, focus);
    }
    if (u > 1 - above) {
      return extent.max() + distance(rule, extent, extent.nearMax(), 1 - (1 - u) / above, focus);
    }
    double inside = (u - below) / (1 - below - above);
    if (inside < 0.25) {
      return extent.min() + extent.span() * inside / 0.25;
    }
    double atRow = gauge[focus.row((inside - 0.25) / 0.75)];
    double reach =
        Math.min(extent.span() / gauge.length, atRow == 0 ? extent.nearZero() : Math.abs(atRow));
    return Double.isFinite(atRow) ? atRow + jitter(u) * reach : extent.min();
  }

  private static double distance(Site.Rule rule, Extent extent, double gap, double u, Focus focus) {
    double wider = Math.pow(10, focus.widening());
    return switch (rule) {
      case OFFSET ->
          logUniform(0.05 * gap / wider, 30 * Math.max(extent.span(), extent.size()) * wider, u);
      case ARGUMENT_OFFSET -> logUniform(0.1, (5 + extent.span()) * wider, u);
      default -> logUniform(0.5 * gap, 3 * extent.span() * wider * wider, u);
    };
  }
}
