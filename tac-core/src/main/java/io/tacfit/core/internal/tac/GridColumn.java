package io.tacfit.core.internal.tac;

/**
 * A weighted column at some node, less its projection on the constant columns. A term's column is
 * first scaled to unit length; the target is not.
 */
final class GridColumn {
  final double[] values;
  final double[] onConstants;

  /** The length before scaling and projection. */
  double length;

  /** The sum of squares of the values, or NaN if no node with this column can be used. */
  double squares;

  GridColumn(int rows, int constants) {
    values = new double[rows];
    onConstants = new double[constants];
  }
}
