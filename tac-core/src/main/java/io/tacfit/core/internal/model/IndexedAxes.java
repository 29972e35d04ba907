package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pooled model's axes, for each level's parameters. */
record IndexedAxes(IndexedModel model, Axes pooled) implements Axes {
  @Override
  public Axes copy() {
    return new IndexedAxes(model, pooled.copy());
  }

  @Override
  public int[] order() {
    int count = model.parameters().size();
    return Arrays.stream(pooled.order())
        .flatMap(next -> IntStream.range(0, count).filter(p -> model.pooledParameter(p) == next))
        .toArray();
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

  /** A table of samples cannot cover a parameter for each level. */
  @Override
  public Set<Shape> shapes() {
    return pooled.shapes().stream()
        .filter(shape -> shape != Shape.PLAIN)
        .collect(Collectors.toSet());
  }

  @Override
  public List<int[]> features() {
    return cells()
        .flatMap(
            cell -> pooled.features().stream().map(feature -> Indices.map(feature, p -> cell[p])))
        .toList();
  }

  @Override
  public List<Place> places() {
    Map<List<Object>, Place> distinct = new LinkedHashMap<>();
    for (Place place : pooled.places()) {
      cells()
          .forEach(
              cell -> {
                int[] moving = Indices.map(place.parameters(), p -> cell[p]);
                distinct.putIfAbsent(
                    List.of(place.distance(), Arrays.toString(moving)),
                    new Place(
                        moving,
                        (theta, row) ->
                            place.distance().applyAsDouble(Indices.gather(theta, cell), row)));
              });
    }
    return List.copyOf(distinct.values());
  }

  @Override
  public List<double[]> aliases(double[] theta) {
    return cells()
        .flatMap(
            cell ->
                pooled.aliases(Indices.gather(theta, cell)).stream()
                    .map(alias -> Indices.scatter(alias, cell, theta.clone())))
        .toList();
  }

  @Override
  public Optional<Wave> wave(int parameter, Sample rows) {
    return pooled
        .wave(model.pooledParameter(parameter), rows)
        .map(wave -> wave.through(theta -> own(parameter, theta)));
  }

  @Override
  public double[] turned(double[] theta, int parameter, double turns) {
    int origin = model.pooledParameter(parameter);
    return Vectors.with(
        theta, parameter, pooled.turned(own(parameter, theta), origin, turns)[origin]);
  }

  private Stream<int[]> cells() {
    return IntStream.range(0, model.cells().count()).mapToObj(model::parametersOf);
  }

  /** Returns the pooled model's point in a cell that a parameter applies to. */
  private double[] own(int parameter, double[] theta) {
    return Indices.gather(theta, model.beside(parameter));
  }
}
