package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pooled model's axes, for each level's parameters. */
final class IndexedAxes implements Axes {
  private final IndexedModel model;
  private final Axes pooled;

  /** By parameter: the first cell that it applies to. */
  private final int[] cellOf;

  IndexedAxes(IndexedModel model, Axes pooled) {
    this.model = model;
    this.pooled = pooled;
    cellOf = new int[model.parameters().size()];
    for (int cell = model.cells().count() - 1; cell >= 0; cell--) {
      for (int parameter : model.parametersOf(cell)) {
        cellOf[parameter] = cell;
      }
    }
  }

  @Override
  public int[] order() {
    int[] order = new int[0];
    for (int next : pooled.order()) {
      order =
          Indices.concat(
              order, Indices.where(cellOf.length, p -> model.pooledParameter(p) == next));
    }
    return order;
  }

  @Override
  public Role role(int parameter) {
    return pooled.role(model.pooledParameter(parameter));
  }

  @Override
  public double value(int parameter, double u, double[] theta, Focus focus) {
    return pooled.value(model.pooledParameter(parameter), u, own(parameter, theta), focus);
  }

  @Override
  public int resolution(int parameter) {
    return pooled.resolution(model.pooledParameter(parameter));
  }

  @Override
  public double yardstick(int parameter, double[] theta) {
    return pooled.yardstick(model.pooledParameter(parameter), own(parameter, theta));
  }

  @Override
  public double[] nudges(int parameter, double[] theta) {
    return pooled.nudges(model.pooledParameter(parameter), own(parameter, theta));
  }

  @Override
  public boolean isNatural(double[] theta) {
    return IntStream.range(0, model.cells().count())
        .allMatch(cell -> pooled.isNatural(Indices.gather(theta, model.parametersOf(cell))));
  }

  /** A table of samples cannot cover a parameter for each level. */
  @Override
  public Set<Shape> shapes() {
    return pooled.shapes().stream()
        .filter(shape -> shape == Shape.WAVE || shape == Shape.CHIRP)
        .collect(Collectors.toSet());
  }

  @Override
  public List<int[]> features() {
    return List.of();
  }

  @Override
  public List<Place> places() {
    return List.of();
  }

  @Override
  public List<double[]> aliases(double[] theta) {
    return List.of();
  }

  @Override
  public Optional<Wave> wave(int parameter, Sample rows) {
    return pooled
        .wave(model.pooledParameter(parameter), rows)
        .map(
            wave ->
                new Wave() {
                  @Override
                  public double[] positions() {
                    return wave.positions();
                  }

                  @Override
                  public Spacing spacing() {
                    return wave.spacing();
                  }

                  @Override
                  public double[] harmonics(double[] theta) {
                    return wave.harmonics(own(parameter, theta));
                  }

                  @Override
                  public double frequency(double[] theta) {
                    return wave.frequency(own(parameter, theta));
                  }

                  @Override
                  public double valueFor(double frequency, double[] theta) {
                    return wave.valueFor(frequency, own(parameter, theta));
                  }
                });
  }

  @Override
  public double[] turned(double[] theta, int parameter, double turns) {
    int origin = model.pooledParameter(parameter);
    double[] turned = theta.clone();
    turned[parameter] = pooled.turned(own(parameter, theta), origin, turns)[origin];
    return turned;
  }

  /** Returns the pooled model's point in a cell that a parameter applies to. */
  private double[] own(int parameter, double[] theta) {
    return Indices.gather(theta, model.parametersOf(cellOf[parameter]));
  }
}
