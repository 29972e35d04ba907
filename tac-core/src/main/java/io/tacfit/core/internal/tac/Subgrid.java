package io.tacfit.core.internal.tac;

/**
 * The nodes of the grid as some of its axes see them. A node is given by its digits, one for each
 * parameter; the last axis varies fastest.
 */
final class Subgrid {
  final int[] axes;
  private final int nodes;
  private final double size;

  Subgrid(int[] axes, int nodes) {
    this.axes = axes;
    this.nodes = nodes;
    size = Math.pow(nodes, axes.length);
  }

  /** Returns the number of nodes, as a double because it may be beyond all integers. */
  double size() {
    return size;
  }

  long index(int[] digits) {
    long index = 0;
    for (int axis : axes) {
      index = index * nodes + digits[axis];
    }
    return index;
  }

  /** Writes this subgrid's digits of a node, and leaves the others. */
  void decode(long index, int[] digits) {
    long rest = index;
    for (int i = axes.length - 1; i >= 0; i--) {
      digits[axes[i]] = (int) (rest % nodes);
      rest /= nodes;
    }
  }
}
