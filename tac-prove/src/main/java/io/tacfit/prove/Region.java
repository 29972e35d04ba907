package io.tacfit.prove;

import io.tacfit.core.internal.auto.AxisMap;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.prove.arithmetic.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses the values that a proof covers. Each end is the parameter's bound, or else the end of its
 * range, or else lies well beyond all that the automatic search would try, and beyond the fit.
 */
final class Region {
  private static final int DRAWS = 400;
  private static final double TRIMMED = 0.04;

  /** How many times wider than the search's own a scale's axis is made, and a frequency's. */
  private static final double WIDER = 10;

  private static final double WIDER_FREQUENCIES = 1.5;

  /** If the search says nothing of small values, they begin this far below the largest. */
  private static final double SMALL_SHARE = 1e-3;

  private final Objective objective;
  private final Axes axes;
  private final List<int[]> exchanges;

  /** The search's own draws at which the model has a value, best first. */
  final List<Point> draws = new ArrayList<>();

  Region(Objective objective, List<int[]> exchanges) {
    this.objective = objective;
    this.exchanges = exchanges;
    AxisMap map = new AxisMap(objective);
    axes = map.explored().axes();
    Projection projection = new Projection(map.explored());
    SplittableRandom dice = new SplittableRandom(1);
    for (int i = 0; i < DRAWS; i++) {
      double[] unit = dice.doubles(objective.freeNonlinear().length).toArray();
      Point point = projection.at(map.placeAll(unit));
      if (point.isFinite()) {
        draws.add(point);
      }
    }
    draws.sort(Comparator.comparingDouble(Point::cost));
  }

  /** Returns an axis for each free nonlinear parameter. */
  List<Axis> around(double[] fit) {
    return Arrays.stream(objective.freeNonlinear()).mapToObj(p -> axis(p, fit)).toList();
  }

  /**
   * Returns those exchanges of like terms that leave a region as it is, as exchanges of its sides.
   */
  List<int[]> exchangesOf(List<Axis> region) {
    int[] nonlinear = objective.freeNonlinear();
    return exchanges.stream()
        .map(exchange -> Indices.map(nonlinear, p -> Arrays.binarySearch(nonlinear, exchange[p])))
        .filter(
            sides -> !Indices.any(sides.length, k -> !region.get(k).equals(region.get(sides[k]))))
        .toList();
  }

  private Axis axis(int parameter, double[] fit) {
    // Like terms get like axes, so that they can be ordered.
    int[] alike =
        IntStream.concat(
                IntStream.of(parameter), exchanges.stream().mapToInt(other -> other[parameter]))
            .toArray();
    double[] drawn =
        draws.stream()
            .flatMapToDouble(draw -> Arrays.stream(alike).mapToDouble(draw::value))
            .toArray();
    double[] own = Indices.gather(fit, alike);
    Axes.Role role = axes.role(parameter);
    // One parameter's draws follow another's, and can be absurd where that one's are extreme.
    double trimmed = role == Axes.Role.FREQUENCY ? 0 : TRIMMED;
    Range values = span(drawn, trimmed).hull(span(own, 0));
    Range sizes = span(sizes(drawn), trimmed).hull(span(sizes(own), 0));
    sizes = sizes.isEmpty() ? Range.ONE : sizes;
    Range wide = widened(role, values, sizes, fit[parameter]);
    Bounds bounds = objective.bounds(parameter);
    double low =
        Double.isFinite(bounds.lower())
            ? bounds.lower()
            : bounds.hasRange() ? bounds.searchLow() : wide.low();
    double high =
        Double.isFinite(bounds.upper())
            ? bounds.upper()
            : bounds.hasRange() ? bounds.searchHigh() : wide.high();
    Range range = new Range(Math.min(low, high), high);
    if (role.isPlace() || range.isZero()) {
      return new Axis(range, Double.POSITIVE_INFINITY, false);
    }
    boolean lowIsGiven =
        bounds.hasRange() || (Double.isFinite(bounds.lower()) && !bounds.lowerImplied());
    boolean highIsGiven =
        bounds.hasRange() || (Double.isFinite(bounds.upper()) && !bounds.upperImplied());
    boolean zeroIsGiven = (lowIsGiven && (highIsGiven || low == 0)) || (highIsGiven && high == 0);
    return new Axis(
        range,
        rounded(Math.min(sizes.low() / WIDER, SMALL_SHARE * range.magnitude()), RoundingMode.FLOOR),
        range.contains(0) && !zeroIsGiven && fit[parameter] != 0);
  }

  private static double[] sizes(double[] values) {
    return Arrays.stream(values).map(Math::abs).filter(size -> size > 0).toArray();
  }

  /** Returns the span of some values without a share of them at each end. */
  private static Range span(double[] values, double share) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int skipped = (int) (share * sorted.length);
    return sorted.length == 0
        ? Range.NONE
        : new Range(sorted[skipped], sorted[sorted.length - 1 - skipped]);
  }

  private static Range widened(Axes.Role role, Range values, Range sizes, double estimate) {
    if (role.isPlace()) {
      double width = values.width() > 0 ? values.width() : sizes.high();
      double margin = role == Axes.Role.PHASE ? width / 20 : width / 2;
      double unit = Math.pow(10, Math.floor(Math.log10(width)) - 1);
      return new Range(
          rounded(values.low() - margin, unit, RoundingMode.FLOOR),
          rounded(values.high() + margin, unit, RoundingMode.CEILING));
    }
    double wider = role == Axes.Role.FREQUENCY ? WIDER_FREQUENCIES : WIDER;
    Range size =
        new Range(
            rounded(sizes.low() / wider, RoundingMode.FLOOR),
            rounded(Math.min(sizes.high(), 1e300) * wider, RoundingMode.CEILING));
    // A frequency's other sign gives the same waves.
    boolean oneSign = role == Axes.Role.FREQUENCY || values.least() > 0;
    return !oneSign || estimate == 0
        ? Range.within(size.high())
        : estimate < 0 ? size.negated() : size;
  }

  private static double rounded(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(1, mode)).doubleValue();
  }

  private static double rounded(double value, double unit, RoundingMode mode) {
    return BigDecimal.valueOf(value)
        .setScale((int) -Math.round(Math.log10(unit)), mode)
        .doubleValue();
  }
}
