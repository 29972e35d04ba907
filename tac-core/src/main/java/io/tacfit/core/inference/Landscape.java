package io.tacfit.core.inference;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.internal.auto.AxisMap;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The sum of squares over one or two nonlinear parameters, with the linear ones solved for at each
 * node. It covers the user's ranges, or else the axes that the automatic search draws from.
 * Immutable and thread-safe; every array returned is new.
 */
public final class Landscape {
  private static final int DRAWS = 400;
  private static final int CURVE_NODES = 800;
  private static final int MAP_NODES = 100;

  /**
   * One parameter's stretch, which is even within the knee of zero and logarithmic beyond it.
   *
   * @param name the parameter
   * @param low the least value
   * @param high the greatest value
   * @param knee infinite for an axis that is even throughout
   * @param optimum the fitted value, which is one of the nodes
   */
  public record Axis(String name, double low, double high, double knee, double optimum) {
    /** Returns where a value lies, from 0 at the low end to 1 at the high end. */
    public double position(double value) {
      return (warp(value) - warp(low)) / (warp(high) - warp(low));
    }

    /** Returns the value at a position. */
    public double value(double position) {
      double warped = warp(low) + position * (warp(high) - warp(low));
      double value = Double.isInfinite(knee) ? warped : knee * Math.sinh(warped);
      return Math.max(low, Math.min(high, value));
    }

    private double warp(double value) {
      double size = Math.abs(value) / knee;
      return Double.isInfinite(knee)
          ? value
          : Math.copySign(Math.log(size + Math.hypot(size, 1)), value);
    }
  }

  private final List<Axis> axes;
  private final double[][] nodes;
  private final double[][] ssr;
  private final double atOptimum;
  private final Sample sample;

  /**
   * Maps the sum of squares around a fit; under a robust loss, with the final weights.
   *
   * @throws InputException unless the fit has one or two free nonlinear parameters, and at most
   *     2,000 in all
   */
  public static Landscape of(Fit fit) {
    Optimum solution = optimumOf(fit);
    return around(solution.objective(), solution.theta(), p -> Double.NaN);
  }

  /**
   * Maps only the valley that the fit lies in: so many standard errors each way, within the bounds.
   * A parameter that has no error, or one that reaches beyond its whole axis, keeps that axis.
   *
   * @throws InputException as {@link #of} does
   */
  public static Landscape near(Fit fit, double errors) {
    Optimum solution = optimumOf(fit);
    return around(
        solution.objective(),
        solution.theta(),
        p -> errors * fit.curve().parameters().get(p).stdError());
  }

  private static Optimum optimumOf(Fit fit) {
    SolvedFit solved = SolvedFit.from(fit);
    solved.problem().scatter().checkSumsSquares("a map of the sum of squares");
    return solved.optimum();
  }

  /**
   * Maps one or two free nonlinear parameters along the given axes. Any others stay as fitted.
   *
   * @throws InputException unless each axis names another such parameter, and holds its optimum
   */
  public static Landscape over(Fit fit, List<Axis> axes) {
    Optimum solution = optimumOf(fit);
    Objective complete = solution.objective();
    checkSize(complete, axes.size());
    int[] mapped = new int[axes.size()];
    double[][] nodes = new double[axes.size()][];
    for (int i = 0; i < mapped.length; i++) {
      Axis axis = axes.get(i);
      int[] named =
          Indices.filter(complete.freeNonlinear(), p -> complete.name(p).equals(axis.name()));
      if (named.length == 0 || (i > 0 && named[0] == mapped[0])) {
        throw new InputException(
            "each axis needs a free nonlinear parameter of its own, which "
                + axis.name()
                + " is not");
      }
      double position = axis.position(axis.optimum());
      if (!(axis.low() < axis.high() && position >= 0 && position <= 1)) {
        throw new InputException("the axis of " + axis.name() + " does not hold its optimum");
      }
      mapped[i] = named[0];
      nodes[i] = evenNodes(axis, mapped.length == 1 ? CURVE_NODES : MAP_NODES);
    }
    return new Landscape(new AxisMap(complete).explored(), solution.theta(), mapped, axes, nodes);
  }

  /**
   * Returns the part of an axis that lies within reach of the optimum, unless that is all of it.
   */
  private static Axis narrowed(Axis whole, double reach, Bounds limits) {
    double low = limits.clamp(whole.optimum() - reach);
    double high = limits.clamp(whole.optimum() + reach);
    // The axis leaves out the sign for which the formula is undefined.
    low = whole.low() > 0 && low <= 0 ? whole.low() : low;
    return high - low > 1e-10 * Math.abs(whole.optimum()) && high - low < whole.high() - whole.low()
        ? new Axis(whole.name(), low, high, Double.POSITIVE_INFINITY, whole.optimum())
        : whole;
  }

  private static void checkSize(Objective complete, int axes) {
    if (axes < 1 || axes > 2) {
      throw new InputException("a landscape needs one or two nonlinear parameters, not " + axes);
    }
    Passes.checkDense(complete.parameterCount(), "A landscape");
  }

  private static Landscape around(Objective complete, double[] theta, IntToDoubleFunction reach) {
    int[] nonlinear = complete.freeNonlinear();
    checkSize(complete, nonlinear.length);
    AxisMap map = new AxisMap(complete);
    Sample sample = map.explored().sample();
    Projection projection = new Projection(map.explored()).rough();
    List<Axis> axes = new ArrayList<>();
    double[][] nodes = new double[nonlinear.length][];
    for (int i = 0; i < nonlinear.length; i++) {
      int p = nonlinear[i];
      double[] draws = finite(draws(map, theta, p), projection, theta, p);
      // On fewer rows, the valley is wider and lies a little aside.
      double widening = Math.sqrt((double) complete.rows() / sample.size());
      Axis axis =
          narrowed(
              axis(complete.name(p), draws, theta[p]),
              widening * reach.applyAsDouble(p),
              complete.bounds(p));
      axes.add(axis);
      nodes[i] = nonlinear.length == 1 ? curveNodes(axis, draws) : evenNodes(axis, MAP_NODES);
    }
    return new Landscape(map.explored(), theta, nonlinear, axes, nodes);
  }

  private Landscape(
      Objective explored, double[] theta, int[] nonlinear, List<Axis> axes, double[][] nodes) {
    this.axes = List.copyOf(axes);
    this.nodes = nodes;
    sample = explored.sample();
    // A map has thousands of wild nodes, each of which would cost a simulation its whole allowance.
    Projection projection = new Projection(explored).rough();
    atOptimum = projection.at(theta).cost();
    ssr = new double[nonlinear.length == 1 ? 1 : nodes[1].length][nodes[0].length];
    double[] trial = theta.clone();
    for (int row = 0; row < ssr.length; row++) {
      if (nonlinear.length == 2) {
        trial[nonlinear[1]] = nodes[1][row];
      }
      for (int column = 0; column < nodes[0].length; column++) {
        trial[nonlinear[0]] = nodes[0][column];
        ssr[row][column] = projection.at(trial).cost();
      }
    }
  }

  /** Returns values that a search would try, with the other parameters as fitted. */
  private static double[] draws(AxisMap map, double[] theta, int p) {
    Bounds limits = map.explored().bounds(p);
    DoubleStream ends =
        Double.isFinite(limits.searchHigh() - limits.searchLow())
            ? DoubleStream.of(limits.searchLow(), limits.searchHigh())
            : DoubleStream.empty();
    return DoubleStream.concat(
            ends,
            IntStream.range(0, DRAWS)
                .mapToDouble(
                    i -> map.place(theta, new int[] {p}, new double[] {(i + 0.5) / DRAWS})[p]))
        .toArray();
  }

  /** Leaves out what the formula cannot take, or half the picture would often be blank. */
  private static double[] finite(double[] draws, Projection projection, double[] theta, int p) {
    return Arrays.stream(draws)
        .filter(value -> projection.at(Vectors.with(theta, p, value)).isFinite())
        .toArray();
  }

  /** Returns the axis, even or logarithmic, on which the draws are spread the more evenly. */
  private static Axis axis(String name, double[] draws, double optimum) {
    double[] sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
    double low = optimum;
    double high = optimum;
    double least = Double.POSITIVE_INFINITY;
    for (double value : sorted) {
      low = Math.min(low, value);
      high = Math.max(high, value);
      least = value == 0 ? least : Math.min(least, Math.abs(value));
    }
    if (low == high) {
      double reach = optimum == 0 ? 1 : Math.abs(optimum) / 2;
      return new Axis(name, low - reach, high + reach, Double.POSITIVE_INFINITY, optimum);
    }
    Axis even = new Axis(name, low, high, Double.POSITIVE_INFINITY, optimum);
    double far = Math.max(-low, high);
    if (sorted.length <= 2 || !(far > 20 * least)) {
      return even;
    }
    Axis decades = new Axis(name, low, high, Math.max(least, 1e-100 * far), optimum);
    return 1.5 * unevenness(decades, sorted) < unevenness(even, sorted) ? decades : even;
  }

  private static double unevenness(Axis axis, double[] sorted) {
    double worst = 0;
    for (int i = 0; i < sorted.length; i++) {
      worst = Math.max(worst, Math.abs(axis.position(sorted[i]) - (i + 0.5) / sorted.length));
    }
    return worst;
  }

  /** The optimum replaces its nearest node, or a narrow valley would fall between two. */
  private static double[] evenNodes(Axis axis, int count) {
    double[] values = Indices.tabulate(count, i -> axis.value(i / (count - 1.0)));
    values[(int) Math.round(axis.position(axis.optimum()) * (count - 1))] = axis.optimum();
    return values;
  }

  /** The draws aim at the narrow valleys of a frequency, so a curve goes through them too. */
  private static double[] curveNodes(Axis axis, double[] draws) {
    return DoubleStream.concat(Arrays.stream(evenNodes(axis, CURVE_NODES)), Arrays.stream(draws))
        .filter(value -> value >= axis.low() && value <= axis.high())
        .sorted()
        .toArray();
  }

  /** Returns one axis for each parameter that is mapped. */
  public List<Axis> axes() {
    return axes;
  }

  /** Returns an axis's values in ascending order. */
  public double[] nodes(int axis) {
    return nodes[axis].clone();
  }

  /**
   * Returns one row along the first axis for each node of the second, or a single row. It is
   * infinite where the model is not finite.
   */
  public double[][] ssr() {
    return Arrays.stream(ssr).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the sum of squares at the fitted point, on the same rows as the rest. */
  public double atOptimum() {
    return atOptimum;
  }

  /** Returns the number of rows that were used, which are thinned if the data are long. */
  public int rows() {
    return sample.size();
  }

  /** Returns the sum of squares that a curve of zero would have on those rows. */
  public double atZero() {
    return sample.squares();
  }
}
