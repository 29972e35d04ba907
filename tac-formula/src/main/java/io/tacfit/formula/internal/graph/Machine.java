package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Workspace;
import java.util.Arrays;

/**
 * Runs a program on a block of rows, a whole column at each step. Results are kept until a
 * parameter they depend on changes. Nothing is allocated after first use. It belongs to one thread.
 */
public final class Machine {
  private static final double[] UNUSED = new double[0];

  private final Program program;
  private final Program.Step[] steps;
  private final Workspace workspace;
  private final int capacity;
  private final double[] theta;
  private final double[] scalars;
  private final double[][] columns;
  private final boolean[] hasScalar;
  private final boolean[] hasColumn;
  private double[][] inputs = Program.NO_COLUMNS;
  private int from;
  private int length;

  public Machine(Program program, Workspace workspace) {
    this.program = program;
    this.workspace = workspace;
    capacity = workspace.capacity();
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
    int result = program.outputs[number];
    if (!hasColumn[result]) {
      for (int step : program.schedules[number]) {
        if (!(steps[step].scalar ? hasScalar[step] : hasColumn[step])) {
          run(step);
        }
      }
    }
    return column(result);
  }

  /** Runs a step whose operands are up to date. */
  private void run(int number) {
    Program.Step step = steps[number];
    if (step.function != null) {
      call(number, step.function);
      return;
    }
    if (step.scalar) {
      if (step.a < 0) {
        scalars[number] = step.op == Op.CONSTANT ? step.value : theta[(int) step.value];
      } else {
        scalars[number] =
            step.op.apply(
                scalars[step.a],
                step.b < 0 ? 0 : scalars[step.b],
                step.c < 0 ? 0 : scalars[step.c]);
      }
      hasScalar[number] = true;
      return;
    }
    double[] out = register(number);
    if (step.op == Op.DATA) {
      System.arraycopy(inputs[(int) step.value], from, out, 0, length);
    } else if (Loops.isArithmetic(step.op) && steps[step.a].scalar) {
      Loops.withScalarFirst(step.op, scalars[step.a], columns[step.b], out, length);
    } else if (Loops.isArithmetic(step.op) && steps[step.b].scalar) {
      Loops.withScalarSecond(step.op, columns[step.a], scalars[step.b], out, length);
    } else if (step.op == Op.POWER && Loops.isSmallInteger(step.value)) {
      Loops.integerPower(columns[step.a], (int) step.value, out, length);
    } else {
      double[] a = column(step.a);
      double[] b = step.b < 0 ? a : column(step.b);
      double[] c = step.c < 0 ? a : column(step.c);
      if (step.op == Op.POWER && step.c >= 0) {
        workspace.pow(a, c, b, out, length);
      } else {
        Loops.apply(step.op, a, b, c, out, length, workspace);
      }
    }
    hasColumn[number] = true;
  }

  private void call(int number, Supplied function) {
    int[] arguments = steps[number].arguments;
    if (steps[number].scalar) {
      scalars[number] = function.at(Indices.gather(scalars, arguments));
      hasScalar[number] = true;
    } else {
      double[][] operands = new double[arguments.length][];
      Arrays.setAll(operands, j -> column(arguments[j]));
      function.apply(operands, register(number), length, workspace);
      hasColumn[number] = true;
    }
  }

  /** Returns the result of a step that has run, spreading a scalar over the rows if need be. */
  private double[] column(int number) {
    if (!hasColumn[number]) {
      Arrays.fill(register(number), 0, length, scalars[number]);
      hasColumn[number] = true;
    }
    return columns[number];
  }

  private double[] register(int number) {
    if (columns[number].length == 0) {
      columns[number] = new double[capacity];
    }
    return columns[number];
  }
}
