package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.numeric.Kernels;
import java.util.Arrays;

/**
 * Runs a program on a block of rows, a whole column at each step. Results are kept until a
 * parameter they depend on changes. Nothing is allocated after first use. It belongs to one thread.
 */
public final class Machine {
  private static final double[] UNUSED = new double[0];

  private final Program program;
  private final Program.Step[] steps;
  private final Kernels kernels;
  private final int capacity;
  private final double[] theta;
  private final double[] scalars;
  private final double[][] columns;
  private final boolean[] hasScalar;
  private final boolean[] hasColumn;
  private double[][] inputs = Program.NO_COLUMNS;
  private int from;
  private int length;

  public Machine(Program program, int capacity, Kernels kernels) {
    this.program = program;
    this.capacity = capacity;
    this.kernels = kernels;
    steps = program.steps;
    theta = new double[program.dependents.length];
    scalars = new double[steps.length];
    columns = new double[steps.length][];
    Arrays.fill(columns, UNUSED);
    hasScalar = new boolean[steps.length];
    hasColumn = new boolean[steps.length];
  }

  public void load(double[][] newInputs, int newFrom, int newLength) {
    inputs = newInputs;
    from = newFrom;
    length = newLength;
    Arrays.fill(hasColumn, false);
  }

  public void set(double[] point) {
    for (int p = 0; p < theta.length; p++) {
      if (Double.compare(point[p], theta[p]) != 0) {
        theta[p] = point[p];
        for (int step : program.dependents[p]) {
          hasScalar[step] = false;
          hasColumn[step] = false;
        }
      }
    }
  }

  /** Returns one of the program's results, read-only and valid until the next change. */
  public double[] output(int number) {
    return column(program.outputs[number]);
  }

  private double scalar(int number) {
    if (!hasScalar[number]) {
      scalars[number] = computeScalar(steps[number]);
      hasScalar[number] = true;
    }
    return scalars[number];
  }

  private double computeScalar(Program.Step step) {
    if (step.a < 0) {
      return step.op == Op.CONSTANT ? step.value : theta[(int) step.value];
    }
    return step.op.apply(
        scalar(step.a), step.b < 0 ? 0 : scalar(step.b), step.c < 0 ? 0 : scalar(step.c));
  }

  private double[] column(int number) {
    if (!hasColumn[number]) {
      if (columns[number].length == 0) {
        columns[number] = new double[capacity];
      }
      compute(number, columns[number]);
      hasColumn[number] = true;
    }
    return columns[number];
  }

  private void compute(int number, double[] out) {
    Program.Step step = steps[number];
    if (step.scalar) {
      Arrays.fill(out, 0, length, scalar(number));
    } else if (step.op == Op.DATA) {
      System.arraycopy(inputs[(int) step.value], from, out, 0, length);
    } else if (Loops.isArithmetic(step.op) && steps[step.a].scalar) {
      Loops.withScalarFirst(step.op, scalar(step.a), column(step.b), out, length);
    } else if (Loops.isArithmetic(step.op) && steps[step.b].scalar) {
      Loops.withScalarSecond(step.op, column(step.a), scalar(step.b), out, length);
    } else if (step.op == Op.POWER && Loops.isSmallInteger(step.value)) {
      Loops.integerPower(column(step.a), (int) step.value, out, length);
    } else {
      double[] a = column(step.a);
      double[] b = step.b < 0 ? a : column(step.b);
      double[] c = step.c < 0 ? a : column(step.c);
      if (step.op == Op.POWER && step.c >= 0) {
        kernels.pow(a, c, b, out, length);
      } else {
        Loops.apply(step.op, a, b, c, out, length, kernels);
      }
    }
  }
}
