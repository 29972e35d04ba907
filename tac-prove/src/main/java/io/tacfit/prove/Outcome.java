package io.tacfit.prove;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Proof;
import io.tacfit.core.Stop;
import io.tacfit.core.text.Words;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Piece;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a proof came to, and the words for it.
 *
 * @param stop why it ended
 * @param replaced the sum of squares of the fit that it improved on, or NaN
 * @param ssr that of the best fit
 */
record Outcome(
    Stop stop,
    double replaced,
    double ssr,
    double lowerBound,
    double gap,
    long boxes,
    Map<String, Side> region,
    Map<String, Double> leastSizes,
    double termCap,
    Map<String, Side> doubt,
    List<Box> partition)
    implements Proof {

  static Side side(Range range) {
    return new Side(range.low(), range.high());
  }

  /** Returns the least box around some pieces, by parameter. */
  static Map<String, Side> hull(List<String> names, List<Piece> pieces) {
    Map<String, Side> sides = new LinkedHashMap<>();
    for (int k = 0; k < names.size() && !pieces.isEmpty(); k++) {
      Range hull = Range.NONE;
      for (Piece piece : pieces) {
        hull = hull.hull(piece.sides().get(k));
      }
      sides.put(names.get(k), side(hull));
    }
    return Collections.unmodifiableMap(sides);
  }

  @Override
  public boolean proved() {
    return stop == Stop.CONVERGED;
  }

  @Override
  public boolean improved() {
    return !Double.isNaN(replaced);
  }

  @Override
  public String statement() {
    String found =
        improved()
            ? "The proof found this fit; the one that it was given had SSR "
                + number(replaced, 7)
                + ". "
            : "";
    if (proved() && lowerBound == 0) {
      return found + "Proved: the residuals are only rounding, so no fit is better.";
    }
    String scope =
        (region.isEmpty() ? "" : inWords(region, leastSizes) + ", and ")
            + ("terms up to " + number(termCap) + " times the size of the data");
    if (proved()) {
      return found
          + "Proved: no fit with "
          + scope
          + ", has an SSR more than "
          + number(100 * gap)
          + "% below this one.";
    }
    String open =
        lowerBound > 0
            ? ": no fit with " + scope + ", has an SSR below " + roundedDown() + ", but one"
            : ": a fit";
    return found
        + ("Not proved, since " + why() + " after " + boxes + (boxes == 1 ? " box" : " boxes"))
        + (open
            + (doubt.isEmpty() ? "" : " with " + inWords(doubt, Map.of()))
            + " may be better than this one. ")
        + (stop == Stop.STALLED
            ? "Try narrower bounds."
            : "Try narrower bounds, or a longer --time-limit.");
  }

  private String why() {
    return switch (stop) {
      case TIME_LIMIT -> "the time was up";
      case STALLED -> "the formula could not be enclosed any closer";
      default -> "the work allowed was used up";
    };
  }

  private String roundedDown() {
    return number(
        BigDecimal.valueOf(lowerBound).round(new MathContext(4, RoundingMode.FLOOR)).doubleValue(),
        4);
  }

  private static String inWords(Map<String, Side> sides, Map<String, Double> leastSizes) {
    return Words.list(
        sides.entrySet().stream()
            .map(
                each ->
                    each.getKey()
                        + " from "
                        + number(each.getValue().low(), 7)
                        + " to "
                        + number(each.getValue().high(), 7)
                        + (leastSizes.containsKey(each.getKey())
                            ? " (at least " + number(leastSizes.get(each.getKey())) + " in size)"
                            : ""))
            .toList());
  }
}
