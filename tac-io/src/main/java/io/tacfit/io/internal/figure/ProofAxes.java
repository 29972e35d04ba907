package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.Proof;
import io.tacfit.core.inference.Landscape.Axis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the axes on which the boxes of a proof can best be told apart. */
public final class ProofAxes {
  /** A box narrower than this share of an axis cannot be seen, however much narrower it is. */
  private static final double VISIBLE = 1e-3;

  /** By how much a logarithmic axis must widen the typical box, to be taken over an even one. */
  private static final double WIDENING = 1.1;

  private static final int MOST_DECADES = 100;

  /** A close-up reaches this many widths of the fit's own box each way. */
  private static final int CLOSE_BOXES = 12;

  private static final double LEAST_MAGNIFICATION = 5;

  private ProofAxes() {}

  /**
   * Returns axes over the whole region for the two parameters that are split most, or for as many
   * as can be drawn.
   */
  public static List<Axis> whole(Fit fit, Proof proof) {
    List<String> names = List.copyOf(proof.region().keySet());
    List<Proof.Side> region = List.copyOf(proof.region().values());
    List<Proof.Box> boxes = proof.partition();
    List<Axis> axes = new ArrayList<>();
    double[] widths = new double[names.size()];
    for (int i = 0; i < widths.length; i++) {
      double fitted = fit.parameter(names.get(i)).estimate();
      Axis even =
          new Axis(
              names.get(i),
              Math.min(region.get(i).low(), fitted),
              Math.max(region.get(i).high(), fitted),
              Double.POSITIVE_INFINITY,
              fitted);
      List<Proof.Side> sides = sides(boxes, i);
      axes.add(isDrawable(even) ? clearest(even, sides) : even);
      widths[i] = typicalWidth(axes.get(i), sides);
    }
    return IntStream.range(0, widths.length)
        .filter(i -> isDrawable(axes.get(i)))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> widths[i]))
        .limit(2)
        .sorted()
        .map(axes::get)
        .toList();
  }

  /** Returns the part of such axes around the fit, or none if that would show little more. */
  public static List<Axis> close(Fit fit, Proof proof, List<Axis> whole) {
    List<String> names = List.copyOf(proof.region().keySet());
    double[] fitted = names.stream().mapToDouble(name -> fit.parameter(name).estimate()).toArray();
    Proof.Box own =
        proof.partition().stream().filter(box -> holds(box, fitted)).findFirst().orElse(null);
    if (own == null) {
      return List.of();
    }
    List<Axis> axes = new ArrayList<>();
    boolean magnifies = false;
    for (Axis axis : whole) {
      double reach = CLOSE_BOXES * width(axis, own.sides().get(names.indexOf(axis.name())));
      double middle = axis.position(axis.optimum());
      double low = Math.min(axis.optimum(), axis.value(Math.max(0, middle - reach)));
      double high = Math.max(axis.optimum(), axis.value(Math.min(1, middle + reach)));
      // Within a decade or so, a logarithmic axis has too few round values to label.
      boolean even = high - low < 10 * Math.max(axis.knee(), Math.max(low, -high));
      axes.add(
          new Axis(
              axis.name(),
              low,
              high,
              even ? Double.POSITIVE_INFINITY : axis.knee(),
              axis.optimum()));
      magnifies |= 2 * reach * LEAST_MAGNIFICATION < 1;
    }
    return (magnifies && axes.stream().allMatch(ProofAxes::isDrawable)) ? axes : List.of();
  }

  private static boolean holds(Proof.Box box, double[] point) {
    return IntStream.range(0, point.length)
        .allMatch(
            i -> box.sides().get(i).low() <= point[i] && point[i] <= box.sides().get(i).high());
  }

  private static boolean isDrawable(Axis axis) {
    double width = axis.high() - axis.low();
    return Double.isFinite(width) && width > 1e-12 * Math.abs(axis.optimum());
  }

  private static List<Proof.Side> sides(List<Proof.Box> boxes, int parameter) {
    return boxes.stream().map(box -> box.sides().get(parameter)).toList();
  }

  /** Tries a knee in each decade, down to where the axis is logarithmic throughout. */
  private static Axis clearest(Axis even, List<Proof.Side> sides) {
    double far = Math.max(-even.low(), even.high());
    double near = Math.max(even.low(), -even.high());
    Axis best = even;
    double widest = WIDENING * typicalWidth(even, sides);
    for (int decades = 1; decades <= MOST_DECADES; decades++) {
      double knee = far * Math.pow(10, -decades);
      if (knee < near / 100 || far < 20 * near) {
        break;
      }
      Axis bent = new Axis(even.name(), even.low(), even.high(), knee, even.optimum());
      double width = typicalWidth(bent, sides);
      if (width > widest) {
        best = bent;
        widest = width;
      }
    }
    return best;
  }

  /** Returns the geometric mean of the sides' shares of an axis. */
  private static double typicalWidth(Axis axis, List<Proof.Side> sides) {
    return Math.exp(
        sides.stream()
            .mapToDouble(side -> Math.log(VISIBLE + width(axis, side)))
            .average()
            .orElse(0));
  }

  private static double width(Axis axis, Proof.Side side) {
    return axis.position(side.high()) - axis.position(side.low());
  }
}
