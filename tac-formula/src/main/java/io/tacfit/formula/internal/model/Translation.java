package io.tacfit.formula.internal.model;

import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Supplied;
import io.tacfit.formula.internal.syntax.Definition;
import io.tacfit.formula.internal.syntax.Functions;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Syntax;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns syntax into a graph. A name that is a column is data; any other is a parameter. */
public final class Translation {
  /** A state is a parameter numbered from here on, so that derivatives by it need nothing new. */
  static final int MOST_PARAMETERS = 500;

  final Graph graph = new Graph();
  final List<Predictor> predictors = new ArrayList<>();

  /** In order of appearance. An indexed name stands here whole, as in {@code Vm[state]}. */
  final List<String> parameters = new ArrayList<>();

  /** Where each parameter first appears. */
  final List<Syntax> firstUses = new ArrayList<>();

  private final Collection<String> columns;

  /** While a {@link Definition} is written out: its arguments. */
  private Map<String, Node> bound = Map.of();

  private final Map<String, Statement> definitions;

  /** The states, and the real definitions that have been translated. */
  private final Map<String, Node> named = new HashMap<>();

  /** By the spelling of a Bessel function: whether its last plain call had the order first. */
  private final Map<String, Boolean> ordersFirst = new HashMap<>();

  final ComplexTranslation complex = new ComplexTranslation(this);

  Translation(Collection<String> columns) {
    this(columns, Map.of(), List.of());
  }

  Translation(
      Collection<String> columns, Map<String, Statement> definitions, Collection<String> states) {
    this.columns = columns;
    this.definitions = definitions;
    states.forEach(state -> named.put(state, graph.parameter(MOST_PARAMETERS + named.size())));
  }

  /**
   * Returns what a name is defined as, unless it is an argument of the function being written out.
   */
  @Nullable Syntax definition(String name) {
    Statement definition = bound.isEmpty() ? definitions.get(name) : null;
    return definition == null ? null : definition.right();
  }

  /** Returns whether the model itself gives a name its meaning. */
  boolean isNamed(String name) {
    return named.containsKey(name) || definitions.containsKey(name);
  }

  Node translate(Syntax syntax, Source source) {
    return switch (syntax.kind()) {
      case NUMBER -> graph.constant(Double.parseDouble(syntax.text()));
      case IMAGINARY -> throw ComplexTranslation.notReal(syntax, source);
      case STRING -> throw source.error(syntax.start(), "text can only be compared with a column");
      case DATE ->
          throw source.error(
              syntax.start(), "a date or a time can only be compared with a column of them");
      case NAME -> name(syntax, source);
      case INDEXED -> parameter(syntax.text() + "[" + syntax.child(0).text() + "]", syntax, source);
      case CALL ->
          complex.takes(syntax) && !source.functions().containsKey(syntax.text())
              ? complex.toReal(syntax, source)
              : call(syntax, source);
      case OPERATOR ->
          syntax.children().size() == 1 ? prefix(syntax, source) : infix(syntax, source);
    };
  }

  private Node name(Syntax name, Source source) {
    if (!bound.isEmpty()) {
      return Objects.requireNonNull(bound.get(name.text()));
    }
    Syntax definition = definition(name.text());
    if (definition != null && !named.containsKey(name.text())) {
      if (complex.isComplex(name)) {
        throw ComplexTranslation.notReal(name, source);
      }
      named.put(name.text(), translate(definition, source));
    }
    Node known = named.get(name.text());
    if (known != null) {
      return known;
    }
    if (columns.contains(name.text())) {
      return data(new Predictor(name.text(), null, false));
    }
    return name.text().equals("pi")
        ? graph.constant(Math.PI)
        : parameter(name.text(), name, source);
  }

  Node data(Predictor predictor) {
    // A record's own equals costs a new process some 20 ms to set up.
    int known = 0;
    while (known < predictors.size() && !predictors.get(known).readsAs(predictor)) {
      known++;
    }
    if (known == predictors.size()) {
      predictors.add(predictor);
    }
    return predictor.label() == null || predictor.isDate()
        ? graph.data(known)
        : graph.indicator(known);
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
    // A supplied function takes only its own spelling: another one means the built-in function.
    if (supplied != null
        && (op == null || source.text().startsWith(call.text(), call.start()))
        && supplied.arity() == arguments.length) {
      return graph.call(supplied, arguments);
    }
    if (op == Op.BESSELJ || op == Op.BESSELI || op == Op.BESSELK) {
      return bessel(op, arguments, call, source);
    }
    if (op != null && arguments.length == op.arity()) {
      return graph.apply(op, arguments);
    }
    for (Definition definition : Definition.named(call.text())) {
      if (definition.arguments().size() == arguments.length) {
        return writtenOut(definition, inOrder(call.text(), arguments));
      }
    }
    if (op == null) {
      throw source.error(call.start(), "a built-in model belongs on the right side of a formula");
    }
    Node extreme = arguments[0];
    for (int i = 1; i < arguments.length; i++) {
      extreme = graph.apply(op, extreme, arguments[i]);
    }
    return extreme;
  }

  /**
   * R and Excel put the order last, and MATLAB and SciPy first; it is the one that does not vary.
   */
  private Node bessel(Op op, Node[] arguments, Syntax call, Source source) {
    String written =
        source.text().substring(call.start(), call.child(0).start()).replaceAll("\\W+$", "");
    Node first = arguments[0];
    Node second = arguments[1];
    boolean orderFirst;
    if (Functions.bare(written).matches("[jik]v")) {
      orderFirst = true;
    } else if (varies(first) != varies(second)) {
      orderFirst = varies(second);
      ordersFirst.put(written, orderFirst);
    } else if (second.op() == Op.CONSTANT && (first.op() != Op.CONSTANT || !bound.isEmpty())) {
      orderFirst = false;
    } else {
      // As in the denominator of besseli(0, k*r)/besseli(0, k*R). Only MATLAB spells it so.
      boolean matlab =
          written.equals(op.functionName())
              && ((first.op() == Op.CONSTANT && second.hasParameters())
                  || (usesState(second) && !usesState(first)));
      orderFirst =
          ordersFirst.getOrDefault(
              written, matlab || (first == graph.zero && second.hasParameters()));
    }
    return orderFirst ? graph.apply(op, second, first) : graph.apply(op, first, second);
  }

  private static boolean varies(Node node) {
    return !node.isScalar() || usesState(node);
  }

  private static boolean usesState(Node node) {
    return node.parameters().length() > MOST_PARAMETERS;
  }

  /** Likewise SciPy's gammainc takes the shape first, and MATLAB's last. */
  private static Node[] inOrder(String name, Node[] arguments) {
    boolean shapeLast =
        name.startsWith("gammainc") && !varies(arguments[1]) && varies(arguments[0]);
    return shapeLast ? new Node[] {arguments[1], arguments[0]} : arguments;
  }

  private Node writtenOut(Definition definition, Node[] arguments) {
    Map<String, Node> outer = bound;
    bound = new HashMap<>(Map.of("pi", graph.constant(Math.PI)));
    for (int i = 0; i < arguments.length; i++) {
      bound.put(definition.arguments().get(i), arguments[i]);
    }
    Source body = new Source(definition.body());
    Node result = translate(Parser.expression(body), body);
    bound = outer;
    return result;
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
    Syntax first = operation.child(0);
    Syntax second = operation.child(1);
    boolean equality = symbol.equals("==") || symbol.equals("!=");
    boolean compares = equality || symbol.startsWith("<") || symbol.startsWith(">");
    Syntax literal = isLiteral(first) ? first : second;
    Syntax column = isLiteral(first) ? second : first;
    Node a;
    Node b;
    if (compares && isLiteral(literal) && column.kind() == Kind.NAME) {
      if (!columns.contains(column.text())) {
        throw source.error(column.start(), noSuchColumn(column.text()));
      }
      boolean date = literal.kind() == Kind.DATE || !equality;
      Node read = data(new Predictor(column.text(), literal.text(), date));
      if (!date) {
        return symbol.equals("==") ? read : graph.apply(Op.NOT, read);
      }
      a = isLiteral(first) ? graph.zero : read;
      b = isLiteral(first) ? read : graph.zero;
    } else {
      a = equality ? compared(first, source) : translate(first, source);
      b = equality ? compared(second, source) : translate(second, source);
    }
    return switch (symbol) {
      case "==" -> graph.apply(Op.EQUAL, a, b);
      case "!=" -> graph.apply(Op.NOT, graph.apply(Op.EQUAL, a, b));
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

  /** Translates a side of an equality, where TRUE and FALSE are 1 and 0. */
  private Node compared(Syntax side, Source source) {
    String name = side.text();
    boolean free = side.kind() == Kind.NAME && !columns.contains(name) && !isNamed(name);
    return switch (free ? name : "") {
      case "TRUE", "True", "true" -> graph.constant(1);
      case "FALSE", "False", "false" -> graph.constant(0);
      default -> translate(side, source);
    };
  }

  private static boolean isLiteral(Syntax syntax) {
    return syntax.kind() == Kind.STRING || syntax.kind() == Kind.DATE;
  }

  /** Refuses an expression that has any parameter. */
  void requireColumnsOnly(Syntax whole, Source source) {
    if (!parameters.isEmpty()) {
      throw source.error(
          firstUses.get(0).start(),
          LikelySlips.forLabel(whole, columns).orElse(noSuchColumn(parameters.get(0))));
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
