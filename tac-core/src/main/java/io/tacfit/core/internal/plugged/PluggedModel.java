package io.tacfit.core.internal.plugged;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Binding;
import io.tacfit.core.internal.model.BlindAxes;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Face;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sum of other people's models, as the numerical code sees it. If one of them needs all rows at
 * once, this keeps the whole table's predictors, and a last predictor says where each row stands.
 */
public final class PluggedModel implements SeparableModel {
  final List<Part> parts = new ArrayList<>();

  /** By term: its part. */
  final List<Part> partOf = new ArrayList<>();

  final @Nullable Table allRows;
  private final Face face;
  private final List<String> parameters;
  private final List<Term> terms = new ArrayList<>();
  private final boolean usesGivenDerivatives;

  /** The only part, if it is a simulation. */
  final @Nullable Simulation simulation;

  /** How often the simulation was replaced by its rough version. */
  private final int roughness;

  /** The face of a model that has no text of its own. */
  private record Columns(String response, List<String> columns) implements Face {
    @Override
    public String formula() {
      return "";
    }

    @Override
    public double[][] predictors(Table table) {
      return columns.stream().map(table::numbers).toArray(double[][]::new);
    }
  }

  private PluggedModel(
      List<Model> models,
      Face face,
      List<String> parameters,
      @Nullable Table allRows,
      boolean usesGivenDerivatives,
      int roughness) {
    this.face = face;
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
  }

  public static SeparableModel behind(Face face, Model model, List<String> parameters) {
    return new PluggedModel(List.of(model), face, parameters, null, true, 0);
  }

  /** Binds the sum of some models to a table. */
  public static Problem bind(
      List<Model> models, Table table, String response, List<String> predictors) {
    boolean independent = models.stream().allMatch(Model::hasIndependentRows);
    PluggedModel sum =
        new PluggedModel(
            models,
            new Columns(response, predictors),
            parametersOf(models),
            independent ? null : table,
            true,
            0);
    List<String> columns = Stream.concat(Stream.of(response), predictors.stream()).toList();
    return Binding.of(
            sum, new Binding.Naming(columns, List.of(), List.of()), table, table.numbers(response))
        .problem();
  }

  private static List<String> parametersOf(List<Model> models) {
    if (models.isEmpty()) {
      throw new InputException("the model has no terms");
    }
    Set<String> names = new LinkedHashSet<>();
    for (Model model : models) {
      for (String name : model.linear()) {
        if (!names.add(name)
            || models.stream().anyMatch(other -> other.nonlinear().contains(name))) {
          throw new InputException(name + " multiplies a term, so it cannot be used a second time");
        }
      }
      if (Set.copyOf(model.nonlinear()).size() < model.nonlinear().size()) {
        throw new InputException(
            "a term lists a parameter twice: " + String.join(", ", model.nonlinear()));
      }
      names.addAll(model.nonlinear());
    }
    return List.copyOf(names);
  }

  double[][] read(Table table) {
    return face.predictors(table);
  }

  private List<Model> models() {
    return parts.stream().map(part -> part.model).toList();
  }

  /** Returns another sum on the same parameters and rows. */
  PluggedModel with(Model model) {
    return new PluggedModel(List.of(model), face, parameters, allRows, false, 0);
  }

  @Override
  public String formula() {
    if (isFormula()) {
      return face.formula();
    }
    StringJoiner sum = new StringJoiner(" + ", response() + " ~ ", "");
    for (int t = 0; t < terms.size(); t++) {
      int coefficient = terms.get(t).coefficient();
      sum.add(
          (coefficient == Term.NONE ? "" : parameters.get(coefficient) + "*") + describeTerm(t));
    }
    return sum.toString();
  }

  /**
   * Nothing is known of the code, and a clock would make results differ; this is a short lambda's.
   */
  @Override
  public double costOfRow() {
    return simulation == null ? 20.0 * parts.size() : simulation.costOfRow();
  }

  @Override
  public boolean runsForward() {
    return simulation != null;
  }

  @Override
  public Optional<SeparableModel> rough() {
    return Optional.ofNullable(simulation)
        .flatMap(Simulation::rough)
        .map(
            rough ->
                new PluggedModel(
                    List.of(rough),
                    face,
                    parameters,
                    allRows,
                    usesGivenDerivatives,
                    roughness + 1));
  }

  @Override
  public boolean movesByFactors(int parameter) {
    return roughness > 1 && isScale(parameter);
  }

  boolean isScale(int parameter) {
    return simulation != null
        && Indices.contains(parts.get(0).arguments, parameter)
        && simulation.isScale(parameters.get(parameter));
  }

  /** A simulation's error is like rounding in that no gain below it means anything. */
  @Override
  public boolean mayCancel(int term) {
    return simulation != null && roughness < 2;
  }

  @Override
  public double derivativeAccuracy() {
    return Math.max(
        SeparableModel.super.derivativeAccuracy(), simulation == null ? 0 : simulation.accuracy());
  }

  @Override
  public Responses responses() {
    return face.responses();
  }

  @Override
  public List<String> labelColumns() {
    return face.labelColumns();
  }

  @Override
  public int predictorOf(String column) {
    return face.predictorOf(column);
  }

  @Override
  public boolean isFormula() {
    return !face.formula().isEmpty();
  }

  @Override
  public String response() {
    return face.response();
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
  public String describeTerm(int term) {
    List<String> arguments = new ArrayList<>(columns());
    arguments.addAll(partOf.get(term).model.nonlinear());
    return "f" + (term + 1) + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public List<String> columns() {
    return face.columns();
  }

  @Override
  public double[][] predictors(Table table) {
    double[][] columns = read(table);
    if (allRows != null) {
      columns = Arrays.copyOf(columns, columns.length + 1);
      columns[columns.length - 1] = Indices.tabulate(table.size(), row -> row);
    }
    return columns;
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
        : new PluggedModel(models(), face, parameters, table, usesGivenDerivatives, roughness);
  }

  @Override
  public boolean hasIndependentRows() {
    return allRows == null;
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

  @Override
  public boolean hasDerivatives(int term) {
    Part part = partOf.get(term);
    return part.arguments.length == 0 || (usesGivenDerivatives && part.model.hasDerivatives());
  }

  @Override
  public Optional<SeparableModel> withoutGivenDerivatives() {
    // A formula's derivatives were not written by hand.
    return usesGivenDerivatives
            && !isFormula()
            && parts.stream().anyMatch(part -> part.model.hasDerivatives())
        ? Optional.of(new PluggedModel(models(), face, parameters, allRows, false, roughness))
        : Optional.empty();
  }

  @Override
  public Axes axes(Objective objective) {
    Sample sample = objective.sample();
    double[][] x = ownPredictors(sample);
    Map<Integer, DoubleUnaryOperator> given = new HashMap<>();
    for (Part part : parts) {
      for (int p : part.arguments) {
        part.model
            .axis(parameters.get(p), x, sample.response())
            .ifPresent(axis -> given.putIfAbsent(p, axis));
      }
    }
    Axes blind = new BlindAxes(parameters.size(), x, sample.response());
    return new ProbedAxes(
        blind,
        given,
        Indices.where(parameters.size(), this::isScale),
        x.length == 1 && allRows == null && simulation == null
            ? Periodicity.of(objective)
            : Map.of(),
        sample);
  }

  @Override
  public List<double[]> starts(Sample sample) {
    List<double[]> points = new ArrayList<>();
    int[] arguments = parts.get(0).arguments;
    for (double[] b :
        simulation == null
            ? List.<double[]>of()
            : simulation.starts(ownPredictors(sample), sample.response())) {
      double[] theta = new double[parameters.size()];
      for (int j = 0; j < arguments.length; j++) {
        theta[arguments[j]] = b[j];
      }
      points.add(theta);
    }
    return points;
  }

  private double[][] ownPredictors(Sample sample) {
    return Arrays.copyOf(
        sample.predictors(), sample.predictors().length - (allRows == null ? 0 : 1));
  }

  @Override
  public List<Surrogate> surrogates(Objective objective) {
    boolean saysNothing =
        simulation == null && terms.size() == 1 && terms.get(0).coefficient() == Term.NONE;
    return saysNothing
        ? HiddenAmplitudes.find(parts.get(0), objective)
            .map(model -> List.of(new Surrogate(with(model), objective.sample())))
            .orElse(List.of())
        : List.of();
  }
}
