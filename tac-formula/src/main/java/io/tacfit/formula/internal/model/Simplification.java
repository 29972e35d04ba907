package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A rearrangement of {@code y = f} that has fewer nonlinear parameters: the outer functions undone
 * ({@code exp(y) = a*exp(-k*x) + c}), a denominator multiplied out, amplitudes freed, or
 * combinations of parameters made single ones. It may weigh errors differently, so its solution is
 * only a start.
 */
final class Simplification {
  private final FormulaModel model;
  private final Node target;
  private final Node targetSlope;
  private final UnaryOperator<double[]> back;

  /** A right side, separated, and the way back from any new parameters in it. */
  private record Form(Separation separation, UnaryOperator<double[]> back) {
    int nonlinearCount() {
      return separation.nonlinearCount();
    }
  }

  private Simplification(FormulaModel original, Form form, Node target, Node targetSlope) {
    back = form.back();
    model = modelOf(original, form.separation());
    this.target = target;
    this.targetSlope = targetSlope;
  }

  static List<Simplification> of(FormulaModel original) {
    Graph graph = original.graph;
    Node y = graph.data(original.names.predictors().size());
    Derivatives byResponse = new Derivatives(graph, y);
    List<Simplification> found = new ArrayList<>();
    int fewest = original.separation.nonlinearCount();
    for (Node[] sides = {y, original.separation.root()};
        sides.length > 0;
        sides = undo(graph, sides[0], sides[1])) {
      Node right = sides[1];
      Form simpler = separate(original, right);
      if (simpler.nonlinearCount() < fewest) {
        found.add(new Simplification(original, simpler, sides[0], byResponse.of(sides[0])));
        fewest = simpler.nonlinearCount();
      }
      if (right.op() == Op.DIVIDE && right.first().hasParameters() && fewest > 0) {
        Form cleared =
            separate(
                original, graph.subtract(right.first(), graph.multiply(sides[0], right.second())));
        if (cleared.nonlinearCount() < fewest && isAnchored(cleared.separation())) {
          found.add(new Simplification(original, cleared, graph.zero, byResponse.of(sides[0])));
        }
        // Turning the fraction over once is enough; a second time would turn it back.
        Form inverted = separate(original, graph.divide(right.second(), right.first()));
        if (inverted.nonlinearCount()
            < Math.min(
                fewest, isAnchored(cleared.separation()) ? cleared.nonlinearCount() : fewest)) {
          Node reciprocal = graph.divide(graph.one, sides[0]);
          found.add(new Simplification(original, inverted, reciprocal, byResponse.of(reciprocal)));
        }
      }
    }
    Substitutions combinations = new Substitutions(graph, original.parameters().size());
    Node plain = Reparameterization.of(graph, original.separation.root(), combinations);
    Form form = new Form(Separation.of(graph, plain, new BitSet()), combinations::back);
    // With more parameters than before, it would not be the same curve.
    if (!combinations.isEmpty()
        && plain.parameterList().length <= original.parameters().size()
        && form.nonlinearCount() <= fewest
        && (form.nonlinearCount() < fewest
            || form.separation().terms().stream()
                .anyMatch(
                    term ->
                        Indices.any(term.nonlinear(), p -> p >= original.parameters().size())))) {
      found.add(new Simplification(original, form, y, graph.one));
    }
    return List.copyOf(found);
  }

  /** Without a term that no parameter can shrink, making every parameter zero would fit exactly. */
  private static boolean isAnchored(Separation separation) {
    Term last = separation.terms().get(separation.terms().size() - 1);
    return last.coefficient() == Term.NONE && last.nonlinear().length == 0;
  }

  private static Form separate(FormulaModel original, Node right) {
    Separation plain = Separation.of(original.graph, right, new BitSet());
    Substitutions amplitudes = new Substitutions(original.graph, original.parameters().size());
    Separation freed =
        Separation.of(
            original.graph, Amplitudes.freed(original.graph, right, amplitudes), new BitSet());
    return freed.nonlinearCount() < plain.nonlinearCount()
        ? new Form(freed, amplitudes::back)
        : new Form(plain, UnaryOperator.identity());
  }

  private static FormulaModel modelOf(FormulaModel original, Separation separation) {
    Names names = original.names;
    List<String> parameters = new ArrayList<>(names.parameters());
    while (parameters.size() < separation.root().parameters().length()) {
      parameters.add("amplitude " + parameters.size());
    }
    List<Predictor> predictors = new ArrayList<>(names.predictors());
    predictors.add(new Predictor(names.response(), null, false));
    return new FormulaModel(
        original.graph,
        separation,
        new Names(
            names.formula(),
            names.response(),
            names.responses(),
            parameters,
            predictors,
            names.columns(),
            Map.of(),
            null));
  }

  /** Moves the right side's outermost operation to the left; returns no sides if it cannot. */
  private static Node[] undo(Graph graph, Node left, Node right) {
    if (right.op() == Op.CALL || right.op().arity() == 0 || right.op().arity() > 2) {
      return new Node[0];
    }
    Node a = right.first();
    Node b = right.op().arity() == 2 ? right.second() : graph.zero;
    if (a.hasParameters() == b.hasParameters()) {
      return new Node[0];
    }
    boolean first = a.hasParameters();
    Node undone =
        switch (right.op()) {
          case NEGATE -> graph.negate(left);
          case ABS -> left;
          case ADD -> graph.subtract(left, first ? b : a);
          case SUBTRACT -> first ? graph.add(left, b) : graph.subtract(a, left);
          case MULTIPLY -> graph.divide(left, first ? b : a);
          case DIVIDE -> first ? graph.multiply(left, b) : graph.divide(a, left);
          case POWER ->
              first
                  ? graph.apply(Op.POWER, left, graph.divide(graph.one, b))
                  : graph.divide(graph.apply(Op.LOG, left), graph.apply(Op.LOG, a));
          case SQRT -> graph.power(left, 2);
          case EXP -> graph.apply(Op.LOG, left);
          case LOG -> graph.apply(Op.EXP, left);
          case LOG1P -> graph.apply(Op.EXPM1, left);
          case LOG2, LOG10 ->
              graph.apply(Op.POWER, graph.constant(right.op() == Op.LOG2 ? 2 : 10), left);
          default -> null;
        };
    return undone == null ? new Node[0] : new Node[] {undone, first ? a : b};
  }

  /**
   * Weighs each row so that an error in the target counts as the error in y that would cause it.
   */
  Surrogate on(Sample sample) {
    int rows = sample.size();
    double[][] predictors = Arrays.copyOf(sample.predictors(), sample.predictors().length + 1);
    predictors[predictors.length - 1] = sample.response();
    double[] response = Program.column(model.graph, target, predictors, rows).clone();
    double[] rootWeights = Program.column(model.graph, targetSlope, predictors, rows).clone();
    for (int row = 0; row < rows; row++) {
      rootWeights[row] = sample.rootWeight(row) / Math.abs(rootWeights[row]);
      if (!Double.isFinite(response[row] * rootWeights[row])) {
        response[row] = 0;
        rootWeights[row] = 0;
      }
    }
    return new Surrogate(model, new Sample(predictors, response, rootWeights), back);
  }
}
