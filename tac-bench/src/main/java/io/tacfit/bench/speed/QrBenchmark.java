package io.tacfit.bench.speed;

import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** R of a block of 512 rows that arrives as columns: ours against EJML's, workspaces reused. */
@State(Scope.Benchmark)
public class QrBenchmark {
  private static final int ROWS = 512;

  @Param({"4", "16"})
  public int width;

  private final QRDecompositionHouseholderColumn_DDRM qr =
      new QRDecompositionHouseholderColumn_DDRM();
  private double[][] columns;
  private double[][] work;
  private DMatrixRMaj matrix;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    columns = new double[width][];
    Arrays.setAll(columns, j -> random.doubles(ROWS).toArray());
    work = new double[width][ROWS];
    matrix = new DMatrixRMaj(ROWS, width);
  }

  @Benchmark
  public Triangle ours() {
    for (int j = 0; j < width; j++) {
      System.arraycopy(columns[j], 0, work[j], 0, ROWS);
    }
    Triangle r = new Triangle(width - 1);
    GramSchmidt.factor(work, ROWS, r, Kernels.SCALAR);
    return r;
  }

  @Benchmark
  public DMatrixRMaj ejml() {
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < ROWS; i++) {
        matrix.unsafe_set(i, j, columns[j][i]);
      }
    }
    qr.decompose(matrix);
    return qr.getR(null, true);
  }
}
