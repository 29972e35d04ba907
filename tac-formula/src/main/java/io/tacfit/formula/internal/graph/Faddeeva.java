package io.tacfit.formula.internal.graph;

/**
 * The Faddeeva function {@code w(x + iy)} for {@code y >= 0}, whose real part is the Voigt profile.
 * Near the origin it is Weideman's rational series (SIAM J. Numer. Anal. 31, 1994), and far from it
 * Laplace's continued fraction. Errors are below 1e-14 of the summit. No Java library that we could
 * depend on has it.
 */
public final class Faddeeva {
  private static final int TERMS = 36;
  private static final double SCALE = Math.sqrt(TERMS / Math.sqrt(2));
  private static final double ROOT_PI = Math.sqrt(Math.PI);
  private static final double FAR = 12;
  private static final int FRACTION_DEPTH = 9;
  private static final double[] COEFFICIENTS = new double[TERMS];

  static {
    int samples = 2 * TERMS;
    for (int k = 1 - samples; k < samples; k++) {
      double angle = Math.PI * k / samples;
      double t = SCALE * Math.tan(angle / 2);
      for (int n = 0; n < TERMS; n++) {
        COEFFICIENTS[n] +=
            Math.exp(-t * t) * (SCALE * SCALE + t * t) * Math.cos((n + 1) * angle) / (2 * samples);
      }
    }
  }

  private Faddeeva() {}

  public static double real(double x, double y) {
    return part(x, y, false);
  }

  static double imaginary(double x, double y) {
    return part(x, y, true);
  }

  private static double part(double x, double y, boolean imaginary) {
    if (!(y >= 0)) {
      return Double.NaN;
    }
    if (Math.abs(x) + y > FAR) {
      return Math.abs(x) + y > 1e150 ? 0 : far(x, y, imaginary);
    }
    // With z = x + iy: u = 1/(SCALE - iz), and the series runs in q = (SCALE + iz) u.
    double norm = (SCALE + y) * (SCALE + y) + x * x;
    double uRe = (SCALE + y) / norm;
    double uIm = x / norm;
    double qRe = (SCALE - y) * uRe - x * uIm;
    double qIm = (SCALE - y) * uIm + x * uRe;
    double re = 0;
    double im = 0;
    for (int n = TERMS - 1; n >= 0; n--) {
      double next = re * qRe - im * qIm + COEFFICIENTS[n];
      im = re * qIm + im * qRe;
      re = next;
    }
    double innerRe = 2 * (re * uRe - im * uIm) + 1 / ROOT_PI;
    double innerIm = 2 * (re * uIm + im * uRe);
    return imaginary ? innerRe * uIm + innerIm * uRe : innerRe * uRe - innerIm * uIm;
  }

  private static double far(double x, double y, boolean imaginary) {
    double re = x;
    double im = y;
    for (int k = FRACTION_DEPTH; k > 0; k--) {
      double factor = k / 2.0 / (re * re + im * im);
      re = x - factor * re;
      im = y + factor * im;
    }
    return (imaginary ? re : im) / (re * re + im * im) / ROOT_PI;
  }
}
