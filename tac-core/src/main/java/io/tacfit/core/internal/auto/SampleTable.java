package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The model's curves at samples of all nonlinear parameters, with each sample's columns made
 * orthonormal. A response's cost at a sample is then a few inner products. Nothing in it depends on
 * the response, so the curves of a batch that share their predictors share one table. Immutable.
 */
final class SampleTable {
  /** What is left of a unit column must be this long to count as a direction of its own. */
  private static final double INDEPENDENT = 1e-10;

  /** The table covers the model if all but a few of so many probes are explained to this share. */
  private static final int PROBES = 64;

  private static final int MOST_MISSED = 2;
  private static final double ALIKE = 0.8;

  /** Everything that a table depends on, besides the model. */
  private static final class Key {
    private final @Nullable Object[] parts;

    Key(Objective objective) {
      Sample sample = objective.sample();
      parts =
          new @Nullable Object[] {sample.predictors(), sample.rootWeights(), objective.allBounds()};
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.deepEquals(parts, key.parts);
    }

    @Override
    public int hashCode() {
      // The constraints seldom differ, and a record's own hash is slow to set up.
      return Arrays.deepHashCode(Arrays.copyOf(parts, 2));
    }
  }

  /** One sample's curves. */
  private static final class Shape {
    final double[][] directions;

    /** The part of the terms without a free coefficient that no direction can follow. */
    final double @Nullable [] offset;

    final double offsetSquares;

    Shape(double[][] directions, double @Nullable [] offset, double offsetSquares) {
      this.directions = directions;
      this.offset = offset;
      this.offsetSquares = offsetSquares;
    }
  }

  final double[][] cube;
  final double[][] thetas;

  /** See {@link Mirrors#componentsAlike}. */
  final boolean componentsAlike;

  /** By parameter, over the samples at which the model is finite. */
  final TriedValues[] tried;

  private final int rows;

  /** The directions of the terms that are the same at every sample. */
  private final double[][] common;

  private final Shape[] shapes;

  // Few fits ask. A race to set it makes it twice, and no harm.
  private volatile @Nullable Boolean covers;

  /** Returns the table for an exploration, whose rows are one block. */
  static SampleTable of(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;

    // A traced fit counts its evaluations, and the count is not to depend on earlier fits.
    return objective.execution().meter() != null
        ? new SampleTable(exploration, stream)
        : objective
            .model()
            .hints()
            .memo()
            .get(new Key(objective), SampleTable.class, () -> new SampleTable(exploration, stream));
  }

  private SampleTable(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    int[] nonlinear = exploration.nonlinear;
    List<Term> terms = objective.model().terms();
    int[] solved =
        Indices.where(
            terms.size(),
            t -> Indices.contains(objective.freeLinear(), terms.get(t).coefficient()));
    int[] changing = Indices.filter(solved, t -> terms.get(t).usesAny(nonlinear));
    rows = objective.rows();
    tried = TriedValues.none(objective.parameterCount());
    double[] origin = objective.origin();
    Block block = exploration.projection.passes().block();
    block.moveTo(0, origin);
    common =
        Objects.requireNonNullElse(
            directions(block, Indices.without(solved, changing), new double[0][]), new double[0][]);
    Function<double[], @Nullable Shape> shapeAt =
        theta -> {
          Parallel.checkCancelled();
          block.moveTo(0, theta);
          return shape(block, theta, changing, solved.length < terms.size());
        };
    Focus focus = new EvenFocus(objective.sample());
    double[][] drawn = stream.next(Tuning.samplesOfWhole(nonlinear.length), nonlinear.length);
    double[][] placed = new double[drawn.length][];
    Arrays.setAll(placed, i -> exploration.sampler.place(origin, nonlinear, drawn[i], focus));
    double[] probe = new SplittableRandom(1).doubles(rows, -1, 1).toArray();
    Mirrors mirrors =
        new Mirrors(
            exploration,
            placed,
            theta -> {
              Shape shape = shapeAt.apply(theta);
              return shape == null ? Double.NaN : explained(shape, probe);
            });
    @Nullable Shape[] all = new Shape[drawn.length];
    Arrays.setAll(all, i -> mirrors.isImage(placed[i]) ? null : shapeAt.apply(placed[i]));
    int[] kept = Indices.where(all.length, i -> all[i] != null);
    cube = Arrays.stream(kept).mapToObj(i -> drawn[i]).toArray(double[][]::new);
    thetas = Arrays.stream(kept).mapToObj(i -> placed[i]).toArray(double[][]::new);
    shapes = Arrays.stream(kept).mapToObj(i -> all[i]).toArray(Shape[]::new);
    componentsAlike = mirrors.componentsAlike;
    for (double[] theta : thetas) {
      for (int p : nonlinear) {
        tried[p].add(theta[p]);
      }
    }
  }

  /** Returns null where the model is not finite. */
  private @Nullable Shape shape(Block block, double[] theta, int[] changing, boolean hasOffset) {
    double[][] directions = directions(block, changing, common);
    if (directions == null || !hasOffset) {
      return directions == null ? null : new Shape(directions, null, 0);
    }
    double[] offset = new double[rows];
    block.addTerms(1, theta, offset);
    block.weigh(offset);
    remove(common, offset);
    remove(directions, offset);
    double squares = Kernels.SCALAR.squares(offset, rows);
    return Double.isFinite(squares) ? new Shape(directions, offset, squares) : null;
  }

  /** Returns what some terms add to a basis, or null if one is not finite. */
  private double @Nullable [][] directions(Block block, int[] terms, double[][] basis) {
    double[][] added = new double[0][];
    for (int term : terms) {
      double[] column = Arrays.copyOf(block.function(term), rows);
      block.weigh(column);
      if (Double.isNaN(GramSchmidt.normalize(column, rows, Kernels.SCALAR))) {
        return null;
      }
      remove(basis, column);
      remove(added, column);
      if (GramSchmidt.normalize(column, rows, Kernels.SCALAR) > INDEPENDENT) {
        added = Arrays.copyOf(added, added.length + 1);
        added[added.length - 1] = column;
      }
    }
    return added;
  }

  private void remove(double[][] directions, double[] column) {
    for (double[] direction : directions) {
      Kernels.SCALAR.axpy(-Kernels.SCALAR.dot(direction, column, rows), direction, column, rows);
    }
  }

  /** Returns about the sum of squares at each sample, with no bounds on the linear parameters. */
  double[] costs(Sample sample) {
    double[] target = sample.response().clone();
    for (int row = 0; row < rows; row++) {
      target[row] *= sample.rootWeight(row);
    }
    remove(common, target);
    double squares = Kernels.SCALAR.squares(target, rows);
    double[] costs = new double[shapes.length];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = squares - explained(shapes[i], target);
    }
    return costs;
  }

  /**
   * Returns whether nearly any curve that the model can make is much like one in the table. Its own
   * samples stand for those curves: each probe is fitted by the others.
   */
  boolean coversModel() {
    Boolean known = covers;
    if (known == null) {
      int missed = 0;
      for (int probe = 0; probe < Math.min(PROBES, shapes.length); probe++) {
        missed += hasLookalikes(probe) ? 0 : 1;
      }
      known = shapes.length >= PROBES && missed <= MOST_MISSED;
      covers = known;
    }
    return known;
  }

  private boolean hasLookalikes(int probe) {
    Shape own = shapes[probe];

    // Without a free coefficient, the size of a curve would have to match too.
    boolean all = own.offset == null;
    for (double[] direction : own.directions) {
      all =
          all
              && Indices.any(
                  shapes.length, i -> i != probe && explained(shapes[i], direction) > ALIKE);
    }
    return all;
  }

  private double explained(Shape shape, double[] target) {
    double sum =
        shape.offset == null
            ? 0
            : 2 * Kernels.SCALAR.dot(shape.offset, target, rows) - shape.offsetSquares;
    for (double[] direction : shape.directions) {
      double along = Kernels.SCALAR.dot(direction, target, rows);
      sum += along * along;
    }
    return sum;
  }
}
