package io.tacfit.core.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A pooled model in which some parameters take one value for each level of a factor, as {@code
 * Vm[state]} does. A cell is a combination of levels; on its rows the pooled model applies, with
 * that cell's values. The last predictor and the last input hold each row's cell.
 */
public final class IndexedModel implements SeparableModel {
  /**
   * Each block has a square matrix over the shared parameters. With more of those, one for all rows
   * is smaller.
   */
  private static final int MOST_SHARED = 64;

  private final SeparableModel pooled;
  private final Levels cells;
  private final int[] factorOf;
  private final List<String> parameters = new ArrayList<>();
  private final int[][] parameterOfCell;
  private final List<Term> terms = new ArrayList<>();
  private final List<Integer> pooledTerms = new ArrayList<>();
  private final int[] pooledParameters;

  /** The blocks of the Jacobian are the levels of the factor with the most parameters. */
  private final int blocks;

  private final int[] blockOfCell;
  private final int[] cellOf;
  private final int[] blockOf;

  private final Schema schema;
  private final Traits traits;
  private final Hints hints;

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
    schema = pooled.schema().plus(cells.factors(), cells::of);
    traits = pooled.traits().through(this::pooledTerm, this::pooledParameter);
    hints = new IndexedHints(this, pooled.hints());
    int largest =
        IntStream.range(0, cells.factors().size())
            .boxed()
            .max(Comparator.comparingLong(this::parametersFor))
            .orElseThrow();
    boolean divided = parameters.size() - parametersFor(largest) <= MOST_SHARED;
    blocks = divided ? cells.levels(largest).size() : 1;
    blockOfCell =
        Indices.map(Indices.range(cells.count()), cell -> divided ? cells.level(cell, largest) : 0);
    blockOf = new int[parameters.size()];
    cellOf = new int[parameters.size()];
    for (int cell = cells.count() - 1; cell >= 0; cell--) {
      for (int p = 0; p < factorOf.length; p++) {
        blockOf[parameterOfCell[cell][p]] =
            divided && factorOf[p] == largest ? blockOfCell[cell] : -1;
        cellOf[parameterOfCell[cell][p]] = cell;
      }
    }
    if (!divided && parameters.size() > Factor.MOST_DENSE) {
      throw new InputException(
          "with one for each level of "
              + Words.list(cells.factors())
              + ", the model has "
              + parameters.size()
              + " parameters. Beyond "
              + Factor.MOST_DENSE
              + ", all but "
              + MOST_SHARED
              + " of them must have the same index. Separate fits (--by) have no limit");
    }
  }

  private long parametersFor(int factor) {
    return Arrays.stream(factorOf).filter(own -> own == factor).count()
        * cells.levels(factor).size();
  }

  public int blocks() {
    return blocks;
  }

  public int blockOfCell(int cell) {
    return blockOfCell[cell];
  }

  /** Returns the block that a parameter acts on alone, or -1 if blocks share it. */
  public int blockOf(int parameter) {
    return blockOf[parameter];
  }

  /** Returns the bounds of this model's objective as the pooled model has them in a cell. */
  public Bounds[] boundsIn(Objective objective, int cell) {
    Bounds[] bounds = new Bounds[factorOf.length];
    Arrays.setAll(bounds, p -> objective.bounds(parameterOfCell[cell][p]));
    return bounds;
  }

  /**
   * Returns each cell's part of this model's objective, as an objective of the pooled model. Each
   * is made when it is asked for.
   */
  public List<Objective> cellsOf(Objective objective) {
    List<Sample> parts = byCell(objective.sample());
    return perCell(
        cell -> objective.helper(pooled, parts.get(cell)).within(boundsIn(objective, cell)));
  }

  private <T> List<T> perCell(IntFunction<T> make) {
    return new AbstractList<>() {
      @Override
      public T get(int cell) {
        return make.apply(cell);
      }

      @Override
      public int size() {
        return cells.count();
      }
    };
  }

  /** Returns the pooled model's parameters that are the same in every cell. */
  public int[] sharedByAll() {
    return Indices.where(
        factorOf.length, p -> factorOf[p] < 0 || cells.levels(factorOf[p]).size() == 1);
  }

  /** Adds one term for each level of the pooled term's coefficient. */
  private void split(int pooledTerm) {
    Term term = pooled.terms().get(pooledTerm);
    Map<Integer, List<int[]>> byCoefficient = new LinkedHashMap<>();
    for (int[] own : parameterOfCell) {
      int coefficient = term.coefficient() == Term.NONE ? Term.NONE : own[term.coefficient()];
      byCoefficient
          .computeIfAbsent(coefficient, c -> new ArrayList<>(1))
          .add(Indices.map(term.nonlinear(), p -> own[p]));
    }
    byCoefficient.forEach(
        (coefficient, nonlinear) -> {
          terms.add(new Term(coefficient, union(nonlinear)));
          pooledTerms.add(pooledTerm);
        });
  }

  private static int[] union(List<int[]> sets) {
    int[] all =
        sets.size() == 1 ? sets.get(0) : sets.stream().flatMapToInt(Arrays::stream).toArray();
    Arrays.sort(all);
    return Indices.map(Indices.where(all.length, i -> i == 0 || all[i] != all[i - 1]), i -> all[i]);
  }

  /** The table may combine the fitted levels in new ways. */
  @Override
  public IndexedModel extendedTo(Table table) {
    return new IndexedModel(pooled.extendedTo(table), cells.extendedTo(table), factorOf);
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

  /** Returns the parameters of the first cell that one of them applies to. Do not modify. */
  public int[] beside(int parameter) {
    return parameterOfCell[cellOf[parameter]];
  }

  public int pooledParameter(int parameter) {
    return pooledParameters[parameter];
  }

  public int pooledTerm(int term) {
    return pooledTerms.get(term);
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
    return pooled.rough().map(this::around);
  }

  @Override
  public Optional<SeparableModel> withoutGivenDerivatives() {
    return pooled.withoutGivenDerivatives().map(this::around);
  }

  /** Returns another pooled model with these indices; the parameters that it adds are shared. */
  IndexedModel around(SeparableModel other) {
    int[] factors = Arrays.copyOf(factorOf, other.parameters().size());
    Arrays.fill(factors, factorOf.length, factors.length, -1);
    return new IndexedModel(other, cells, factors);
  }

  /** Returns the pooled model's parameters that have an index. */
  int[] indexed() {
    return Indices.where(factorOf.length, p -> factorOf[p] >= 0);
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
  public double[][] inputs(double[][] predictors) {
    return Sample.withLast(
        pooled.inputs(Sample.withoutLast(predictors)), predictors[predictors.length - 1]);
  }

  @Override
  public Evaluator evaluator(Workspace workspace) {
    throw new IllegalStateException("an indexed model is computed cell by cell, by its pooled one");
  }

  @Override
  public DoubleUnaryOperator function(double[] theta) {
    throw new IllegalStateException("an indexed model reads labels");
  }

  /** Returns a sample as the pooled model wants it. */
  public static Sample withoutCells(Sample sample) {
    return sample.withPredictors(Sample.withoutLast(sample.predictors()));
  }

  /** Returns each cell's rows, as the pooled model wants them; they are copied on each call. */
  public List<Sample> byCell(Sample sample) {
    double[] cellOfRow = sample.predictors()[sample.predictors().length - 1];
    int[] order = Indices.order(cellOfRow);
    Sample bare = withoutCells(sample);
    int[] starts = new int[cells.count() + 1];
    for (int cell = 0, to = 0; cell < cells.count(); cell++) {
      while (to < order.length && cellOfRow[order[to]] == cell) {
        to++;
      }
      starts[cell + 1] = to;
    }
    return perCell(cell -> bare.select(Arrays.copyOfRange(order, starts[cell], starts[cell + 1])));
  }
}
