package io.tacfit.prove.bound;

import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Effort;
import io.tacfit.prove.model.EnclosedTerm;
import io.tacfit.prove.model.Relaxation;
import java.util.ArrayList;
import java.util.List;

/**
 * The bound for coefficients of given signs. It needs nothing of the columns, so it serves on wide
 * boxes, and where two columns become one.
 */
public final class SignedBound {
  /** No direction needs to know how far beyond this a coefficient may go. */
  private static final double LARGEST = 1e300;

  private SignedBound() {}

  /**
   * Returns a number that the length of the residuals is not below.
   *
   * @param signed the terms whose signs are given
   * @param pattern a bit for each of those, set if it is negative
   * @param goal a bound that would be enough
   */
  public static double of(Relaxation box, int[] signed, int pattern, double goal, Effort effort) {
    Range[] ranges = box.terms().stream().map(EnclosedTerm::coefficient).toArray(Range[]::new);
    for (int i = 0; i < signed.length; i++) {
      Range whole = ranges[signed[i]];
      boolean negative = ((pattern >> i) & 1) == 1;
      // A coefficient of zero is counted with one sign only, which is the same in every box.
      boolean takesZero = negative == (box.terms().get(signed[i]).bounds().high() <= 0);
      boolean wanted =
          (negative ? whole.low() < 0 : whole.high() > 0) || (takesZero && whole.contains(0));
      if (!wanted) {
        return Double.POSITIVE_INFINITY;
      }
      ranges[signed[i]] = whole.meet(negative ? Range.POSITIVE.negated() : Range.POSITIVE);
    }
    List<EnclosedColumn> columns = box.terms().stream().map(EnclosedTerm::column).toList();
    Certificate certificate = new Certificate(box.target(), columns, Frame.of(ranges));
    return new NearestPoint(summands(box.target(), columns, ranges), effort)
        .bound(certificate::bound, goal);
  }

  /** The target's variables are summands of their own, which saves finding their corners. */
  static List<NearestPoint.Summand> summands(
      EnclosedColumn target, List<EnclosedColumn> columns, Range[] ranges) {
    List<NearestPoint.Summand> summands = new ArrayList<>();
    double[][] pairs = target.terms().clone();
    summands.add(
        new NearestPoint.Summand(
            new EnclosedColumn(target.symbols(), target.centre(), pairs, target.error()), 1, 1));
    for (int k = 0; k < target.symbols().variables(); k++) {
      if (pairs[k].length > 0) {
        summands.add(NearestPoint.Summand.of(pairs[k], 1));
        pairs[k] = new double[0];
      }
    }
    for (int j = 0; j < ranges.length; j++) {
      Range range = ranges[j].negated().meet(Range.within(LARGEST));
      if (!range.isZero()) {
        summands.add(new NearestPoint.Summand(columns.get(j), range.low(), range.high()));
      }
    }
    return summands;
  }
}
