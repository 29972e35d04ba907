package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * A square root of the inverse of J'J, and the changes that J cannot see. Columns are scaled to
 * unit length first, so that units play no part. Where they are dependent to rounding, the
 * pseudo-inverse still gives the right variance for everything that takes no part in that.
 *
 * <p>The shared unknowns are inverted once the blocks' own are eliminated. One of those then varies
 * on its own, and as the shared ones move it.
 */
public final class Inverse {
  /** By unknown: a row of F, where F times its transpose is the inverse of J'J. */
  public final SparseRows root;

  /** By unknown: its part in each change, of about unit length when scaled, that J cannot see. */
  public final SparseRows blind;

  private final Arrow r;

  /** By unknown: its column's length, or infinity if the column is to count as zero. */
  private final double[] scales;

  /** Takes which unknowns have no effect, and the least singular value that is not an error. */
  public Inverse(Factor factor, IntPredicate inert, double threshold) {
    r = Arrow.of(factor);
    scales =
        Indices.tabulate(
            r.unknowns(),
            j -> inert.test(j) || r.norm(j) == 0 ? Double.POSITIVE_INFINITY : r.norm(j));
    UnitInverse[] own = new UnitInverse[r.blocks()];
    double[][][] followed = new double[r.blocks()][][];
    Triangle rest = r.block(0).after(r.own(0).length);
    for (int b = 0; b < own.length; b++) {
      if (b > 0) {
        rest.addRows(r.block(b).after(r.own(b).length));
      }
      own[b] = new UnitInverse(r.block(b), Indices.gather(scales, r.own(b)), threshold);
      followed[b] = own[b].follow(r.block(b), rest);
    }
    UnitInverse shared = new UnitInverse(rest, Indices.gather(scales, r.shared()), threshold);
    root = assemble(shared, own, followed, part -> part.root);
    blind = assemble(shared, own, followed, part -> part.blind);
  }

  private SparseRows assemble(
      UnitInverse shared,
      UnitInverse[] own,
      double[][][] followed,
      Function<UnitInverse, double[][]> vectorsOf) {
    double[][] common = vectorsOf.apply(shared);
    int[] commonColumns = Indices.range(common.length);
    int[][] columns = new int[r.unknowns()][];
    double[][] values = new double[r.unknowns()][];
    for (int s = 0; s < r.shared().length; s++) {
      int j = r.shared()[s];
      columns[j] = commonColumns;
      values[j] = new double[common.length];
      for (int k = 0; k < common.length; k++) {
        values[j][k] = common[k][s] / scales[j];
      }
    }
    int width = common.length;
    for (int b = 0; b < own.length; b++) {
      double[][] alone = vectorsOf.apply(own[b]);
      int[] ofBlock = Arrays.copyOf(commonColumns, common.length + alone.length);
      for (int k = common.length; k < ofBlock.length; k++) {
        ofBlock[k] = width++;
      }
      for (int i = 0; i < r.own(b).length; i++) {
        int j = r.own(b)[i];
        columns[j] = ofBlock;
        values[j] = new double[ofBlock.length];
        for (int s = 0; s < r.shared().length; s++) {
          Kernels.SCALAR.axpy(
              -followed[b][s][i] / scales[j], values[r.shared()[s]], values[j], common.length);
        }
        for (int k = 0; k < alone.length; k++) {
          values[j][common.length + k] = alone[k][i] / scales[j];
        }
      }
    }
    return new SparseRows(width, columns, values);
  }

  /**
   * Returns the unknowns' standard errors if b has a variance of 1; infinite where they are blind.
   */
  static double[] unitErrors(Factor factor) {
    Inverse inverse = new Inverse(factor, j -> false, LinearSolution.DEPENDENT);
    return Indices.tabulate(
        inverse.scales.length,
        j -> {
          double[] row = inverse.root.values(j);
          return inverse.isBlindTo(j, LinearSolution.DEPENDENT)
              ? Double.POSITIVE_INFINITY
              : Math.sqrt(Vectors.squares(row));
        });
  }

  /**
   * Returns whether an unknown has no effect, or the square of its part in a blind change is above
   * this.
   */
  public boolean isBlindTo(int unknown, double share) {
    boolean takesPart = Double.isInfinite(scales[unknown]);
    for (double part : blind.values(unknown)) {
      takesPart |= Math.pow(part * scales[unknown], 2) > share;
    }
    return takesPart;
  }
}
