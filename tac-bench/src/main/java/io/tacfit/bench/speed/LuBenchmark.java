package io.tacfit.bench.speed;

import io.tacfit.ode.Lu;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One decomposition and the solutions of a stiff step: our LU against EJML's, workspaces reused. A
 * system of n states has matrices of n and 3n rows.
 */
@State(Scope.Benchmark)
public class LuBenchmark {
  /** Two of Newton's iterations, for the states and their sensitivities to four parameters. */
  private static final int SOLUTIONS = 10;

  @Param({"3", "6", "9", "24"})
  public int size;

  private final LUDecompositionAlt_DDRM theirs = new LUDecompositionAlt_DDRM();
  private Lu lu;
  private DMatrixRMaj matrix;
  private double[][] rightSides;
  private double[] solution;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    matrix = DMatrixRMaj.wrap(size, size, random.doubles(size * (long) size).toArray());
    rightSides = new double[SOLUTIONS][];
    Arrays.setAll(rightSides, k -> random.doubles(size).toArray());
    lu = new Lu(size);
    solution = new double[size];
  }

  @Benchmark
  public double ours() {
    // EJML makes the same copy as it decomposes.
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix.data, i * size, lu.rows[i], 0, size);
    }
    lu.decompose();
    double sum = 0;
    for (double[] rightSide : rightSides) {
      System.arraycopy(rightSide, 0, solution, 0, size);
      lu.solve(solution, 0);
      sum += solution[0];
    }
    return sum;
  }

  @Benchmark
  public double ejml() {
    theirs.decompose(matrix);
    double sum = 0;
    for (double[] rightSide : rightSides) {
      System.arraycopy(rightSide, 0, solution, 0, size);
      // Its quickest way: the linear solver would copy each side twice more.
      theirs._solveVectorInternal(solution);
      sum += solution[0];
    }
    return sum;
  }
}
