package io.tacfit.formula.internal.model;

import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the largest set of parameters in which an expression is jointly affine. A parameter inside
 * a function or a denominator is out, and two on opposite sides of a product exclude each other;
 * what remains is a largest independent set.
 */
final class Linearity {
  /** Branching is exponential at worst; past this many branches the choice is greedy. */
  private static final int MOST_BRANCHES = 20_000;

  private final BitSet possible;
  private final BitSet[] conflicts;

  /** By parameter: how many products of sums enclose it. The outer of two is the amplitude. */
  private final int[] depths;

  private final Set<Node> seen = new HashSet<>();
  private int branches;

  private Linearity(BitSet candidates) {
    possible = candidates;
    conflicts = new BitSet[candidates.length()];
    Arrays.setAll(conflicts, p -> new BitSet());
    depths = new int[conflicts.length];
  }

  /** Returns the linear parameters, chosen from those that the expression uses and are allowed. */
  static BitSet of(Node root, BitSet barred) {
    Linearity linearity = new Linearity(root.parameters());
    linearity.visit(root, 0);
    linearity.possible.andNot(barred);
    return linearity.largest(linearity.possible);
  }

  /** Returns an expression with the linear parameters at zero. */
  static Node offset(Graph graph, Node node, BitSet linear) {
    if (!node.usesAny(linear)) {
      return node;
    }
    if (node.op() == Op.PARAMETER) {
      return graph.zero;
    }
    Node[] arguments = new Node[node.arguments().size()];
    Arrays.setAll(arguments, i -> offset(graph, node.arguments().get(i), linear));
    return graph.rebuilt(node, arguments);
  }

  /** Returns what a linear parameter multiplies. */
  static Node coefficientOf(Graph graph, Node node, int parameter) {
    if (!node.uses(parameter) || node.op() == Op.PARAMETER) {
      return node.uses(parameter) ? graph.one : graph.zero;
    }
    Node[] arguments = node.arguments().toArray(new Node[0]);
    for (int i = 0; i < arguments.length; i++) {
      boolean factor =
          node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE || (node.op() == Op.IFELSE && i == 0);
      if (arguments[i].uses(parameter) || !factor) {
        arguments[i] = coefficientOf(graph, arguments[i], parameter);
      }
    }
    return graph.rebuilt(node, arguments);
  }

  private void visit(Node node, int depth) {
    if (!node.hasParameters() || !seen.add(node)) {
      return;
    }
    switch (node.op()) {
      case PARAMETER -> depths[node.index()] = depth;
      case NEGATE, ADD, SUBTRACT -> {}
      case MULTIPLY -> {
        exclude(node.first(), node.second());
        exclude(node.second(), node.first());
      }
      case DIVIDE -> possible.andNot(node.second().parameters());
      case IFELSE -> possible.andNot(node.first().parameters());
      default -> possible.andNot(node.parameters());
    }
    for (Node argument : node.arguments()) {
      boolean bracket =
          node.op() == Op.MULTIPLY && (argument.op() == Op.ADD || argument.op() == Op.SUBTRACT);
      visit(argument, bracket ? depth + 1 : depth);
    }
  }

  private void exclude(Node factor, Node other) {
    for (int parameter : factor.parameterList()) {
      conflicts[parameter].or(other.parameters());
      if (other.uses(parameter)) {
        possible.clear(parameter);
      }
    }
  }

  private BitSet largest(BitSet candidates) {
    BitSet chosen = new BitSet();
    BitSet left = (BitSet) candidates.clone();
    while (!left.isEmpty()) {
      BitSet component = component(left.nextSetBit(0), left);
      left.andNot(component);
      int preferred = component.nextSetBit(0);
      for (int p = preferred; p >= 0; p = component.nextSetBit(p + 1)) {
        preferred = depths[p] < depths[preferred] ? p : preferred;
      }
      component.clear(preferred);
      BitSet compatible = (BitSet) component.clone();
      compatible.andNot(conflicts[preferred]);
      BitSet with = largest(compatible);
      with.set(preferred);
      BitSet without = branches++ < MOST_BRANCHES ? largest(component) : with;
      chosen.or(without.cardinality() > with.cardinality() ? without : with);
    }
    return chosen;
  }

  private BitSet component(int member, BitSet within) {
    BitSet component = new BitSet();
    component.set(member);
    for (int size = 0; size < component.cardinality(); ) {
      size = component.cardinality();
      for (int p = component.nextSetBit(0); p >= 0; p = component.nextSetBit(p + 1)) {
        component.or(conflicts[p]);
        component.and(within);
      }
    }
    return component;
  }
}
