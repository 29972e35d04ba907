package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Basis;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Vectors;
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

  /**
   * One sample's curves.
   *
   * @param offset the part of the terms without a free coefficient that no direction can follow
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(Basis basis, double @Nullable [] offset, double offsetSquares) {
    double explained(double[] target) {
      return basis.explained(target)
          + (offset == null ? 0 : 2 * Vectors.dot(offset, target) - offsetSquares);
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
  private final Basis common;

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
    int[] solved = objective.solvedTerms();
    int[] changing = Indices.filter(solved, t -> terms.get(t).usesAny(nonlinear));
    rows = objective.rows();
    tried = TriedValues.none(objective.parameterCount());
    double[] origin = objective.origin();
    Block block = Objects.requireNonNull(exploration.projection.passes().onlyBlock());
    block.moveTo(0, origin);
    common = new Basis(rows, Kernels.SCALAR, null);
    for (int term : Indices.without(solved, changing)) {
      common.add(block.weighted(term, new double[rows]));
    }
    Function<double[], @Nullable Shape> shapeAt =
        theta -> {
          Parallel.checkCancelled();
          block.moveTo(0, theta);
          return shape(block, changing, solved.length < terms.size());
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
              return shape == null ? Double.NaN : shape.explained(probe);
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
  private @Nullable Shape shape(Block block, int[] changing, boolean hasOffset) {
    Basis basis = new Basis(rows, Kernels.SCALAR, common);
    for (int term : changing) {
      if (!basis.add(block.weighted(term, new double[rows]))) {
        return null;
      }
    }
    if (!hasOffset) {
      return new Shape(basis, null, 0);
    }
    double[] offset = new double[rows];
    block.addTerms(1, offset);
    block.weigh(offset);
    basis.remove(offset);
    double squares = Vectors.squares(offset);
    return Double.isFinite(squares) ? new Shape(basis, offset, squares) : null;
  }

  /** Returns about the sum of squares at each sample, with no bounds on the linear parameters. */
  double[] costs(Sample sample) {
    double[] target = sample.response().clone();
    sample.weigh(target, 0, rows);
    common.remove(target);
    double squares = Kernels.SCALAR.squares(target, rows);
    return Indices.tabulate(shapes.length, i -> squares - shapes[i].explained(target));
  }

  /**
   * Returns whether nearly any curve that the model can make is much like one in the table. Its own
   * samples stand for those curves: each probe is fitted by the others.
   */
  boolean coversModel() {
    Boolean known = covers;
    if (known == null) {
      int missed = 0;
      for (int probe = 0; probe < Math.min(Tuning.COVER_PROBES, shapes.length); probe++) {
        missed += hasLookalikes(probe) ? 0 : 1;
      }
      known = shapes.length >= Tuning.COVER_PROBES && missed <= Tuning.MOST_PROBES_MISSED;
      covers = known;
    }
    return known;
  }

  private boolean hasLookalikes(int probe) {
    Shape own = shapes[probe];

    // Without a free coefficient, the size of a curve would have to match too.
    boolean all = own.offset == null;
    for (double[] direction : own.basis.directions()) {
      all =
          all
              && Indices.any(
                  shapes.length,
                  i -> i != probe && shapes[i].explained(direction) > Tuning.PROBE_EXPLAINED);
    }
    return all;
  }
}
