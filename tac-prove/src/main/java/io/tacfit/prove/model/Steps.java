package io.tacfit.prove.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.arithmetic.Scaled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns expressions into {@link Step}s, each distinct part once. */
final class Steps {
  /** What an {@link Evaluation} does itself. */
  private static final Set<Op> OWN =
      EnumSet.of(
          Op.PARAMETER, Op.IFELSE, Op.LESS, Op.LESS_OR_EQUAL, Op.EQUAL, Op.NOT, Op.AND, Op.OR);

  private static final Set<Op> POLYNOMIAL =
      EnumSet.of(Op.PARAMETER, Op.ADD, Op.SUBTRACT, Op.NEGATE, Op.MULTIPLY);

  private final int[] nonlinear;
  private final PooledRows rows;
  private final Map<Node, Step> made = new HashMap<>();

  private final Map<List<Object>, Integer> questions = new HashMap<>();

  Steps(int[] nonlinear, PooledRows rows) {
    this.nonlinear = nonlinear;
    this.rows = rows;
  }

  /** Refuses a function that cannot be enclosed, unless it is one of the data alone. */
  static void check(Expressions model) {
    List<Node> all = new ArrayList<>(List.of(model.offset()));
    model.products().forEach(product -> all.addAll(List.of(product.factor(), product.shape())));
    for (Node node : Node.partsOf(all)) {
      Op op = node.op();
      if (node.hasParameters() && !OWN.contains(op) && Operations.of(op) == null) {
        throw Expressions.refusal(
            op == Op.CALL
                ? "a plug-in's function of a parameter"
                : "the function " + op.functionName() + " of a parameter");
      }
    }
  }

  int count() {
    return made.size();
  }

  Step of(Node node) {
    Step step = made.get(node);
    if (step == null) {
      step = node.hasParameters() ? operation(node) : known(node);
      made.put(node, step);
    }
    return step;
  }

  /** What has no parameter counts as data: it is the number that the fit itself computes. */
  private Step known(Node node) {
    Scaled[] values = new Scaled[node.isScalar() ? 1 : rows.size()];
    Arrays.setAll(values, row -> Scaled.of(node.evaluate(new double[0], rows.predictors(), row)));
    boolean lacks = Arrays.stream(values).anyMatch(value -> !value.plain().isBounded());
    return new Step(count(), node, new Step[0], null, values, -1, false, lacks, new int[0]);
  }

  private Step operation(Node node) {
    Step[] arguments = node.arguments().stream().map(this::of).toArray(Step[]::new);
    Op op = node.op();
    boolean polynomial =
        POLYNOMIAL.contains(op) || (op == Op.DIVIDE && !node.second().hasParameters());
    boolean total = POLYNOMIAL.contains(op) || OWN.contains(op) || op == Op.EXP;
    return new Step(
        count(),
        node,
        arguments,
        Operations.of(op),
        new Scaled[0],
        op == Op.PARAMETER ? Arrays.binarySearch(nonlinear, node.index()) : -1,
        !polynomial || Arrays.stream(arguments).anyMatch(Step::curved),
        !total || Arrays.stream(arguments).anyMatch(Step::mayLackValue),
        op == Op.LESS || op == Op.LESS_OR_EQUAL ? questions(node) : new int[0]);
  }

  /**
   * {@code a < b} and {@code b <= a} ask the same question, as do rows with the same data in them.
   */
  private int[] questions(Node inequality) {
    boolean strict = inequality.op() == Op.LESS;
    List<Node> compared =
        strict ? inequality.arguments() : List.of(inequality.second(), inequality.first());
    List<Node> data = Node.partsOf(compared).stream().filter(part -> part.op() == Op.DATA).toList();
    return Indices.map(
        Indices.range(rows.size()),
        row -> {
          List<Object> key = new ArrayList<>(compared);
          data.forEach(leaf -> key.add(rows.predictors()[leaf.index()][row]));
          return questions.computeIfAbsent(key, first -> questions.size());
        });
  }
}
