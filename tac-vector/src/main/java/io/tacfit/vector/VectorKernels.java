package io.tacfit.vector;

import io.tacfit.core.internal.numeric.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Its own exp and sin may round differently before and after they
 * are compiled, which would make results depend on timing. So these are series in plain arithmetic,
 * and sums are taken in a fixed order: on one processor, the same input gives the same bits.
 */
public final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** For the service loader. */
  public VectorKernels() {}

  @Override
  public boolean suitsProcessor() {
    return LANES > 1;
  }

  @Override
  public void exp(double[] x, double[] out, int n) {
    Series.exp(x, out, n);
  }

  @Override
  public void log(double[] x, double[] out, int n) {
    Series.log(x, out, n);
  }

  @Override
  public void pow(double[] base, double[] logBase, double[] exponent, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = exponent[i] * logBase[i];
    }
    boolean regular = Double.isFinite(dot(out, out, n));
    Series.exp(out, out, n);
    for (int i = 0; i < n && !regular; i++) {
      out[i] = Double.isFinite(logBase[i]) ? out[i] : Math.pow(base[i], exponent[i]);
    }
  }

  @Override
  public void sin(double[] x, double[] out, int n) {
    Series.wave(x, out, n, false);
  }

  @Override
  public void cos(double[] x, double[] out, int n) {
    Series.wave(x, out, n, true);
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= n - 2 * LANES; i += 2 * LANES) {
      even =
          even.add(
              DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
      odd =
          odd.add(
              DoubleVector.fromArray(SPECIES, x, i + LANES)
                  .mul(DoubleVector.fromArray(SPECIES, y, i + LANES)));
    }
    // The order of reduceLanes is not specified.
    double sum = 0;
    for (double lane : even.add(odd).toArray()) {
      sum += lane;
    }
    for (; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public double squares(double[] x, int n) {
    return dot(x, x, n);
  }

  @Override
  public void dots(double[] x, double[][] others, int n, double[] out, int at) {
    for (int j = 0; j < BATCH; j++) {
      out[at + j] = dot(x, others[j], n);
    }
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, i)
          .mul(a)
          .add(DoubleVector.fromArray(SPECIES, y, i))
          .intoArray(y, i);
    }
    for (; i < n; i++) {
      y[i] += a * x[i];
    }
  }

  @Override
  public void axpyInto(double a, double[] x, double[] y, double[] out, int n) {
    System.arraycopy(y, 0, out, 0, n);
    axpy(a, x, out, n);
  }

  @Override
  public void squaresAndDot(double[] x, double[] y, int n, double[] out) {
    out[0] = squares(x, n);
    out[1] = dot(x, y, n);
  }
}
