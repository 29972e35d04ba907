package io.tacfit.ode;

import io.tacfit.core.spi.Simulation;
import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Differential equations as a model that any search can use. Immutable and thread-safe. */
final class OdeModel implements Simulation {
  /**
   * The nanoseconds that a row takes in a rough search, as a multiple of the steps of the rates.
   */
  private static final double COST_OF_STEP = 40;

  /** What is shared by a model and its rough version. */
  private static final class Compiled {
    final Dynamics system;

    final List<String> names;
    final CompiledSystem values;
    final @Nullable CompiledSystem sensitivities;
    final ParameterScales scales;

    /**
     * The rows last seen, since a search asks about the same ones many times. A race costs only
     * time.
     */
    volatile @Nullable Design design;

    Compiled(Dynamics system) {
      this.system = system;
      int[] nonlinear = system.nonlinear().stream().mapToInt(Integer::intValue).toArray();
      names = Arrays.stream(nonlinear).mapToObj(system.parameters()::get).toList();
      Map<Node, Node> guarded = new HashMap<>();
      Node.partsOf(system.rates()).forEach(part -> guarded.put(part, guard(part, guarded)));
      List<Node> rates =
          system.rates().stream().map(rate -> guarded.getOrDefault(rate, rate)).toList();
      Switches switches = new Switches(system, rates);
      values = new CompiledSystem(system, rates, switches, new int[0]);
      boolean opaque =
          Stream.of(rates, system.initialValues(), system.columns())
              .flatMap(List::stream)
              .anyMatch(Node::isOpaque);
      sensitivities =
          opaque || switches.jumpsMove
              ? null
              : new CompiledSystem(system, rates, switches, nonlinear);
      scales = new ParameterScales(system);
    }

    /**
     * A state that runs out under a root or a fractional power is at zero, though a substep may
     * overshoot.
     */
    private Node guard(Node part, Map<Node, Node> guarded) {
      if (part.arguments().isEmpty()) {
        return part;
      }
      Graph graph = system.graph();
      Node[] arguments = part.arguments().stream().map(guarded::get).toArray(Node[]::new);
      boolean root =
          part.op() == Op.SQRT
              || (part.op() == Op.POWER
                  && part.second().constant() != Math.rint(part.second().constant()));
      if (root && system.usesStates(part.first())) {
        arguments[0] = graph.apply(Op.PMAX, arguments[0], lowestBase(part));
      }
      return graph.rebuilt(part, arguments);
    }

    /**
     * An exponent that is no literal may still be whole, as when it is fixed, and then any base
     * will do.
     */
    private Node lowestBase(Node root) {
      Graph graph = system.graph();
      if (root.op() == Op.SQRT
          || system.usesStates(root.second())
          || Node.partsOf(List.of(root.second())).contains(system.time())) {
        return graph.zero;
      }
      Node whole = graph.apply(Op.EQUAL, root.second(), graph.apply(Op.ROUND, root.second()));
      return graph.apply(Op.IFELSE, whole, graph.constant(-Double.MAX_VALUE), graph.zero);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is matched by the identity of its rows.
  private record Design(double[][] x, List<int[]> experiments) {}

  private final Compiled compiled;
  private final Precision precision;

  OdeModel(Dynamics system) {
    this(new Compiled(system), Precision.EXACT);
  }

  private OdeModel(Compiled compiled, Precision precision) {
    this.compiled = compiled;
    this.precision = precision;
  }

  @Override
  public List<String> linear() {
    return compiled.system.linear().stream().map(compiled.system.parameters()::get).toList();
  }

  @Override
  public List<String> nonlinear() {
    return compiled.names;
  }

  @Override
  public boolean hasOffset() {
    return compiled.system.columns().size() > compiled.system.linear().size();
  }

  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    for (double[] column : columns) {
      Arrays.fill(column, Double.NaN);
    }
    solve(
        compiled.values,
        x,
        b,
        (values, row) -> {
          for (int c = 0; c < columns.length; c++) {
            columns[c][row] = values[c];
          }
        });
  }

  @Override
  public boolean hasDerivatives() {
    return compiled.sensitivities != null;
  }

  @Override
  public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
    for (double[][] ofColumn : derivatives) {
      for (double[] derivative : ofColumn) {
        Arrays.fill(derivative, Double.NaN);
      }
    }
    solve(
        Objects.requireNonNull(compiled.sensitivities),
        x,
        b,
        (values, row) -> {
          for (int c = 0; c < derivatives.length; c++) {
            for (int j = 0; j < b.length; j++) {
              derivatives[c][j][row] = values[derivatives.length * (1 + j) + c];
            }
          }
        });
  }

  private void solve(
      CompiledSystem equations, double[][] x, double[] b, ObjIntConsumer<double[]> receiver) {
    double[] theta = compiled.system.point(b);
    Design design = compiled.design;
    if (design == null || !Arrays.equals(design.x, x)) {
      design = new Design(x.clone(), equations.experiments(x));
      compiled.design = design;
    }
    int counted =
        Experiments.solve(
            design.experiments,
            x[0].length * costOfRow(),
            precision.onlyForTrials(),
            rows -> equations.solve(theta, x, rows, precision, receiver));
    // No value may depend on how far other threads had got.
    for (int[] rows : design.experiments.subList(counted, design.experiments.size())) {
      double[] none = new double[compiled.system.columns().size() * (1 + b.length)];
      Arrays.fill(none, Double.NaN);
      Arrays.stream(rows).forEach(row -> receiver.accept(none, row));
    }
  }

  @Override
  public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
    return Optional.of(compiled.scales.axis(compiled.system.parameters().indexOf(parameter), x, y));
  }

  @Override
  public List<double[]> starts(double[][] x, double[] y) {
    double[] guess =
        compiled.system.nonlinear().stream()
            .mapToDouble(p -> compiled.scales.guess(p, x, y))
            .toArray();
    return SlopeMatching.starts(compiled.system, compiled.values.experiments(x), x, y, guess);
  }

  @Override
  public boolean isScale(String parameter) {
    return compiled.scales.isScale(compiled.system.parameters().indexOf(parameter));
  }

  @Override
  public double accuracy() {
    return precision.tolerance() / 10;
  }

  @Override
  public double costOfRow() {
    return COST_OF_STEP * (compiled.values.length() + 4 * compiled.system.states().size());
  }

  @Override
  public Optional<Simulation> rough() {
    return precision.rougher().map(other -> new OdeModel(compiled, other));
  }
}
