package io.tacfit.core.internal.numeric;

import org.jspecify.annotations.Nullable;

/**
 * An {@link Arrow} with each block's own unknowns solved for in terms of the shared ones, which
 * leaves one small problem for those: Schur's elimination, by orthogonal factors.
 */
final class Elimination {
  /** A triangle, and the unknowns that its first columns stand for. */
  private static final class Part {
    Triangle r;
    int[] kept;

    Part(Triangle r, int[] kept) {
      this.r = r;
      this.kept = kept;
    }
  }

  private final Arrow arrow;
  private final double[] values;
  private final boolean[] held;
  private final double @Nullable [] damping;
  private final double dependent;
  private final Part[] blocks;
  private final Part rest;

  /**
   * Eliminates.
   *
   * @param values where the held unknowns stay, and those that depend on earlier ones
   * @param damping by unknown, a factor: the square of its product with the unknown is paid too
   * @param dependent how close to the span of others a unit column is, to depend on them
   */
  Elimination(
      Arrow arrow, double[] values, boolean[] held, double @Nullable [] damping, double dependent) {
    this.arrow = arrow;
    this.values = values;
    this.held = held;
    this.damping = damping;
    this.dependent = dependent;
    blocks = new Part[arrow.blocks()];
    Triangle shared = new Triangle(arrow.shared().length);
    for (int b = 0; b < blocks.length; b++) {
      blocks[b] = prepared(arrow.block(b), arrow.own(b));
      shared.addRows(blocks[b].r.after(blocks[b].kept.length));
    }
    rest = prepared(shared, arrow.shared());
  }

  private Part prepared(Triangle r, int[] unknowns) {
    Part part =
        new Part(damping == null ? r : r.damped(1, Indices.gather(damping, unknowns)), unknowns);
    int column = 0;
    for (int j : unknowns) {
      if (held[j] || !(Math.abs(part.r.get(column, column)) > dependent * arrow.norm(j))) {
        part.r = part.r.holding(column, values[j]);
        part.kept = Indices.without(part.kept, j);
      } else {
        column++;
      }
    }
    return part;
  }

  /** Returns the problem that remains for {@link #sharedUnknowns}. */
  Triangle rest() {
    return rest.r;
  }

  /** Returns the shared unknowns that are neither held nor dependent. */
  int[] sharedUnknowns() {
    return rest.kept;
  }

  double explained() {
    double sum = rest.r.explained();
    for (Part block : blocks) {
      for (int row = 0; row < block.kept.length; row++) {
        double reached = block.r.get(row, block.r.unknowns());
        sum += reached * reached;
      }
    }
    return sum;
  }

  double[] solve() {
    double[] x = values.clone();
    Indices.scatter(rest.r.solve(), rest.kept, x);
    double[] shared = Indices.gather(x, arrow.shared());
    for (Part block : blocks) {
      Indices.scatter(block.r.given(shared).solve(), block.kept, x);
    }
    return x;
  }
}
