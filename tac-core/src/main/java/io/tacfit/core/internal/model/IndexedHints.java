package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pooled model's hints, for each level. */
final class IndexedHints implements Hints {
  private final IndexedModel model;
  private final Hints pooled;
  private volatile @Nullable Signs signs;

  IndexedHints(IndexedModel model, Hints pooled) {
    this.model = model;
    this.pooled = pooled;
  }

  /**
   * Amplitudes that differ between levels often differ in sign too, as in a difference spectrum.
   */
  @Override
  public Signs signs() {
    Signs known = signs;
    if (known == null) {
      Signs own = pooled.signs();
      int[] amplitudes =
          Indices.filter(
              model.indexed(),
              p -> model.pooled().terms().stream().anyMatch(term -> term.coefficient() == p));
      List<int[]> differences = new ArrayList<>();
      for (int[] pair : own.differences()) {
        for (int cell = 0;
            cell < (Indices.overlap(pair, model.indexed()) ? model.cells().count() : 1);
            cell++) {
          int[] inCell = model.parametersOf(cell);
          differences.add(Indices.map(pair, p -> inCell[p]));
        }
      }
      known =
          new Signs(
              levelsOf(Indices.without(own.sizes(), amplitudes)),
              levelsOf(own.rateConstants()),
              levelsOf(own.places()),
              differences);
      signs = known;
    }
    return known;
  }

  private int[] levelsOf(int[] some) {
    return Indices.where(
        model.parameters().size(), p -> Indices.contains(some, model.pooledParameter(p)));
  }

  @Override
  public double grip(double[] theta, Sample sample) {
    if (!pooled.readsResponse()) {
      return 1;
    }
    List<Sample> parts = model.byCell(sample);
    return IntStream.range(0, parts.size())
        .mapToDouble(
            cell -> pooled.grip(Indices.gather(theta, model.parametersOf(cell)), parts.get(cell)))
        .min()
        .orElse(1);
  }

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

  @Override
  public boolean readsResponse() {
    return pooled.readsResponse();
  }

  @Override
  public boolean isProportionalTo(int predictor) {
    return pooled.isProportionalTo(predictor);
  }
}
