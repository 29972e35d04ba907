package io.tacfit.testkit.internal;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A model, and how to draw an experiment for it. */
public final class Family {
  private static final String LOG = "log(";

  private final String name;
  private final String formula;
  private final List<String> responses;
  private final Consumer<Draw> recipe;

  /**
   * Describes a family.
   *
   * @param formula its response is a column, or {@code log(column)}
   * @param recipe sets every parameter and every predictor
   */
  Family(String name, String formula, Consumer<Draw> recipe) {
    this(name, formula, List.of(formula.substring(0, formula.indexOf('~')).strip()), recipe);
  }

  /** Describes a system, whose responses are each a column or {@code log(column)}. */
  Family(String name, String formula, List<String> responses, Consumer<Draw> recipe) {
    this.responses = responses;
    this.name = name;
    this.formula = formula;
    this.recipe = recipe;
  }

  public String name() {
    return name;
  }

  /** Returns a problem that depends only on the seed, the family's name and the index. */
  public Experiment generate(long seed, int index) {
    Random random = new Random(mix(mix(mix(seed) + name.hashCode()) + index));
    Draw draw = new Draw(random);
    recipe.accept(draw);

    double[] values = signal(draw);
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double deviation = draw.noise(range.getMax() - range.getMin());
    double squares = 0;
    for (int row = 0; row < values.length; row++) {
      values[row] += deviation * random.nextGaussian();
      squares += values[row] * values[row];
    }

    Table table = withResponse(draw, values);
    if (draw.chance(0.25)) {
      table = shuffled(table, random);
    }
    return new Experiment(formula, table, Collections.unmodifiableMap(draw.truth()), squares);
  }

  /** The model at the truth, which is minus the residuals of a response of zero. */
  private double[] signal(Draw draw) {
    int rows = draw.predictors().values().iterator().next().length * responses.size();
    Problem blank = Formula.parse(formula).on(withResponse(draw, new double[rows]));
    if (!Set.copyOf(blank.parameters()).equals(draw.truth().keySet())) {
      throw new IllegalStateException(
          name + " sets " + draw.truth().keySet() + " but has " + blank.parameters());
    }
    double[] truth = blank.parameters().stream().mapToDouble(draw.truth()::get).toArray();
    double[] signal = Arrays.stream(blank.residuals(truth)).map(residual -> -residual).toArray();
    if (signal.length != rows || !Arrays.stream(signal).allMatch(Double::isFinite)) {
      throw new IllegalStateException(name + " is not finite at " + draw.truth());
    }
    return signal;
  }

  /**
   * The predictors, and the columns that make the formula's left sides take these values in turn.
   */
  private Table withResponse(Draw draw, double[] values) {
    Table.Builder table = Table.builder();
    draw.predictors().forEach((column, cells) -> table.add(column, Column.ofNumbers(cells)));
    draw.labels().forEach((column, cells) -> table.add(column, Column.ofText(cells)));
    int rows = values.length / responses.size();
    for (int k = 0; k < responses.size(); k++) {
      String left = responses.get(k);
      DoubleStream own = Arrays.stream(values, k * rows, (k + 1) * rows);
      boolean logged = left.startsWith(LOG);
      table.add(
          logged ? left.substring(LOG.length(), left.length() - 1) : left,
          Column.ofNumbers((logged ? own.map(StrictMath::exp) : own).toArray()));
    }
    return table.build();
  }

  private static Table shuffled(Table table, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, table.size()).boxed().toList());
    Collections.shuffle(order, random);
    return table.select(order.stream().mapToInt(Integer::intValue).toArray());
  }

  // Neighbouring seeds would give java.util.Random nearly the same first draw.
  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
