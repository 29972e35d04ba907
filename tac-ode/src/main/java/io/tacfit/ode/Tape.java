package io.tacfit.ode;

import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Expressions as a list of steps on registers, for evaluating at one point after another. The steps
 * that use nothing that varies are run once. Immutable; the registers belong to the caller.
 */
final class Tape {
  // The common operations are told apart by number, which is quicker than by their enum.
  private static final int OTHER = 0;
  private static final int ADD = 1;
  private static final int SUBTRACT = 2;
  private static final int MULTIPLY = 3;
  private static final int DIVIDE = 4;
  private static final int NEGATE = 5;
  private static final int SQUARE = 6;
  private static final int CUBE = 7;
  private static final int VANISHING = 8;

  /** The numbers that a step takes: its operation, its result, and two operands. */
  private static final int WIDTH = 4;

  private final Node[] nodes;
  private final Map<Node, Integer> registers = new HashMap<>();
  private final int[][] operands;
  private final int[] fixedSteps;
  private final int[] varyingSteps;

  /** By expression: its register. */
  final int[] results;

  /** The leaves that vary take the first registers, in their order. */
  Tape(List<Node> varyingLeaves, List<Node> expressions) {
    nodes =
        Node.partsOf(Stream.concat(varyingLeaves.stream(), expressions.stream()).toList())
            .toArray(new Node[0]);
    operands = new int[nodes.length][];
    boolean[] varies = new boolean[nodes.length];
    IntStream.Builder fixed = IntStream.builder();
    IntStream.Builder varying = IntStream.builder();
    for (int i = 0; i < nodes.length; i++) {
      registers.put(nodes[i], i);
      operands[i] = registersOf(nodes[i].arguments());
      varies[i] = i < varyingLeaves.size();
      for (int operand : operands[i]) {
        varies[i] |= varies[operand];
      }
      if (operands[i].length > 0) {
        (varies[i] ? varying : fixed)
            .add(codeOf(nodes[i]))
            .add(i)
            .add(operands[i][0])
            .add(operands[i][operands[i].length - 1]);
      }
    }
    fixedSteps = fixed.build().toArray();
    varyingSteps = varying.build().toArray();
    results = registersOf(expressions);
  }

  private int[] registersOf(List<Node> some) {
    int[] found = new int[some.size()];
    Arrays.setAll(found, i -> Objects.requireNonNull(registers.get(some.get(i))));
    return found;
  }

  private static int codeOf(Node node) {
    return switch (node.runs()) {
      case ADD -> ADD;
      case SUBTRACT -> SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case VANISHING_PRODUCT -> VANISHING;
      case DIVIDE -> DIVIDE;
      case NEGATE -> NEGATE;
      case POWER ->
          node.second().constant() == 2 ? SQUARE : node.second().constant() == 3 ? CUBE : OTHER;
      default -> OTHER;
    };
  }

  /** Returns the steps that are run at each point. */
  int length() {
    return varyingSteps.length / WIDTH;
  }

  /**
   * Returns registers for these parameters and one row's predictors, with all that follows from
   * them.
   */
  double[] prepare(double[] theta, double[][] x, int row) {
    double[] values = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      Node node = nodes[i];
      if (node.op() == Op.CONSTANT) {
        values[i] = node.constant();
      } else if (node.op() == Op.DATA) {
        values[i] = x[node.index()][row];
      } else if (node.op() == Op.PARAMETER && node.index() < theta.length) {
        values[i] = theta[node.index()];
      }
    }
    run(fixedSteps, values);
    return values;
  }

  /** Brings the registers up to date with the leaves that vary. */
  void run(double[] values) {
    run(varyingSteps, values);
  }

  private void run(int[] steps, double[] values) {
    for (int i = 0; i < steps.length; i += WIDTH) {
      double a = values[steps[i + 2]];
      double b = values[steps[i + 3]];
      values[steps[i + 1]] =
          switch (steps[i]) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case VANISHING -> a == 0 || b == 0 ? 0 : a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case CUBE -> a * a * a;
            default -> other(steps[i + 1], values);
          };
    }
  }

  private double other(int register, double[] values) {
    int[] own = operands[register];
    if (nodes[register].op() == Op.CALL) {
      return nodes[register].call(
          Arrays.stream(own).mapToDouble(operand -> values[operand]).toArray());
    }
    return nodes[register]
        .runs()
        .apply(
            values[own[0]], values[own[Math.min(1, own.length - 1)]], values[own[own.length - 1]]);
  }
}
