package io.tacfit.core.internal.plugged;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Traits;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sum of other people's models, as the numerical code sees it. If one of them needs all rows at
 * once, this keeps the whole table's predictors, and a last predictor says where each row stands.
 */
public final class PluggedModel implements SeparableModel {
  /**
   * Nothing is known of the code, and a clock would make results differ; this is a short lambda's.
   */
  private static final double COST_OF_LAMBDA = 20;

  final List<Part> parts = new ArrayList<>();

  /** By term: its part. */
  private final List<Part> partOf = new ArrayList<>();

  final @Nullable Table allRows;
  private final Schema schema;
  private final Traits traits;
  final Signs signs;
  private final List<String> parameters;
  private final List<Term> terms = new ArrayList<>();
  private final boolean usesGivenDerivatives;

  /** The only part, if it is a simulation. */
  final @Nullable Simulation simulation;

  /** How often the simulation was replaced by its rough version. */
  private final int roughness;

  PluggedModel(
      List<Model> models,
      Schema schema,
      Signs signs,
      List<String> parameters,
      @Nullable Table allRows,
      boolean usesGivenDerivatives,
      int roughness) {
    this.schema = schema;
    this.signs = signs;
    this.roughness = roughness;
    simulation = models.size() == 1 && models.get(0) instanceof Simulation only ? only : null;
    this.parameters = parameters;
    this.allRows = allRows;
    this.usesGivenDerivatives = usesGivenDerivatives;
    for (Model model : models) {
      Part part = new Part(model, terms.size(), parameters);
      parts.add(part);
      int[] ascending = Arrays.stream(part.arguments).sorted().toArray();
      for (int column = 0; column < part.columns; column++) {
        terms.add(
            new Term(
                column < model.linear().size()
                    ? parameters.indexOf(model.linear().get(column))
                    : Term.NONE,
                ascending));
        partOf.add(part);
      }
    }
    traits = findTraits();
  }

  /**
   * Returns the model that computes as another does, with its parameters in this order, under a
   * formula's text.
   */
  public static SeparableModel behind(
      Schema schema, Signs signs, Model model, List<String> parameters) {
    return new PluggedModel(List.of(model), schema, signs, parameters, null, true, 0);
  }

  double[][] read(Table table) {
    return schema.predictors(table);
  }

  private List<Model> models() {
    return parts.stream().map(part -> part.model).toList();
  }

  /** Returns another sum on the same parameters and rows. */
  PluggedModel with(Model model) {
    return new PluggedModel(List.of(model), schema, signs, parameters, allRows, false, 0);
  }

  @Override
  public Optional<SeparableModel> rough() {
    return Optional.ofNullable(simulation)
        .flatMap(Simulation::rough)
        .map(
            rough ->
                new PluggedModel(
                    List.of(rough),
                    schema,
                    signs,
                    parameters,
                    allRows,
                    usesGivenDerivatives,
                    roughness + 1));
  }

  boolean isScale(int parameter) {
    return simulation != null
        && Indices.contains(parts.get(0).arguments, parameter)
        && simulation.isScale(parameters.get(parameter));
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public List<Term> terms() {
    return terms;
  }

  @Override
  public double[][] inputs(double[][] values) {
    return values;
  }

  @Override
  public Evaluator evaluator(Workspace workspace) {
    return new PluggedEvaluator(this, workspace);
  }

  @Override
  public SeparableModel extendedTo(Table table) {
    return allRows == null
        ? this
        : new PluggedModel(
            models(), schema, signs, parameters, table, usesGivenDerivatives, roughness);
  }

  @Override
  public DoubleUnaryOperator function(double[] theta) {
    ThreadLocal<DoubleUnaryOperator> own = ThreadLocal.withInitial(() -> onOneThread(theta));
    return x -> own.get().applyAsDouble(x);
  }

  private DoubleUnaryOperator onOneThread(double[] theta) {
    double[][] row = new double[1][1];
    double[][] arguments =
        parts.stream().map(part -> Indices.gather(theta, part.arguments)).toArray(double[][]::new);
    double[][][] columns =
        parts.stream().map(part -> new double[part.columns][1]).toArray(double[][][]::new);
    return x -> {
      row[0][0] = x;
      double sum = 0;
      for (int i = 0; i < columns.length; i++) {
        Part part = parts.get(i);
        part.model.evaluate(row, arguments[i], columns[i]);
        for (int column = 0; column < part.columns; column++) {
          double multiplier = terms.get(part.firstTerm + column).multiplier(theta);
          sum += multiplier == 0 ? 0 : multiplier * columns[i][column][0];
        }
      }
      return sum;
    };
  }

  private boolean hasDerivatives(int term) {
    Part part = partOf.get(term);
    return part.arguments.length == 0 || (usesGivenDerivatives && part.model.hasDerivatives());
  }

  private Traits findTraits() {
    return new Traits(
        simulation != null,
        allRows == null,
        Math.max(
            Traits.accuracy(!Indices.any(terms.size(), t -> !hasDerivatives(t))),
            simulation == null ? 0 : simulation.accuracy()),
        simulation == null ? COST_OF_LAMBDA * parts.size() : simulation.costOfRow(),
        this::hasDerivatives,
        // A simulation's error is like rounding in that no gain below it means anything.
        term -> simulation != null && roughness < 2,
        parameter -> roughness > 1 && isScale(parameter));
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public Schema schema() {
    return allRows == null
        ? schema
        : schema.plus(List.of(), table -> Indices.tabulate(table.size(), row -> row));
  }

  @Override
  public Hints hints() {
    return new PluggedHints(this);
  }

  @Override
  public Optional<SeparableModel> withoutGivenDerivatives() {
    // A formula's derivatives were not written by hand.
    return usesGivenDerivatives
            && !schema.isFormula()
            && parts.stream().anyMatch(part -> part.model.hasDerivatives())
        ? Optional.of(
            new PluggedModel(models(), schema, signs, parameters, allRows, false, roughness))
        : Optional.empty();
  }
}
