package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The sum of squares over one or two nonlinear parameters, with the linear ones solved for at each
 * node, on the axes that a search draws from. The arrays it hands out are not to be modified.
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

  private final List<Axis> axes = new ArrayList<>();
  private final double[][] nodes;
  private final double[][] ssr;
  private final double atOptimum;
  private final Sample sample;

  /**
   * Maps an objective that has one or two free nonlinear parameters.
   *
   * @param theta the fitted point
   * @param grid whether the search was the published one, which spreads evenly over given ranges
   */
  public Landscape(Objective complete, double[] theta, boolean grid) {
    int[] nonlinear = complete.freeNonlinear();
    if (nonlinear.length < 1 || nonlinear.length > 2) {
      throw new IllegalArgumentException("a landscape has one or two axes");
    }
    Objective explored =
        Thinning.ordered(complete.rows() > Block.WHOLE ? Thinning.thinned(complete) : complete);
    sample = explored.sample();
    Projection projection = new Projection(explored);
    nodes = new double[nonlinear.length][];
    for (int i = 0; i < nonlinear.length; i++) {
      int p = nonlinear[i];
      double[] draws =
          grid
              ? ends(complete.constraint(p))
              : finite(draws(explored, complete, theta, p), projection, theta, p);
      Axis axis = axis(complete.name(p), draws, theta[p]);
      axes.add(axis);
      nodes[i] = nonlinear.length == 1 ? curveNodes(axis, draws) : evenNodes(axis, MAP_NODES);
    }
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

  private static double[] ends(Constraint constraint) {
    return constraint.hasRange()
        ? new double[] {constraint.clamp(constraint.low()), constraint.clamp(constraint.high())}
        : new double[] {constraint.lower(), constraint.upper()};
  }

  /** Returns values that the automatic search would try, with the other parameters as fitted. */
  private static double[] draws(Objective explored, Objective complete, double[] theta, int p) {
    if (explored.model() instanceof IndexedModel indexed) {
      int pooled = indexed.pooledParameter(p);
      int[] own = indexed.parametersOf(0).clone();
      own[pooled] = p;
      return draws(
          pooled(explored, indexed, own),
          pooled(complete, indexed, own),
          Indices.gather(theta, own),
          pooled);
    }
    Sampler sampler = new Sampler(explored);
    Focus focus = new ResidualFocus(new Passes(explored), new Passes(complete), null, 0);
    return Indices.tabulate(
        DRAWS,
        i -> sampler.place(theta, new int[] {p}, new double[] {(i + 0.5) / DRAWS}, focus)[p]);
  }

  /** Leaves out what the formula cannot take, or half the picture would often be blank. */
  private static double[] finite(double[] draws, Projection projection, double[] theta, int p) {
    double[] trial = theta.clone();
    return Arrays.stream(draws)
        .filter(
            value -> {
              trial[p] = value;
              return projection.at(trial).isFinite();
            })
        .toArray();
  }

  /** An indexed model has no axes of its own; its search uses those of the pooled model. */
  private static Objective pooled(Objective objective, IndexedModel model, int[] own) {
    Sample rows = objective.sample();
    Constraint[] constraints = new Constraint[own.length];
    Arrays.setAll(constraints, p -> objective.constraint(own[p]));
    double[][] predictors = IndexedModel.withoutCells(rows.predictors());
    return Objective.of(model.pooled(), new Sample(predictors, rows.response(), rows.rootWeights()))
        .constrained(constraints);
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
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  public List<Axis> axes() {
    return List.copyOf(axes);
  }

  /** Returns an axis's values in ascending order. */
  public double[] nodes(int axis) {
    return nodes[axis];
  }

  /**
   * Returns one row along the first axis for each node of the second, or a single row. It is
   * infinite where the model is not finite.
   */
  public double[][] ssr() {
    return ssr;
  }

  /** Returns the sum of squares at the fitted point, on the same rows as the rest. */
  public double atOptimum() {
    return atOptimum;
  }

  /** Returns the rows that were used, which are thinned if the data are long. */
  public Sample sample() {
    return sample;
  }
}
