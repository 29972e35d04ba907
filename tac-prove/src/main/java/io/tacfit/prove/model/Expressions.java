package io.tacfit.prove.model;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Term;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Parts;
import io.tacfit.formula.internal.graph.SymbolicModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A problem's model as expressions of its free nonlinear parameters: an offset, plus a product for
 * each free linear parameter.
 */
public record Expressions(Graph graph, Node offset, List<Product> products) {
  /**
   * A linear parameter times a factor that is the same on every row, times a shape.
   *
   * @param coefficient the parameter
   */
  public record Product(int coefficient, Node factor, Node shape) {}

  /** Reads a model, or refuses one that cannot be read. */
  public static Expressions of(Objective objective) {
    SeparableModel model = objective.model();
    IndexedModel indexed = model instanceof IndexedModel levels ? levels : null;
    if (!((indexed == null ? model : indexed.pooled()) instanceof SymbolicModel symbolic)) {
      throw refusal(
          objective.schema().isFormula()
              ? "differential equations"
              : "a model written in Java; write it as a formula");
    }
    Graph graph = symbolic.graph();
    Node offset = graph.zero;
    List<Product> products = new ArrayList<>();
    for (int t = 0; t < model.terms().size(); t++) {
      int coefficient = model.terms().get(t).coefficient();
      Node function =
          indexed == null
              ? substituted(graph, symbolic.functions().get(t), p -> leaf(graph, objective, p))
              : byCell(symbolic, indexed, objective, t);
      if (coefficient == Term.NONE || objective.bounds(coefficient).isFixed()) {
        Node multiplier =
            coefficient == Term.NONE ? graph.one : leaf(graph, objective, coefficient);
        offset = graph.add(offset, graph.multiply(multiplier, function));
      } else {
        products.add(split(graph, coefficient, function));
      }
    }
    return new Expressions(graph, offset, List.copyOf(products));
  }

  /** Returns the error for something that no proof covers. */
  public static InputException refusal(String what) {
    return new InputException("a proof (--prove) cannot be combined with " + what);
  }

  private static Node leaf(Graph graph, Objective objective, int parameter) {
    Bounds bounds = objective.bounds(parameter);
    return bounds.isFixed() ? graph.constant(bounds.fixed()) : graph.parameter(parameter);
  }

  /** The last predictor holds each row's cell. */
  private static Node byCell(
      SymbolicModel pooled, IndexedModel model, Objective objective, int term) {
    Graph graph = pooled.graph();
    int own = model.pooled().terms().get(model.pooledTerm(term)).coefficient();
    Node cellOfRow = graph.data(objective.sample().predictors().length - 1);
    Node function = graph.zero;
    for (int cell = 0; cell < model.cells().count(); cell++) {
      int[] parameters = model.parametersOf(cell);
      if (own == Term.NONE || parameters[own] == model.terms().get(term).coefficient()) {
        Node inCell =
            substituted(
                graph,
                pooled.functions().get(model.pooledTerm(term)),
                p -> leaf(graph, objective, parameters[p]));
        Node isThere = graph.apply(Op.EQUAL, cellOfRow, graph.constant(cell));
        function = graph.apply(Op.IFELSE, isThere, inCell, function);
      }
    }
    return function;
  }

  /**
   * Replaces each parameter. A division by what is the same on every row becomes a product, so that
   * the reciprocal is enclosed once.
   */
  static Node substituted(Graph graph, Node root, IntFunction<Node> replacement) {
    Map<Node, Node> made = new HashMap<>();
    for (Node node : Node.partsOf(List.of(root))) {
      Node[] arguments = node.arguments().stream().map(made::get).toArray(Node[]::new);
      if (!node.hasParameters() || node.op() == Op.PARAMETER) {
        made.put(node, node.hasParameters() ? replacement.apply(node.index()) : node);
      } else if (node.op() == Op.DIVIDE
          && arguments[1].isScalar()
          && arguments[1].hasParameters()) {
        made.put(node, graph.multiply(arguments[0], graph.divide(graph.one, arguments[1])));
      } else {
        made.put(node, graph.rebuilt(node, arguments));
      }
    }
    return Objects.requireNonNull(made.get(root));
  }

  private static Product split(Graph graph, int coefficient, Node function) {
    Parts parts = Parts.ofProduct(graph, function);
    // A comparison switches off what it multiplies, so then the brackets matter.
    return parts.scalar().hasParameters() && !switches(function)
        ? new Product(coefficient, parts.scalar(), Parts.product(graph, parts.varying()))
        : new Product(coefficient, graph.one, function);
  }

  private static boolean switches(Node product) {
    return product.op() == Op.NEGATE ? switches(product.first()) : product.runs() != product.op();
  }
}
