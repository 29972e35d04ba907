package io.tacfit.formula.internal.model;

import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Supplied;
import io.tacfit.formula.internal.syntax.Functions;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Turns syntax into a graph. A name that is a column is data; any other is a parameter. */
public final class Translation {
  private static final int MOST_PARAMETERS = 500;

  final Graph graph = new Graph();
  final List<Predictor> predictors = new ArrayList<>();

  /** In order of appearance. An indexed name stands here whole, as in {@code Vm[state]}. */
  final List<String> parameters = new ArrayList<>();

  /** Where each parameter first appears. */
  final List<Syntax> firstUses = new ArrayList<>();

  private final Collection<String> columns;

  Translation(Collection<String> columns) {
    this.columns = columns;
  }

  Node translate(Syntax syntax, Source source) {
    return switch (syntax.kind()) {
      case NUMBER -> graph.constant(Double.parseDouble(syntax.text()));
      case STRING ->
          throw source.error(
              syntax.start(), "text can only be compared with a column, by == or !=");
      case NAME -> name(syntax, source);
      case INDEXED -> parameter(syntax.text() + "[" + syntax.child(0).text() + "]", syntax, source);
      case CALL -> call(syntax, source);
      case OPERATOR ->
          syntax.children().size() == 1 ? prefix(syntax, source) : infix(syntax, source);
    };
  }

  private Node name(Syntax name, Source source) {
    if (columns.contains(name.text())) {
      return data(new Predictor(name.text(), null));
    }
    return name.text().equals("pi")
        ? graph.constant(Math.PI)
        : parameter(name.text(), name, source);
  }

  private Node data(Predictor predictor) {
    // A record's own equals costs a new process some 20 ms to set up.
    int known = 0;
    while (known < predictors.size()
        && !(predictors.get(known).column().equals(predictor.column())
            && Objects.equals(predictors.get(known).label(), predictor.label()))) {
      known++;
    }
    if (known == predictors.size()) {
      predictors.add(predictor);
    }
    return graph.data(known);
  }

  private Node parameter(String name, Syntax use, Source source) {
    if (!parameters.contains(name)) {
      if (parameters.size() == MOST_PARAMETERS) {
        throw source.error(
            use.start(), "the formula has more than " + MOST_PARAMETERS + " parameters");
      }
      parameters.add(name);
      firstUses.add(use);
    }
    return graph.parameter(parameters.indexOf(name));
  }

  private Node call(Syntax call, Source source) {
    Op op = Functions.named(call.text());

    Node[] arguments = new Node[call.children().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = translate(call.child(i), source);
    }
    Supplied supplied = source.functions().get(call.text());
    if (supplied != null) {
      return graph.call(supplied, arguments);
    }
    if (op == null) {
      throw source.error(call.start(), "a built-in model belongs on the right side of a formula");
    }
    if (arguments.length == op.arity()) {
      return graph.apply(op, arguments);
    }
    if (op == Op.LOG) {
      return graph.divide(graph.apply(op, arguments[0]), graph.apply(op, arguments[1]));
    }
    Node extreme = arguments[0];
    for (int i = 1; i < arguments.length; i++) {
      extreme = graph.apply(op, extreme, arguments[i]);
    }
    return extreme;
  }

  private Node prefix(Syntax operation, Source source) {
    Node operand = translate(operation.child(0), source);
    return switch (operation.text()) {
      case "-" -> graph.negate(operand);
      case "!" -> graph.apply(Op.NOT, operand);
      default -> operand;
    };
  }

  private Node infix(Syntax operation, Source source) {
    String symbol = operation.text();
    if (symbol.equals("==") || symbol.equals("!=")) {
      Node equal = equality(operation.child(0), operation.child(1), source);
      return symbol.equals("==") ? equal : graph.apply(Op.NOT, equal);
    }
    Node a = translate(operation.child(0), source);
    Node b = translate(operation.child(1), source);
    return switch (symbol) {
      case "+" -> graph.add(a, b);
      case "-" -> graph.subtract(a, b);
      case "*" -> graph.multiply(a, b);
      case "/" -> graph.divide(a, b);
      case "^" -> graph.apply(Op.POWER, a, b);
      case "<" -> graph.apply(Op.LESS, a, b);
      case ">" -> graph.apply(Op.LESS, b, a);
      case "<=" -> graph.apply(Op.LESS_OR_EQUAL, a, b);
      case ">=" -> graph.apply(Op.LESS_OR_EQUAL, b, a);
      case "&" -> graph.apply(Op.AND, a, b);
      default -> graph.apply(Op.OR, a, b);
    };
  }

  private Node equality(Syntax a, Syntax b, Source source) {
    Syntax label = a.kind() == Kind.STRING ? a : b;
    Syntax column = a.kind() == Kind.STRING ? b : a;
    if (label.kind() != Kind.STRING || column.kind() != Kind.NAME) {
      return graph.apply(Op.EQUAL, translate(a, source), translate(b, source));
    }
    if (!columns.contains(column.text())) {
      throw source.error(column.start(), noSuchColumn(column.text()));
    }
    return data(new Predictor(column.text(), label.text()));
  }

  /** Refuses an expression that has any parameter. */
  void requireColumnsOnly(Source source) {
    if (!parameters.isEmpty()) {
      throw source.error(firstUses.get(0).start(), noSuchColumn(parameters.get(0)));
    }
  }

  String noSuchColumn(String name) {
    return "there is no column " + name + "; the columns are " + Words.list(List.copyOf(columns));
  }

  /** Returns the names of the columns read, each once. */
  List<String> columnsRead() {
    List<String> names = new ArrayList<>();
    for (Predictor predictor : predictors) {
      if (!names.contains(predictor.column())) {
        names.add(predictor.column());
      }
    }
    return List.copyOf(names);
  }
}
