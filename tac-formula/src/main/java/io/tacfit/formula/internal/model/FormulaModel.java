package io.tacfit.formula.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Traits;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.formula.internal.graph.BesselScaling;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Machine;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Printer;
import io.tacfit.formula.internal.graph.Program;
import io.tacfit.formula.internal.graph.Rounding;
import io.tacfit.formula.internal.graph.SymbolicModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/** The right side of a formula, separated, differentiated and compiled. */
final class FormulaModel implements SeparableModel, SymbolicModel {

  final Graph graph;
  final Separation separation;
  final Names names;

  /** By term: its function as it is computed. The search's hints read the one that was written. */
  private final List<Node> computed;

  private final Program program;
  private final Schema schema;
  private final Traits traits;
  private final Hints hints;

  /** By term: the program's output for its function, which its derivatives follow. */
  private final int[] firstOutputs;

  /** By term: the output for its rounding error, or -1 if it has none to speak of. */
  private final int[] roundingOutputs;

  FormulaModel(Graph graph, Separation separation, Names names) {
    this.graph = graph;
    this.separation = separation;
    this.names = names;
    computed = BesselScaling.of(graph, separation.functions());
    Derivatives[] derivatives = new Derivatives[names.parameters().size()];
    Arrays.setAll(derivatives, p -> new Derivatives(graph, graph.parameter(p)));
    List<Node> outputs = new ArrayList<>();
    firstOutputs = new int[separation.terms().size()];
    for (int term = 0; term < firstOutputs.length; term++) {
      Node function = computed.get(term);
      firstOutputs[term] = outputs.size();
      outputs.add(function);
      for (int parameter : separation.terms().get(term).nonlinear()) {
        outputs.add(derivatives[parameter].of(function));
      }
    }
    Rounding rounding = new Rounding(graph);
    roundingOutputs = new int[firstOutputs.length];
    for (int term = 0; term < firstOutputs.length; term++) {
      Node bound = rounding.of(computed.get(term));
      roundingOutputs[term] = bound == graph.zero ? -1 : outputs.size();
      outputs.add(bound);
    }
    program = new Program(graph, outputs);
    schema = names.schema();
    IntPredicate derived = term -> !separation.functions().get(term).isOpaque();
    traits =
        new Traits(
            false,
            true,
            Traits.accuracy(!Indices.any(firstOutputs.length, derived.negate())),
            program.costOfRow(firstOutputs),
            derived,
            term -> roundingOutputs[term] >= 0,
            parameter -> false);
    hints = new FormulaHints(this);
  }

  @Override
  public List<String> parameters() {
    return names.parameters();
  }

  @Override
  public List<Term> terms() {
    return separation.terms();
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public List<Node> functions() {
    return separation.functions();
  }

  /** Returns a term's function as text, without its coefficient. */
  String describeTerm(int term) {
    List<String> predictors = names.predictors().stream().map(Predictor::describe).toList();
    return new Printer(names.parameters(), predictors).print(separation.functions().get(term));
  }

  @Override
  public double[][] inputs(double[][] predictors) {
    return program.inputs(predictors);
  }

  @Override
  public Evaluator evaluator(Workspace workspace) {
    Machine machine = new Machine(program, workspace);
    return new Evaluator() {
      @Override
      public void load(double[][] inputs, int from, int length) {
        machine.load(inputs, from, length);
      }

      @Override
      public void set(double[] theta) {
        machine.set(theta);
      }

      @Override
      public double[] column(int term) {
        return machine.output(firstOutputs[term]);
      }

      @Override
      public double[] derivative(int term, int position) {
        return machine.output(firstOutputs[term] + 1 + position);
      }

      @Override
      public double[] rounding(int term) {
        return machine.output(roundingOutputs[term]);
      }
    };
  }

  @Override
  public DoubleUnaryOperator function(double[] theta) {
    ThreadLocal<double[][]> rows = ThreadLocal.withInitial(() -> new double[1][1]);
    return x -> {
      double[][] row = rows.get();
      row[0][0] = x;
      double sum = 0;
      for (int t = 0; t < firstOutputs.length; t++) {
        double multiplier = terms().get(t).multiplier(theta);
        sum += multiplier == 0 ? 0 : multiplier * computed.get(t).evaluate(theta, row, 0);
      }
      return sum;
    };
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public Hints hints() {
    return hints;
  }

  @Override
  public Optional<SeparableModel> rough() {
    return Optional.empty();
  }

  @Override
  public Optional<SeparableModel> withoutGivenDerivatives() {
    return Optional.empty();
  }

  @Override
  public SeparableModel extendedTo(Table table) {
    return this;
  }
}
