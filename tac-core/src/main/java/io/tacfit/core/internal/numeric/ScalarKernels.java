package io.tacfit.core.internal.numeric;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public boolean suitsProcessor() {
    return true;
  }

  @Override
  public void exp(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Exponential.of(x[i]);
    }
  }

  @Override
  public void log(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log(x[i]);
    }
  }

  @Override
  public void pow(double[] base, double[] logBase, double[] exponent, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] =
          Double.isFinite(logBase[i])
              ? Exponential.of(exponent[i] * logBase[i])
              : Math.pow(base[i], exponent[i]);
    }
  }

  @Override
  public void sin(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sin(x[i]);
    }
  }

  @Override
  public void cos(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.cos(x[i]);
    }
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < n; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < n; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }
}
