package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import java.util.Arrays;

/**
 * Fits a wave whose harmonics each have their own amplitude and phase. A scan adds up what each
 * harmonic explains alone, which counts twice what two of them both reach through an alias; so half
 * or a third of the true frequency can look better than it does. This fit counts everything once.
 */
final class FreeHarmonics {

  private final double[] multiples;
  private final double[] positions;
  private final double[] roots;
  private final double[] values;
  private final double[][] columns;

  /** Takes weighted residuals as the response of a sample. */
  FreeHarmonics(Wave wave, double[] multiples, Sample residuals) {
    this.multiples = multiples;
    double[] all = wave.positions();
    int[] finite = Indices.where(all.length, row -> Double.isFinite(all[row]));
    int[] rows = new int[Math.min(Tuning.HARMONIC_ROWS, finite.length)];
    Arrays.setAll(rows, i -> finite[(int) ((long) i * finite.length / rows.length)]);
    positions = Indices.tabulate(rows.length, i -> all[rows[i]] - wave.spacing().first());
    roots = Indices.tabulate(rows.length, i -> residuals.rootWeight(rows[i]));
    values = Indices.gather(residuals.response(), rows);
    columns = new double[2 * multiples.length + 2][rows.length];
  }

  int rows() {
    return values.length;
  }

  /** Returns the work of one fit. */
  double work() {
    return Tuning.HARMONIC_CELL_COST * columns.length * rows();
  }

  /** Returns the sum of squares that is left at an angular frequency. */
  double ssr(double frequency) {
    System.arraycopy(roots, 0, columns[0], 0, rows());
    System.arraycopy(values, 0, columns[columns.length - 1], 0, rows());
    for (int h = 0; h < multiples.length; h++) {
      for (int i = 0; i < rows(); i++) {
        double angle = multiples[h] * frequency * positions[i];
        columns[2 * h + 1][i] = roots[i] * Math.cos(angle);
        columns[2 * h + 2][i] = roots[i] * Math.sin(angle);
      }
    }
    return GramSchmidt.squaresLeft(
        columns, columns.length - 1, rows(), Tuning.DEPENDENT_HARMONIC, Kernels.SCALAR);
  }
}
