package io.tacfit.core.internal.numeric;

import java.util.ServiceLoader;

/**
 * The loops over columns in which a fit spends its time. Each works on the first {@code n}
 * elements, and {@code out} is never one of the inputs.
 */
public interface Kernels {
  /** Plain Java loops. */
  Kernels SCALAR = new ScalarKernels();

  /** Even where they were asked for, vector kernels serve only work of this many elements. */
  double WORTH_VECTORS = 5e6;

  /** So many inner products with one column are taken at once, which saves loading it again. */
  int BATCH = 3;

  /**
   * Returns the kernels for a job that will touch about this many elements in all. The choice never
   * depends on a clock, so results repeat.
   */
  static Kernels forWork(double elements) {
    return elements < WORTH_VECTORS ? SCALAR : Provided.BEST;
  }

  /** Looks for vector kernels on first use. They need tac-vector and the JDK's incubator module. */
  final class Provided {
    static final Kernels BEST =
        ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
            ? SCALAR
            : ServiceLoader.load(Kernels.class, Kernels.class.getClassLoader())
                .findFirst()
                .filter(Kernels::suitsProcessor)
                .orElse(SCALAR);

    private Provided() {}
  }

  /** Returns whether these kernels are fast on this machine. */
  boolean suitsProcessor();

  void exp(double[] x, double[] out, int n);

  void log(double[] x, double[] out, int n);

  /**
   * Raises to powers, given the logarithm of the base, which callers share with the derivative.
   * Bases that are not positive and finite give what {@link Math#pow} gives.
   */
  void pow(double[] base, double[] logBase, double[] exponent, double[] out, int n);

  void sin(double[] x, double[] out, int n);

  void cos(double[] x, double[] out, int n);

  double dot(double[] x, double[] y, int n);

  double squares(double[] x, int n);

  /** Writes the {@link #dot} of x with {@link #BATCH} others, bit for bit, from a position on. */
  void dots(double[] x, double[][] others, int n, double[] out, int at);

  /** Adds {@code a * x} to {@code y}. */
  void axpy(double a, double[] x, double[] y, int n);

  /** Writes what {@link #axpy} would make of {@code y} to another array. */
  void axpyInto(double a, double[] x, double[] y, double[] out, int n);

  /** Writes {@link #squares} of x and then its {@link #dot} with y, bit for bit. */
  void squaresAndDot(double[] x, double[] y, int n, double[] out);
}
