package io.tacfit.io.internal.chart;

import java.awt.geom.Path2D;
import java.util.Arrays;

/**
 * Thins long data to what the eye would see of it. In each narrow column, points that touch become
 * one stroke from the lowest to the highest, and a point that stands alone stays a dot. So no
 * extreme is lost, and the size depends on the picture and not on the number of rows.
 */
final class Cloud {
  /** Some viewers draw nothing for a stroke of no length. */
  private static final double DOT = 2e-4;

  private Cloud() {}

  /** Returns strokes that cover points whose positions run from 0 to 1. */
  static Path2D of(double[] across, double[] up, int columns, int rows) {
    double[] lowest = new double[columns * rows];
    double[] highest = new double[lowest.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    for (int i = 0; i < across.length; i++) {
      if (across[i] >= 0 && across[i] <= 1 && up[i] >= 0 && up[i] <= 1) {
        int cell = index(across[i], columns) * rows + index(up[i], rows);
        lowest[cell] = Math.min(lowest[cell], up[i]);
        highest[cell] = Math.max(highest[cell], up[i]);
      }
    }
    Path2D strokes = new Path2D.Double();
    for (int column = 0; column < columns; column++) {
      double x = (column + 0.5) / columns;
      for (int row = 0; row < rows; row++) {
        int cell = column * rows + row;
        if (lowest[cell] <= 1) {
          if (row == 0 || lowest[cell - 1] > 1) {
            strokes.moveTo(x, lowest[cell]);
          }
          if (row == rows - 1 || lowest[cell + 1] > 1) {
            strokes.lineTo(x, highest[cell] + DOT);
          }
        }
      }
    }
    return strokes;
  }

  private static int index(double position, int count) {
    return Math.min(count - 1, (int) (position * count));
  }
}
