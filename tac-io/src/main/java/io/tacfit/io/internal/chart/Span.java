package io.tacfit.io.internal.chart;

/**
 * The stretch that some values cover.
 *
 * @param low the least
 * @param high the greatest
 */
public record Span(double low, double high) {
  public static final Span EMPTY = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the span of those values that are finite. */
  public static Span of(double... values) {
    double low = EMPTY.low;
    double high = EMPTY.high;
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return new Span(low, high);
  }

  public double width() {
    return high - low;
  }

  public Span with(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Takes in each end of another span, unless it is more than so many widths away. */
  public Span reaching(Span other, double widths) {
    double reach = widths * width();
    return new Span(
        other.low >= low - reach ? Math.min(low, other.low) : low - 0.1 * width(),
        other.high <= high + reach ? Math.max(high, other.high) : high + 0.1 * width());
  }

  /** Adds a share of the width at each end. The result has a width, even if this has none. */
  public Span padded(double share) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (low > high || size < 1e-300) {
      return new Span(-1, 1);
    }
    double margin = width() > 1e-14 * size ? share * width() : 0.1 * size;
    return new Span(low - margin, high + margin);
  }
}
