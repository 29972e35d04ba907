package io.tacfit.core.internal.numeric;

import java.util.stream.IntStream;

/**
 * The factor of a block-angular matrix: each block of rows has a few unknowns of its own, and a few
 * are shared by all. It keeps a small triangle for each block, over the block's own unknowns, then
 * the shared ones, then b. So its size, and the time to solve, grow linearly with the blocks.
 */
public final class Arrow implements Factor {
  private final Triangle[] blocks;
  private final int[][] own;
  private final int[] shared;
  private final double[] norms;

  /** Takes over the triangles, and the ascending numbers of the unknowns that they stand for. */
  public Arrow(Triangle[] blocks, int[][] own, int[] shared) {
    this.blocks = blocks;
    this.own = own;
    this.shared = shared;
    int unknowns = shared.length;
    for (int[] some : own) {
      unknowns += some.length;
    }
    norms = new double[unknowns + 1];
    for (int b = 0; b < blocks.length; b++) {
      for (int column = 0; column <= blocks[b].unknowns(); column++) {
        int j = unknown(b, column);
        norms[j] = Triangle.hypotenuse(norms[j], blocks[b].norm(column));
      }
    }
  }

  /** Returns a factor in this form; a triangle is one block that shares all its unknowns. */
  static Arrow of(Factor factor) {
    return factor instanceof Triangle whole
        ? new Arrow(new Triangle[] {whole}, new int[1][0], Indices.range(whole.unknowns()))
        : (Arrow) factor;
  }

  /** Returns the unknown that a block's column stands for. */
  int unknown(int block, int column) {
    int beyond = column - own[block].length;
    return beyond < 0 ? own[block][column] : beyond < shared.length ? shared[beyond] : unknowns();
  }

  public int unknowns() {
    return norms.length - 1;
  }

  int blocks() {
    return blocks.length;
  }

  /** Returns a block's triangle. Do not modify. */
  Triangle block(int block) {
    return blocks[block];
  }

  int[] own(int block) {
    return own[block];
  }

  int[] shared() {
    return shared;
  }

  @Override
  public double norm(int column) {
    return norms[column];
  }

  @Override
  public double explained() {
    return explained(0);
  }

  @Override
  public double explained(double dependent) {
    return new Elimination(this, new double[unknowns()], new boolean[unknowns()], null, dependent)
        .explained();
  }

  @Override
  public LinearSolution solveWithin(double[] lower, double[] upper) {
    return new ArrowWithinBounds(this, lower, upper).solve();
  }

  @Override
  public Projected after(int first) {
    return new ProjectedArrow(
        this, first, IntStream.range(first, unknowns()).toArray(), normsAfter(first), gradients());
  }

  @Override
  public Triangle dense() {
    Triangle whole = new Triangle(unknowns());
    for (int b = 0; b < blocks.length; b++) {
      whole.addRows(blocks[b], Indices.concat(own[b], shared));
    }
    return whole;
  }

  /** Returns the inner product of each column with b. */
  double[] gradients() {
    double[] gradients = new double[unknowns()];
    for (int b = 0; b < blocks.length; b++) {
      for (int column = 0; column < blocks[b].unknowns(); column++) {
        gradients[unknown(b, column)] += blocks[b].gradient(column);
      }
    }
    return gradients;
  }

  /** Returns each column's length less what the blocks' own among the first unknowns can follow. */
  double[] normsAfter(int first) {
    double[] left = new double[unknowns()];
    for (int b = 0; b < blocks.length; b++) {
      int solved = Indices.filter(own[b], j -> j < first).length;
      Triangle rest = blocks[b].after(solved);
      for (int column = 0; column < rest.unknowns(); column++) {
        int j = unknown(b, solved + column);
        left[j] = Triangle.hypotenuse(left[j], rest.norm(column));
      }
    }
    return left;
  }

  /** Returns by how much x lowers the sum of squares of b. */
  double reduction(double[] x) {
    double sum = 0;
    for (int b = 0; b < blocks.length; b++) {
      sum += blocks[b].reduction(Indices.gather(x, Indices.concat(own[b], shared)));
    }
    return sum;
  }
}
