package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Workspace;

/** Operations on columns. Each loop is a method of its own, for the compiler to vectorise. */
final class Loops {
  private Loops() {}

  static boolean isSmallInteger(double exponent) {
    return exponent == Math.rint(exponent) && Math.abs(exponent) <= 8 && exponent != 0;
  }

  static void apply(
      Op op, double[] a, double[] b, double[] c, double[] out, int n, Workspace workspace) {
    switch (op) {
      case NEGATE -> affine(-1, a, -0.0, out, n);
      case ADD -> combine(a, 1, b, out, n);
      case SUBTRACT -> combine(a, -1, b, out, n);
      case MULTIPLY -> multiply(a, b, out, n);
      case DIVIDE -> divide(a, b, out, n);
      case VANISHING_PRODUCT -> vanishingProduct(a, b, out, n);
      case POWER_SLOPE -> powerSlope(a, b, c, out, n);
      case SQRT -> sqrt(a, out, n);
      case ABS -> abs(a, out, n);
      case EXP -> workspace.kernels().exp(a, out, n);
      case LOG -> workspace.kernels().log(a, out, n);
      case SIN -> workspace.kernels().sin(a, out, n);
      case COS -> workspace.kernels().cos(a, out, n);
      default -> eachRow(op, a, b, c, out, n);
    }
  }

  // Adding -0.0 and multiplying by 1 or -1 are exact, so one loop serves several operations.
  static void withScalarFirst(Op op, double a, double[] b, double[] out, int n) {
    switch (op) {
      case SUBTRACT -> affine(-1, b, a, out, n);
      case DIVIDE -> reciprocal(a, b, out, n);
      default -> withScalarSecond(op, b, a, out, n);
    }
  }

  static void withScalarSecond(Op op, double[] a, double b, double[] out, int n) {
    if (op == Op.VANISHING_PRODUCT && (b == 0 || !Double.isFinite(b))) {
      for (int i = 0; i < n; i++) {
        out[i] = op.apply(a[i], b, 0);
      }
      return;
    }
    switch (op) {
      case ADD -> affine(1, a, b, out, n);
      case SUBTRACT -> affine(1, a, -b, out, n);
      case DIVIDE -> shrink(a, b, out, n);
      default -> affine(b, a, -0.0, out, n);
    }
  }

  static void integerPower(double[] a, int exponent, double[] out, int n) {
    double[] soFar = a;
    for (int factors = 1; factors < Math.abs(exponent); factors++) {
      multiply(soFar, a, out, n);
      soFar = out;
    }
    if (exponent < 0) {
      reciprocal(1, soFar, out, n);
    }
  }

  private static void affine(double slope, double[] a, double offset, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = slope * a[i] + offset;
    }
  }

  private static void combine(double[] a, double sign, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + sign * b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void vanishingProduct(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double product = a[i] * b[i];
      out[i] = Double.isNaN(product) && (a[i] == 0 || b[i] == 0) ? 0 : product;
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void shrink(double[] a, double divisor, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / divisor;
    }
  }

  private static void reciprocal(double numerator, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = numerator / a[i];
    }
  }

  private static void sqrt(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void powerSlope(double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Op.powerSlope(a[i], b[i], c[i]);
    }
  }

  private static void eachRow(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = op.apply(a[i], b[i], c[i]);
    }
  }
}
