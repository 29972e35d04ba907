package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Expressions compiled to numbered steps for a {@link Machine}. Subexpressions of the data alone
 * become its inputs, which are computed once for a table. Immutable.
 */
public final class Program {
  static final double[][] NO_COLUMNS = new double[0][];

  /** Which of a step's operands and result are columns, and so which loop runs it. */
  enum Form {
    SCALAR,
    INPUT,
    /** A scalar, repeated on every row. */
    SPREAD,
    SCALAR_FIRST,
    SCALAR_SECOND,
    INTEGER_POWER,
    /** A power whose third operand is the logarithm of its base. */
    POWER_BY_LOG,
    CALL,
    COLUMNS
  }

  /** One operation, on the results of earlier steps. Operands that it lacks repeat the first. */
  static final class Step {
    final Op op;
    final Form form;

    /** A constant's value, a parameter's or an input's index, or a power's constant exponent. */
    final double value;

    final int a;
    final int b;
    final int c;
    final int[] arguments;
    final @Nullable Supplied function;

    Step(Op op, Form form, double value, @Nullable Supplied function, int... arguments) {
      this.function = function;
      this.arguments = arguments;
      this.op = op;
      this.form = form;
      this.value = value;
      a = arguments.length > 0 ? arguments[0] : -1;
      b = arguments.length > 1 ? arguments[1] : a;
      c = arguments.length > 2 ? arguments[2] : a;
    }
  }

  final Step[] steps;
  final int[] outputs;

  /** By output: the steps that it needs, as bits. */
  final long[][] schedules;

  /** By parameter: the steps that a change to it invalidates, as bits. */
  final long[][] dependents;

  private final @Nullable Program inputProgram;
  private final List<Node> inputs;

  public Program(Graph graph, List<Node> results) {
    this(graph, results, true);
  }

  private Program(Graph graph, List<Node> results, boolean hoists) {
    StepCompiler compiler = new StepCompiler(graph, hoists);
    outputs = new int[results.size()];
    int parameters = 0;
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = compiler.column(results.get(i));
      parameters = Math.max(parameters, results.get(i).parameters().length());
    }
    steps = compiler.steps.toArray(new Step[0]);
    inputs = compiler.inputs;
    schedules = new long[outputs.length][];
    Arrays.setAll(schedules, i -> schedule(steps, outputs[i]));
    List<Node> nodes = compiler.nodes;
    dependents = new long[parameters][];
    for (int p = 0; p < parameters; p++) {
      BitSet uses = new BitSet();
      for (int step = 0; step < nodes.size(); step++) {
        uses.set(step, nodes.get(step).uses(p));
      }
      dependents[p] = uses.toLongArray();
    }
    inputProgram = hoists ? new Program(graph, inputs, false) : null;
  }

  private static long[] schedule(Step[] steps, int result) {
    BitSet needed = new BitSet();
    needed.set(result);
    for (int number = result; number >= 0; number = needed.previousSetBit(number - 1)) {
      for (int operand : steps[number].arguments) {
        needed.set(operand);
      }
    }
    return needed.toLongArray();
  }

  /** Returns an expression of the data alone, as a new array or one of the predictors. */
  public static double[] column(Graph graph, Node node, double[][] predictors, int rows) {
    return node.op() == Op.DATA
        ? predictors[node.index()]
        : new Program(graph, List.of(node), false).run(0, predictors, rows);
  }

  /** Returns about the nanoseconds that some of the outputs take together on one row. */
  public double costOfRow(int[] some) {
    return Arrays.stream(some)
        .flatMap(output -> BitSet.valueOf(schedules[output]).stream())
        .distinct()
        .mapToObj(number -> steps[number])
        .filter(step -> step.form != Form.SCALAR && step.form != Form.SPREAD)
        .mapToDouble(step -> (step.form == Form.INTEGER_POWER ? Op.MULTIPLY : step.op).cost())
        .sum();
  }

  /** Computes the inputs that a machine loads. */
  public double[][] inputs(double[][] predictors) {
    double[][] columns = new double[inputs.size()][];
    for (int i = 0; i < columns.length && inputProgram != null; i++) {
      Node input = inputs.get(i);
      columns[i] =
          input.op() == Op.DATA
              ? predictors[input.index()]
              : inputProgram.run(i, predictors, predictors[0].length);
    }
    return columns;
  }

  private double[] run(int output, double[][] predictors, int rows) {
    int capacity = Math.min(rows, 1024);
    Machine machine = new Machine(this, Workspace.plain(capacity));
    double[] column = new double[rows];
    for (int from = 0; from < rows; from += capacity) {
      int length = Math.min(capacity, rows - from);
      machine.load(predictors, from, length);
      System.arraycopy(machine.output(output), 0, column, from, length);
    }
    return column;
  }
}
