package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A pooled model in which some parameters take one value for each level of a factor, as {@code
 * Vm[state]} does. A cell is a combination of levels; on its rows the pooled model applies, with
 * that cell's values. The last predictor and the last input hold each row's cell.
 */
public final class IndexedModel implements SeparableModel {
  private final SeparableModel pooled;
  private final Levels cells;
  private final int[] factorOf;
  private final List<String> parameters = new ArrayList<>();
  private final int[][] parameterOfCell;
  private final List<Term> terms = new ArrayList<>();
  private final List<Integer> pooledTerms = new ArrayList<>();
  private final int[] pooledParameters;

  /** Takes, for each pooled parameter, its factor's position in the cells, or -1 if shared. */
  public IndexedModel(SeparableModel pooled, Levels cells, int[] factorOf) {
    this.pooled = pooled;
    this.cells = cells;
    this.factorOf = factorOf;
    parameterOfCell = new int[cells.count()][factorOf.length];
    List<Integer> origins = new ArrayList<>();
    for (int p = 0; p < factorOf.length; p++) {
      int factor = factorOf[p];
      for (int cell = 0; cell < cells.count(); cell++) {
        parameterOfCell[cell][p] = parameters.size() + (factor < 0 ? 0 : cells.level(cell, factor));
      }
      String name = pooled.parameters().get(p);
      for (String level : factor < 0 ? List.of("") : cells.levels(factor)) {
        parameters.add(factor < 0 ? name : name + "[" + level + "]");
        origins.add(p);
      }
    }
    pooledParameters = origins.stream().mapToInt(Integer::intValue).toArray();
    for (int term = 0; term < pooled.terms().size(); term++) {
      split(term);
    }
  }

  /** Adds one term for each level of the pooled term's coefficient. */
  private void split(int pooledTerm) {
    Term term = pooled.terms().get(pooledTerm);
    Map<Integer, TreeSet<Integer>> byCoefficient = new LinkedHashMap<>();
    for (int[] own : parameterOfCell) {
      int coefficient = term.coefficient() == Term.NONE ? Term.NONE : own[term.coefficient()];
      TreeSet<Integer> nonlinear = byCoefficient.computeIfAbsent(coefficient, c -> new TreeSet<>());
      for (int parameter : term.nonlinear()) {
        nonlinear.add(own[parameter]);
      }
    }
    byCoefficient.forEach(
        (coefficient, nonlinear) -> {
          terms.add(
              new Term(coefficient, nonlinear.stream().mapToInt(Integer::intValue).toArray()));
          pooledTerms.add(pooledTerm);
        });
  }

  /** The table may combine the fitted levels in new ways. */
  @Override
  public IndexedModel extendedTo(Table table) {
    return new IndexedModel(pooled, cells.extendedTo(table), factorOf);
  }

  public SeparableModel pooled() {
    return pooled;
  }

  public Levels cells() {
    return cells;
  }

  /** Returns, for each pooled parameter, the one that stands for it in a cell. Do not modify. */
  public int[] parametersOf(int cell) {
    return parameterOfCell[cell];
  }

  public int pooledParameter(int parameter) {
    return pooledParameters[parameter];
  }

  int pooledTerm(int term) {
    return pooledTerms.get(term);
  }

  /** Returns the predictors or inputs without the cell numbers, as the pooled model wants them. */
  public static double[][] withoutCells(double[][] columns) {
    return Arrays.copyOf(columns, columns.length - 1);
  }

  private static double[][] withCells(double[][] columns, double[] cellOfRow) {
    double[][] all = Arrays.copyOf(columns, columns.length + 1);
    all[columns.length] = cellOfRow;
    return all;
  }

  @Override
  public String formula() {
    return pooled.formula();
  }

  @Override
  public String response() {
    return pooled.response();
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
    return pooled.describeTerm(pooledTerm(term));
  }

  @Override
  public List<String> columns() {
    List<String> columns = new ArrayList<>(pooled.columns());
    cells.factors().stream().filter(f -> !pooled.columns().contains(f)).forEach(columns::add);
    return columns;
  }

  @Override
  public double[][] predictors(Table table) {
    return withCells(pooled.predictors(table), cells.of(table));
  }

  @Override
  public double[][] inputs(double[][] predictors) {
    return withCells(pooled.inputs(withoutCells(predictors)), predictors[predictors.length - 1]);
  }

  @Override
  public boolean mayCancel(int term) {
    return pooled.mayCancel(pooledTerm(term));
  }

  @Override
  public Evaluator evaluator(Workspace workspace) {
    return new IndexedEvaluator(this, workspace);
  }

  @Override
  public boolean hasDerivatives(int term) {
    return pooled.hasDerivatives(pooledTerm(term));
  }

  @Override
  public List<String> labelColumns() {
    return Stream.concat(pooled.labelColumns().stream(), cells.factors().stream())
        .distinct()
        .toList();
  }

  @Override
  public DoubleUnaryOperator function(double[] theta) {
    throw new IllegalStateException("an indexed model reads labels");
  }

  @Override
  public Axes axes(Sample sample) {
    return new IndexedAxes(
        this,
        pooled.axes(
            new Sample(
                withoutCells(sample.predictors()), sample.response(), sample.rootWeights())));
  }
}
