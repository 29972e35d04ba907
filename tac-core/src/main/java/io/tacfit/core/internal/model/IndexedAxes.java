package io.tacfit.core.internal.model;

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
    return pooled.value(
        model.pooledParameter(parameter),
        u,
        Indices.gather(theta, model.parametersOf(cellOf[parameter])),
        focus);
  }

  @Override
  public int resolution(int parameter) {
    return pooled.resolution(model.pooledParameter(parameter));
  }
}
