package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The pooled model's hints, for each level. */
record IndexedHints(IndexedModel model, Hints pooled) implements Hints {
  private Objective pooledOn(Objective objective) {
    return Objective.of(model.pooled(), IndexedModel.withoutCells(objective.sample()));
  }

  @Override
  public Axes axes(Objective objective) {
    return new IndexedAxes(model, pooled.axes(pooledOn(objective)));
  }

  @Override
  public Bounds domain(int parameter) {
    return pooled.domain(model.pooledParameter(parameter));
  }

  @Override
  public double[] unwound(double[] theta, Sample sample) {
    double[] unwound = theta.clone();
    for (int cell = 0; cell < model.cells().count(); cell++) {
      int[] own = model.parametersOf(cell);
      double[] before = Indices.gather(theta, own);
      double[] after = pooled.unwound(before, sample);
      for (int p = 0; p < own.length; p++) {
        if (after[p] != before[p]) {

          unwound[own[p]] = after[p];
        }
      }
    }
    return unwound;
  }

  @Override
  public Optional<Irregularity> irregularity(double[] theta, Sample sample) {
    List<Sample> parts = model.byCell(sample);
    for (int cell = 0; cell < parts.size(); cell++) {
      Irregularity found =
          pooled
              .irregularity(Indices.gather(theta, model.parametersOf(cell)), parts.get(cell))
              .orElse(null);
      if (found != null) {
        return Optional.of(
            new Irregularity(
                found.pole(),
                found.where() + " for " + String.join(", ", model.cells().labels().get(cell))));
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean isNearOverflow(double[] theta, Sample sample) {
    List<Sample> parts = model.byCell(sample);
    return IntStream.range(0, parts.size())
        .anyMatch(
            cell ->
                pooled.isNearOverflow(
                    Indices.gather(theta, model.parametersOf(cell)), parts.get(cell)));
  }

  /** A pooled surrogate serves if it still has every indexed parameter; what it adds is shared. */
  @Override
  public List<Surrogate> surrogates(Objective objective) {
    double[][] predictors = objective.sample().predictors();
    List<Surrogate> indexed = new ArrayList<>();
    for (Surrogate easier : pooled.surrogates(pooledOn(objective))) {
      if (!Indices.any(model.indexed(), p -> !easier.uses(p))) {
        Sample rows = easier.sample();
        indexed.add(
            new Surrogate(
                model.around(easier.model()),
                rows.withPredictors(
                    Sample.withLast(rows.predictors(), predictors[predictors.length - 1]))));
      }
    }
    return indexed;
  }

  /** The pooled model's starts have been followed on the pooled rows, and in each cell. */
  @Override
  public List<double[]> starts(Sample sample) {
    return List.of();
  }

  /** What the pooled model keeps is in terms of its own parameters. */
  @Override
  public Memo memo() {
    return new Memo();
  }
}
