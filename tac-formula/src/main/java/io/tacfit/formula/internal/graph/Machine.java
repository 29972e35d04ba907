package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.Objects;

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

  /** A bit for each step whose result is up to date. */
  private final long[] fresh;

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
    fresh = new long[steps.length / Long.SIZE + 1];
  }

  public void load(double[][] newInputs, int newFrom, int newLength) {
    inputs = newInputs;
    from = newFrom;
    length = newLength;
    Arrays.fill(fresh, 0);
  }

  public void set(double[] point) {
    for (int p = 0; p < theta.length; p++) {
      if (Double.doubleToRawLongBits(point[p]) != Double.doubleToRawLongBits(theta[p])) {
        theta[p] = point[p];
        long[] stale = program.dependents[p];
        for (int word = 0; word < stale.length; word++) {
          fresh[word] &= ~stale[word];
        }
      }
    }
  }

  /** Returns one of the program's results, read-only and valid until the next change. */
  public double[] output(int number) {
    long[] needed = program.schedules[number];
    for (int word = 0; word < needed.length; word++) {
      for (long stale = needed[word] & ~fresh[word]; stale != 0; stale &= stale - 1) {
        run(word * Long.SIZE + Long.numberOfTrailingZeros(stale));
        fresh[word] |= stale & -stale;
      }
    }
    return columns[program.outputs[number]];
  }

  /** Runs a step whose operands are up to date. */
  private void run(int number) {
    Program.Step step = steps[number];
    if (step.form == Program.Form.SCALAR) {
      scalars[number] = scalar(step);
      return;
    }
    if (columns[number].length == 0) {
      columns[number] = new double[capacity];
    }
    double[] out = columns[number];
    switch (step.form) {
      case INPUT -> System.arraycopy(inputs[(int) step.value], from, out, 0, length);
      case SPREAD -> Arrays.fill(out, 0, length, scalars[step.a]);
      case SCALAR_FIRST ->
          Loops.withScalarFirst(step.op, scalars[step.a], columns[step.b], out, length);
      case SCALAR_SECOND ->
          Loops.withScalarSecond(step.op, columns[step.a], scalars[step.b], out, length);
      case INTEGER_POWER -> Loops.integerPower(columns[step.a], (int) step.value, out, length);
      case POWER_BY_LOG ->
          workspace.kernels().pow(columns[step.a], columns[step.c], columns[step.b], out, length);
      case CALL -> call(step, out);
      default ->
          Loops.apply(
              step.op, columns[step.a], columns[step.b], columns[step.c], out, length, workspace);
    }
  }

  private double scalar(Program.Step step) {
    if (step.function != null) {
      return step.function.at(Indices.gather(scalars, step.arguments));
    }
    if (step.a < 0) {
      return step.op == Op.CONSTANT ? step.value : theta[(int) step.value];
    }
    return step.op.apply(scalars[step.a], scalars[step.b], scalars[step.c]);
  }

  private void call(Program.Step step, double[] out) {
    double[][] operands = new double[step.arguments.length][];
    Arrays.setAll(operands, j -> columns[step.arguments[j]]);
    Objects.requireNonNull(step.function).apply(operands, out, length, workspace);
  }
}
