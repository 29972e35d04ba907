package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;

/**
 * The parameters that each level has to itself. With the shared ones held, a level's own can be
 * examined on its rows alone, at a cost that the other levels do not add to.
 */
final class OwnParameters {
  /** Examines one level. */
  @FunctionalInterface
  interface Examiner {
    /**
     * Takes the pooled model with the shared parameters held, and the numbers that its parameters
     * have in the whole.
     */
    void examine(ExaminedFit level, int[] inWhole);
  }

  private OwnParameters() {}

  /** Examines, in parallel, each level that has a nonlinear parameter of its own. */
  static void forEachLevel(ExaminedFit fit, Examiner examiner) {
    Objective objective = fit.objective;
    if (!(objective.model() instanceof IndexedModel model)
        || model.blocks() < model.cells().count()
        || !objective.relations().isEmpty()
        || !Indices.any(objective.freeNonlinear(), p -> model.blockOf(p) >= 0)) {
      return;
    }
    List<Objective> cells = model.cellsOf(objective);
    Parallel.forEach(
        cells.size(),
        objective.execution().threads(),
        (worker, cell) -> {
          int[] inWhole = model.parametersOf(cell);
          double[] values = Indices.gather(fit.theta, inWhole);
          Objective level =
              cells
                  .get(cell)
                  .holding(
                      Indices.where(inWhole.length, p -> model.blockOf(inWhole[p]) < 0), values);
          if (level.rows() > 0 && level.freeNonlinear().length > 0) {
            examiner.examine(fit.part(new Projection(level), values), inWhole);
          }
        });
  }
}
