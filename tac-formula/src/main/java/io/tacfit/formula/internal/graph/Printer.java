package io.tacfit.formula.internal.graph;

import io.tacfit.core.text.Words;
import java.util.List;
import java.util.StringJoiner;

/** Writes an expression for people to read, with no more brackets than it needs. */
public final class Printer {
  private static final int ATOM = 9;

  private final List<String> parameters;
  private final List<String> predictors;

  public Printer(List<String> parameters, List<String> predictors) {
    this.parameters = parameters;
    this.predictors = predictors;
  }

  public String print(Node node) {
    return switch (node.op()) {
      case CONSTANT -> Words.number(node.constant(), 10);
      case PARAMETER -> parameters.get(node.index());
      case DATA -> predictors.get(node.index());
      case NEGATE -> "-" + operand(node.first(), strength(node) - 1);
      case NOT -> "!" + operand(node.first(), ATOM);
      case ADD -> infix(node, " + ");
      case SUBTRACT -> infix(node, " - ");
      case MULTIPLY -> infix(node, "*");
      case DIVIDE -> infix(node, "/");
      case POWER -> operand(node.first(), ATOM) + "^" + operand(node.second(), ATOM);
      case LESS -> infix(node, " < ");
      case LESS_OR_EQUAL -> infix(node, " <= ");
      case EQUAL -> infix(node, " == ");
      case AND -> infix(node, " & ");
      case OR -> infix(node, " | ");
      default -> {
        Supplied function = node.function();
        StringJoiner call =
            new StringJoiner(
                ", ", (function == null ? node.op().functionName() : function.name()) + "(", ")");
        node.arguments().forEach(argument -> call.add(print(argument)));
        yield call.toString();
      }
    };
  }

  private String infix(Node node, String symbol) {
    return operand(node.first(), strength(node))
        + symbol
        + operand(node.second(), strength(node) + 1);
  }

  private String operand(Node node, int needed) {
    return strength(node) < needed ? "(" + print(node) + ")" : print(node);
  }

  private static int strength(Node node) {
    return switch (node.op()) {
      case OR -> 1;
      case AND -> 2;
      case NOT -> 3;
      case LESS, LESS_OR_EQUAL, EQUAL -> 4;
      case ADD, SUBTRACT -> 5;
      case MULTIPLY, DIVIDE -> 6;
      case NEGATE -> 7;
      case POWER -> 8;
      default -> node.constant() < 0 ? 7 : ATOM;
    };
  }
}
