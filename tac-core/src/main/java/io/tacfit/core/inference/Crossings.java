package io.tacfit.core.inference;

import io.tacfit.core.internal.numeric.Calculus;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where a function of x is zero: all such places within the data, or else the nearest beyond them.
 */
final class Crossings {
  /** The steps of the scan over the data, once on an even scale and once by decades. */
  private static final int NODES = 128;

  /**
   * Away from a value, each step is this factor longer than the last, up to so many times the
   * first.
   */
  private static final double GROWTH = 1.4;

  private static final double FURTHEST = 1e9;

  /** The nodes that are evaluated together. */
  private static final int STRETCH = 16;

  /** Zero is approached by halves, since a dose may lie decades below the rest. */
  private static final int MOST_HALVINGS = 45;

  /** Doses that start at zero are scanned by decades from this share of the largest. */
  private static final double LEAST_DOSE = 1e-12;

  /**
   * The share of a distance over which a curve is straight, and the share of its size that is well
   * above rounding.
   */
  private static final double STRAIGHT = 1e-6;

  private static final double MEASURABLE = 1e-10;

  private final UnaryOperator<double[]> function;
  private final Interval data;

  /** In ascending order. */
  final double[] places;

  /**
   * Scans a function that takes many values at once.
   *
   * @param marks values to try as well, such as the rows, which show features narrower than the
   *     scan
   */
  Crossings(UnaryOperator<double[]> function, Interval data, double[] marks) {
    this.function = function;
    this.data = data;
    double low = data.lower();
    double high = data.upper();
    double least = low > 0 ? low : LEAST_DOSE * high;
    DoubleStream scan =
        IntStream.range(0, NODES)
            .boxed()
            .flatMapToDouble(
                i ->
                    DoubleStream.of(
                        low + (high - low) * i / NODES,
                        low < 0 || high <= 0
                            ? high
                            : least * Math.pow(high / least, (double) i / NODES)));
    double[] inside =
        between(
            DoubleStream.concat(
                    scan, DoubleStream.concat(Arrays.stream(marks), DoubleStream.of(high)))
                .sorted()
                .distinct()
                .toArray());
    places = inside.length > 0 ? inside : beyond();
  }

  /**
   * Positive data are left through zero only if nothing is found elsewhere, since a dose cannot be
   * negative.
   */
  private double[] beyond() {
    double below = next(data.lower(), -1);
    double above = next(data.upper(), 1);
    boolean prefersBelow =
        !Double.isFinite(above)
            || (data.lower() - below < above - data.upper() && (below >= 0 || data.lower() < 0));
    double nearest = prefersBelow ? below : above;
    return Double.isFinite(nearest) ? new double[] {nearest} : new double[0];
  }

  /** Returns the first zero beyond a value in a direction, or infinity if there is none. */
  private double next(double from, int direction) {
    return next(function, from, direction, data.upper() - data.lower());
  }

  static double next(UnaryOperator<double[]> function, double from, int direction, double span) {
    double unit =
        1e-3
            * (from == 0
                ? (span > 0 ? span : 1)
                : span > 0 ? Math.min(span, Math.abs(from)) : Math.abs(from));
    double[] nodes = {from, from};
    int halvings = 0;
    for (double step = unit; step < Math.max(FURTHEST * unit, 1e3 * span); ) {
      // Each stretch begins with the last two nodes of the one before, to tell a plateau from a
      // zero.
      nodes = Arrays.copyOf(Arrays.copyOfRange(nodes, nodes.length - 2, nodes.length), STRETCH);
      for (int i = 2; i < nodes.length; i++) {
        double last = nodes[i - 1];
        boolean nearsZero =
            last * direction < 0 && step > Math.abs(last) / 2 && halvings++ < MOST_HALVINGS;
        nodes[i] = nearsZero ? last / 2 : last + direction * step;
        step *= nearsZero ? 1 : GROWTH;
      }
      double[] values = function.apply(nodes);
      for (int node = 1; node < nodes.length - 1; node++) {
        double root = root(function, nodes, values, node);
        if (!Double.isNaN(root) && (root != from || values[node - 1] != 0)) {
          return root;
        }
        // What lies beyond a pole is another branch, which the data say nothing of.
        if (values[node - 1] * values[node] < 0) {
          return direction * Double.POSITIVE_INFINITY;
        }
      }
    }
    return direction * Double.POSITIVE_INFINITY;
  }

  private double[] between(double[] nodes) {
    double[] values = function.apply(nodes);
    return IntStream.range(1, nodes.length)
        .mapToDouble(i -> root(function, nodes, values, i))
        .filter(root -> !Double.isNaN(root))
        .distinct()
        .toArray();
  }

  /**
   * Returns the zero between a node and the one before, or NaN. A plateau, a pole and a jump are
   * none.
   */
  private static double root(
      UnaryOperator<double[]> function, double[] nodes, double[] values, int node) {
    double before = values[node - 1];
    double after = values[node];
    if (before == 0 || after == 0) {
      int zero = before == 0 ? node - 1 : node;
      boolean alone =
          (zero == 0 || values[zero - 1] != 0)
              && (zero == nodes.length - 1 || values[zero + 1] != 0);
      return alone ? nodes[zero] : Double.NaN;
    }
    if (!Double.isFinite(before + after) || (before < 0) == (after < 0)) {
      return Double.NaN;
    }
    DoubleUnaryOperator one = x -> function.apply(new double[] {x})[0];
    double root = Calculus.root(one, nodes[node - 1], nodes[node], 1e-15);
    return !Double.isNaN(root)
            && Math.abs(one.applyAsDouble(root))
                <= 1e-3 * Math.max(Math.abs(before), Math.abs(after))
        ? root
        : Double.NaN;
  }

  /**
   * Returns a distance from a place over which a function is straight, and yet changes by more than
   * its rounding. A place may be a dose decades below the rest, or zero but for rounding.
   */
  static double stepAt(double place, UnaryOperator<double[]> function, Interval data) {
    double span = data.upper() > data.lower() ? data.upper() - data.lower() : 1;
    double step = STRAIGHT * (place == 0 ? span : Math.min(span, Math.abs(place)));
    double[] ends = function.apply(new double[] {place, data.lower(), data.upper()});
    double size = Arrays.stream(ends).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    while (step > 0
        && step < STRAIGHT * span
        && Math.abs(function.apply(new double[] {place + step})[0] - ends[0]) < MEASURABLE * size) {
      step = Math.min(10 * step, STRAIGHT * span);
    }
    return step;
  }

  /** Returns the first place, or NaN. */
  double first() {
    return places.length == 0 ? Double.NaN : places[0];
  }

  /** Says what is wrong with taking the first place for the answer, if anything is. */
  Optional<String> remark(String predictor, double height) {
    String value = Words.number(height);
    if (places.length == 0) {
      return Optional.of(
          Double.isNaN(height)
              ? "the height is undefined"
              : "the curve never reaches " + value + ", so there is no solution");
    }
    if (places.length > 1) {
      return Optional.of(
          ("there are several solutions: the curve reaches " + value + " at " + predictor + " = ")
              + (Words.list(Arrays.stream(places).mapToObj(Words::number).toList())
                  + ". The first is given"));
    }
    return first() < data.lower() || first() > data.upper()
        ? Optional.of(
            (predictor + " = " + Words.number(first()) + " lies outside the data, which run from ")
                + (Words.number(data.lower()) + " to " + Words.number(data.upper())))
        : Optional.empty();
  }
}
