package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Expressions compiled to numbered steps for a {@link Machine}. Subexpressions of the data alone
 * become its inputs, which are computed once for a table. Immutable.
 */
public final class Program {
  static final double[][] NO_COLUMNS = new double[0][];

  /** One operation, on the results of earlier steps. */
  static final class Step {
    final Op op;
    final boolean scalar;

    /** A constant's value, a parameter's or an input's index, or a power's constant exponent. */
    final double value;

    final int a;
    final int b;
    final int c;
    final int[] arguments;
    final @Nullable Supplied function;

    Step(Op op, boolean scalar, double value, @Nullable Supplied function, int... arguments) {
      this.function = function;
      this.arguments = arguments;
      this.op = op;
      this.scalar = scalar;
      this.value = value;
      a = arguments.length > 0 ? arguments[0] : -1;
      b = arguments.length > 1 ? arguments[1] : -1;
      c = arguments.length > 2 ? arguments[2] : -1;
    }
  }

  final Step[] steps;
  final int[] outputs;

  /** By output: the steps that it needs, in order. */
  final int[][] schedules;

  /** By parameter: the steps that a change to it invalidates. */
  final int[][] dependents;

  private final Graph graph;
  private final boolean hoists;
  private final List<Node> inputs = new ArrayList<>();
  private final @Nullable Program inputProgram;

  public Program(Graph graph, List<Node> results) {
    this(graph, results, true);
  }

  private Program(Graph graph, List<Node> results, boolean hoists) {
    this.graph = graph;
    this.hoists = hoists;
    Map<Node, Integer> numbers = new HashMap<>();
    List<Step> compiled = new ArrayList<>();
    outputs = new int[results.size()];
    int parameters = 0;
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = compile(results.get(i), numbers, compiled);
      parameters = Math.max(parameters, results.get(i).parameters().length());
    }
    steps = compiled.toArray(new Step[0]);
    schedules = new int[outputs.length][];
    Arrays.setAll(schedules, i -> schedule(steps, outputs[i]));
    Node[] nodes = new Node[steps.length];
    numbers.forEach((node, number) -> nodes[number] = node);
    dependents = new int[parameters][];
    Arrays.setAll(dependents, p -> Indices.where(nodes.length, step -> nodes[step].uses(p)));
    inputProgram = hoists ? new Program(graph, inputs, false) : null;
  }

  private static int[] schedule(Step[] steps, int result) {
    BitSet needed = new BitSet();
    needed.set(result);
    for (int number = result; number >= 0; number = needed.previousSetBit(number - 1)) {
      for (int operand : steps[number].arguments) {
        needed.set(operand);
      }
    }
    return Indices.where(result + 1, needed::get);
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
        .flatMap(output -> Arrays.stream(schedules[output]))
        .distinct()
        .mapToObj(number -> steps[number])
        .filter(step -> !step.scalar)
        .mapToDouble(
            step ->
                step.op == Op.POWER && Loops.isSmallInteger(step.value)
                    ? Op.MULTIPLY.cost()
                    : step.op.cost())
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

  private int compile(Node node, Map<Node, Integer> numbers, List<Step> compiled) {
    Integer known = numbers.get(node);
    if (known != null) {
      return known;
    }
    Step step;
    // A negation is quicker to repeat than to store.
    if (hoists && !node.isScalar() && !node.hasParameters() && node.op() != Op.NEGATE) {
      step = new Step(Op.DATA, false, inputs.size(), null);
      inputs.add(node);
    } else if (node.op().arity() == 0) {
      step =
          new Step(
              node.op(),
              node.isScalar(),
              node.op() == Op.CONSTANT ? node.constant() : node.index(),
              null);
    } else {
      List<Node> arguments = new ArrayList<>(node.arguments());
      double exponent = node.op() == Op.POWER ? node.second().constant() : 0;
      if (node.op() == Op.POWER && hoists && !node.isScalar() && !Loops.isSmallInteger(exponent)) {
        arguments.add(graph.apply(Op.LOG, node.first()));
      }
      int[] operands = new int[arguments.size()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = compile(arguments.get(i), numbers, compiled);
      }
      step = new Step(node.op(), node.isScalar(), exponent, node.function(), operands);
    }
    numbers.put(node, compiled.size());
    compiled.add(step);
    return compiled.size() - 1;
  }
}
