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
    double a0 = 0;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;
    double b0 = 0;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    double c0 = 0;
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    int i = 0;
    for (int whole = n & ~3; i < whole; i += 4) {
      a0 += x[i] * a[i];
      b0 += x[i] * b[i];
      c0 += x[i] * c[i];
      a1 += x[i + 1] * a[i + 1];
      b1 += x[i + 1] * b[i + 1];
      c1 += x[i + 1] * c[i + 1];
      a2 += x[i + 2] * a[i + 2];
      b2 += x[i + 2] * b[i + 2];
      c2 += x[i + 2] * c[i + 2];
      a3 += x[i + 3] * a[i + 3];
      b3 += x[i + 3] * b[i + 3];
      c3 += x[i + 3] * c[i + 3];
    }
    for (; i < n; i++) {
      a0 += x[i] * a[i];
      b0 += x[i] * b[i];
      c0 += x[i] * c[i];
    }
    out[at] = (a0 + a1) + (a2 + a3);
    out[at + 1] = (b0 + b1) + (b2 + b3);
    out[at + 2] = (c0 + c1) + (c2 + c3);
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }

  @Override
  public void axpyInto(double a, double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = y[i] + a * x[i];
    }
  }

  /** Four running sums leave the processor waiting, so eight cost little more. */
  @Override
  public void squaresAndDot(double[] x, double[] y, int n, double[] out) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double d0 = 0;
    double d1 = 0;
    double d2 = 0;
    double d3 = 0;
    int i = 0;
    for (int whole = n & ~3; i < whole; i += 4) {
      s0 += x[i] * x[i];
      d0 += x[i] * y[i];
      s1 += x[i + 1] * x[i + 1];
      d1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * x[i + 2];
      d2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * x[i + 3];
      d3 += x[i + 3] * y[i + 3];
    }
    for (; i < n; i++) {
      s0 += x[i] * x[i];
      d0 += x[i] * y[i];
    }
    out[0] = (s0 + s1) + (s2 + s3);
    out[1] = (d0 + d1) + (d2 + d3);
  }
}
