package io.tacfit.formula.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Irregularity;
import io.tacfit.core.internal.model.Memo;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.formula.internal.axes.AxisPlan;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Machine;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Printer;
import io.tacfit.formula.internal.graph.Program;
import io.tacfit.formula.internal.graph.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The right side of a formula, separated, differentiated and compiled. */
final class FormulaModel implements SeparableModel {

  /** Enough rows to see the size of any smooth part of a formula. */
  private static final int SAMPLED_ROWS = 64;

  final Graph graph;
  final Separation separation;
  final Names names;

  private final Program program;
  private final Memo memo = new Memo();

  /** By term: the program's output for its function, which its derivatives follow. */
  private final int[] firstOutputs;

  /** By term: the output for its rounding error, or -1 if it has none to speak of. */
  private final int[] roundingOutputs;

  // Only fitting needs these.
  // A race to set one makes it twice, and no harm.
  private volatile @Nullable AxisPlan plan;
  private volatile @Nullable Breaks breaks;
  private volatile double costOfRow = Double.NaN;
  private volatile @Nullable List<Simplification> simplifications;

  FormulaModel(Graph graph, Separation separation, Names names) {
    this.graph = graph;
    this.separation = separation;
    this.names = names;
    Derivatives[] derivatives = new Derivatives[names.parameters().size()];
    Arrays.setAll(derivatives, p -> new Derivatives(graph, graph.parameter(p)));
    List<Node> outputs = new ArrayList<>();
    firstOutputs = new int[separation.terms().size()];
    for (int term = 0; term < firstOutputs.length; term++) {
      Node function = separation.functions().get(term);
      firstOutputs[term] = outputs.size();
      outputs.add(function);
      for (int parameter : separation.terms().get(term).nonlinear()) {
        outputs.add(derivatives[parameter].of(function));
      }
    }
    Rounding rounding = new Rounding(graph);
    roundingOutputs = new int[firstOutputs.length];
    for (int term = 0; term < firstOutputs.length; term++) {
      Node bound = rounding.of(separation.functions().get(term));
      roundingOutputs[term] = bound == graph.zero ? -1 : outputs.size();
      outputs.add(bound);
    }
    program = new Program(graph, outputs);
  }

  @Override
  public String formula() {
    return names.formula();
  }

  @Override
  public String response() {
    return names.response();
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
  public String describeTerm(int term) {
    List<String> predictors = names.predictors().stream().map(Predictor::describe).toList();
    return new Printer(names.parameters(), predictors).print(separation.functions().get(term));
  }

  @Override
  public List<String> columns() {
    return names.columns();
  }

  @Override
  public int predictorOf(String column) {
    return names.predictorOf(column);
  }

  @Override
  public double[][] predictors(Table table) {
    return names.predictors(table);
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
  public boolean hasDerivatives(int term) {
    return !separation.functions().get(term).isOpaque();
  }

  @Override
  public List<String> labelColumns() {
    return names.labelColumns();
  }

  @Override
  public Responses responses() {
    return names.responses();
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
        sum +=
            multiplier == 0
                ? 0
                : multiplier * separation.functions().get(t).evaluate(theta, row, 0);
      }
      return sum;
    };
  }

  @Override
  public boolean mayCancel(int term) {
    return roundingOutputs[term] >= 0;
  }

  @Override
  public double costOfRow() {
    if (Double.isNaN(costOfRow)) {
      costOfRow = program.costOfRow(firstOutputs);
    }
    return costOfRow;
  }

  @Override
  public Constraint domain(int parameter) {
    return names.domains().getOrDefault(parameters().get(parameter), Constraint.NONE);
  }

  @Override
  public double[] unwound(double[] theta, Sample sample) {
    return plan().unwound(theta, sample);
  }

  @Override
  public Optional<Irregularity> irregularity(double[] theta, Sample sample) {
    Breaks known = breaks;
    if (known == null) {
      known = new Breaks(graph, separation.root(), names.predictors());
      breaks = known;
    }
    return known.find(theta, sample);
  }

  @Override
  public boolean isNearOverflow(double[] theta, Sample sample) {
    for (Node part : Node.partsOf(List.of(separation.root()))) {
      // A tail that underflows on some rows does no harm.
      int rows = part.isScalar() ? 1 : sample.size();
      for (int row = 0; part.hasParameters() && row < rows; row += 1 + rows / SAMPLED_ROWS) {
        double value = part.evaluate(theta, sample.predictors(), row);
        if (SeparableModel.isExtreme(value)
            && Double.isFinite(value)
            && (part.isScalar() || Math.abs(value) > 1)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Axes axes(Objective objective) {
    return plan().on(objective.sample());
  }

  @Override
  public Memo memo() {
    return memo;
  }

  private AxisPlan plan() {
    AxisPlan known = plan;
    if (known == null) {
      known =
          new AxisPlan(
              graph,
              terms(),
              separation.functions(),
              parameters().size(),
              names.predictors().size());
      plan = known;
    }
    return known;
  }

  @Override
  public List<Surrogate> surrogates(Objective objective) {
    Sample sample = objective.sample();
    List<Simplification> known = simplifications;
    if (known == null) {
      known = Simplification.of(this);
      simplifications = known;
    }
    List<Surrogate> surrogates = new ArrayList<>();
    for (Simplification simplification : known) {
      surrogates.add(simplification.on(sample));
    }
    return surrogates;
  }
}
