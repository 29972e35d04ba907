package io.tacfit.formula.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns expressions into the steps of a {@link Program}, each distinct part once. */
final class StepCompiler {
  final List<Program.Step> steps = new ArrayList<>();

  /** By step: the expression that it computes. */
  final List<Node> nodes = new ArrayList<>();

  /** The expressions of the data alone that were set aside, if it hoists those. */
  final List<Node> inputs = new ArrayList<>();

  private final Graph graph;
  private final boolean hoists;
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Node, Integer> spreads = new HashMap<>();

  StepCompiler(Graph graph, boolean hoists) {
    this.graph = graph;
    this.hoists = hoists;
  }

  /** Returns the step that gives an expression on every row. */
  int column(Node node) {
    int number = value(node);
    return node.isScalar()
        ? spreads.computeIfAbsent(
            node,
            same -> add(node, new Program.Step(node.op(), Program.Form.SPREAD, 0, null, number)))
        : number;
  }

  private int value(Node node) {
    Integer known = numbers.get(node);
    if (known == null) {
      known = add(node, step(node));
      numbers.put(node, known);
    }
    return known;
  }

  private int add(Node node, Program.Step step) {
    steps.add(step);
    nodes.add(node);
    return steps.size() - 1;
  }

  private Program.Step step(Node node) {
    // A negation is quicker to repeat than to store.
    if (hoists && !node.isScalar() && !node.hasParameters() && node.op() != Op.NEGATE) {
      inputs.add(node);
      return new Program.Step(Op.DATA, Program.Form.INPUT, inputs.size() - 1, null);
    }
    Program.Form form = formOf(node);
    if (node.op().arity() == 0) {
      return new Program.Step(
          node.op(), form, node.op() == Op.CONSTANT ? node.constant() : node.index(), null);
    }
    List<Node> arguments = new ArrayList<>(node.arguments());
    if (form == Program.Form.POWER_BY_LOG) {
      arguments.add(graph.apply(Op.LOG, node.first()));
    }
    boolean onColumns =
        form == Program.Form.POWER_BY_LOG
            || form == Program.Form.CALL
            || form == Program.Form.COLUMNS;
    int[] operands = new int[arguments.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = onColumns ? column(arguments.get(i)) : value(arguments.get(i));
    }
    return new Program.Step(
        node.runs,
        form,
        node.op() == Op.POWER ? node.second().constant() : 0,
        node.function(),
        operands);
  }

  private Program.Form formOf(Node node) {
    if (node.isScalar()) {
      return Program.Form.SCALAR;
    }
    return switch (node.runs) {
      case DATA -> Program.Form.INPUT;
      case CALL -> Program.Form.CALL;
      case POWER ->
          Loops.isSmallInteger(node.second().constant())
              ? Program.Form.INTEGER_POWER
              : hoists ? Program.Form.POWER_BY_LOG : Program.Form.COLUMNS;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, VANISHING_PRODUCT ->
          node.first().isScalar()
              ? Program.Form.SCALAR_FIRST
              : node.second().isScalar() ? Program.Form.SCALAR_SECOND : Program.Form.COLUMNS;
      default -> Program.Form.COLUMNS;
    };
  }
}
