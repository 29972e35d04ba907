package io.tacfit.core.internal.plugged;

import io.tacfit.core.internal.auto.AxisMap;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.spi.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * A plain function, with the parameters in which it seems affine made linear. That is judged from a
 * few values, so this model only suggests starts.
 */
final class HiddenAmplitudes implements Model {
  /** Enough probes that a nonlinear parameter does not pass by lying on a plateau at them all. */
  private static final int PROBES = 8;

  private static final int MOST_DRAWS = 20 * PROBES;

  /** A departure from a plane by this share of the values is more than their rounding. */
  private static final double BENT = 1e-9;

  private final Model function;
  private final int[] linear;
  private final int[] others;

  /** By linear parameter: two values within its bounds, whose difference gives its column. */
  private final double[] bases;

  private final double[] steps;

  private HiddenAmplitudes(Part part, int[] linear, Objective objective) {
    function = part.model;
    this.linear = linear;
    others = Indices.where(part.arguments.length, k -> !Indices.contains(linear, k));
    bases = new double[linear.length];
    steps = new double[linear.length];
    for (int j = 0; j < linear.length; j++) {
      Bounds bounds = objective.bounds(part.arguments[linear[j]]);
      bases[j] = bounds.clamp(0);
      double size = Math.max(Math.abs(bases[j]), 1);
      steps[j] = bounds.clamp(bases[j] + (bases[j] < bounds.upper() ? size : -size));
    }
  }

  /** Returns the model, if any parameter of the objective's only part seems linear. */
  static Optional<Model> find(Part part, Objective objective) {
    Probe probe = new Probe(objective);
    int[] linear = new int[0];
    for (int k = 0; k < part.arguments.length; k++) {
      int[] more = Indices.concat(linear, new int[] {k});
      boolean free = !objective.bounds(part.arguments[k]).isFixed();
      linear =
          free && probe.isAffineIn(Arrays.stream(more).map(j -> part.arguments[j]).toArray())
              ? more
              : linear;
    }
    return linear.length == 0
        ? Optional.empty()
        : Optional.of(new HiddenAmplitudes(part, linear, objective));
  }

  /** Compares the function at the middle of random chords with the mean of its ends. */
  private static final class Probe {
    private final Objective objective;
    private final Passes passes;
    private final AxisMap axes;
    private final SplittableRandom random = new SplittableRandom(1);

    Probe(Objective objective) {
      this.objective = objective;
      passes = new Passes(objective);
      axes = new AxisMap(objective);
    }

    boolean isAffineIn(int[] parameters) {
      int passed = 0;
      for (int draw = 0; draw < MOST_DRAWS && passed < PROBES; draw++) {
        double[] from = placed(objective.origin(), objective.freeNonlinear());
        double[] to = placed(from, parameters);
        double[] start = passes.fitted(from);
        double[] end = passes.fitted(to);
        double[] middle =
            passes.fitted(Indices.tabulate(from.length, p -> from[p] + (to[p] - from[p]) / 2));
        double size = 0;
        double change = 0;
        double bend = 0;
        for (int row = 0; row < start.length; row++) {
          size = Math.max(size, Math.abs(start[row]) + Math.abs(end[row]));
          change = Math.max(change, Math.abs(end[row] - start[row]));
          bend = Math.max(bend, Math.abs(start[row] - 2 * middle[row] + end[row]));
        }
        if (Double.isFinite(size) && !(bend <= BENT * size)) {
          return false;
        }
        passed += change > Math.sqrt(BENT) * size ? 1 : 0;
      }
      return passed > 0;
    }

    private double[] placed(double[] base, int[] group) {
      return axes.place(base, group, random.doubles(group.length).toArray());
    }
  }

  @Override
  public List<String> linear() {
    return Arrays.stream(linear).mapToObj(function.nonlinear()::get).toList();
  }

  @Override
  public List<String> nonlinear() {
    return Arrays.stream(others).mapToObj(function.nonlinear()::get).toList();
  }

  @Override
  public boolean hasOffset() {
    return true;
  }

  @Override
  public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
    return function.axis(parameter, x, y);
  }

  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    double[] all = new double[linear.length + others.length];
    for (int k = 0; k < others.length; k++) {
      all[others[k]] = b[k];
    }
    for (int j = 0; j < linear.length; j++) {
      all[linear[j]] = bases[j];
    }
    double[] offset = columns[linear.length];
    function.evaluate(x, all, new double[][] {offset});
    for (int j = 0; j < linear.length; j++) {
      double[] moved = all.clone();
      moved[linear[j]] = steps[j];
      function.evaluate(x, moved, new double[][] {columns[j]});
      for (int row = 0; row < offset.length; row++) {
        columns[j][row] = (columns[j][row] - offset[row]) / (steps[j] - bases[j]);
      }
    }
    for (int j = 0; j < linear.length; j++) {
      Kernels.SCALAR.axpy(-bases[j], columns[j], offset, offset.length);
    }
  }
}
