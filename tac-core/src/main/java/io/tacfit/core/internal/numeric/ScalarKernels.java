package io.tacfit.core.internal.numeric;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public boolean suitsProcessor() {
    return true;
  }

  @Override
  public void exp(double[] x, double[] out, int n) {
    Exponential.apply(x, out, n);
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
    for (int whole = n & ~3; i < whole; i += 4) {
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

  /** As the inner product with itself, bit for bit, but with half the loads. */
  @Override
  public double squares(double[] x, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (int whole = n & ~3; i < whole; i += 4) {
      s0 += x[i] * x[i];
      s1 += x[i + 1] * x[i + 1];
      s2 += x[i + 2] * x[i + 2];
      s3 += x[i + 3] * x[i + 3];
    }
    for (; i < n; i++) {
      s0 += x[i] * x[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void dots(double[] x, double[][] others, int n, double[] out, int at) {
    double[] a = others[0];
    double[] b = others[1];
    double[] c = others[2];
    double[] d = others[3];
    double[] e = others[4];
    double withA = 0;
    double withB = 0;
    double withC = 0;
    double withD = 0;
    double withE = 0;
    for (int i = 0; i < n; i++) {
      withA += x[i] * a[i];
      withB += x[i] * b[i];
      withC += x[i] * c[i];
      withD += x[i] * d[i];
      withE += x[i] * e[i];
    }
    out[at] = withA;
    out[at + 1] = withB;
    out[at + 2] = withC;
    out[at + 3] = withD;
    out[at + 4] = withE;
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }
}
