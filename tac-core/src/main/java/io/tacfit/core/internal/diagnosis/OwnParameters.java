package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that each of many levels has to itself. So many levels pin the shared ones down,
 * and then a level's own can be examined on its rows alone, at a cost that the others do not add
 * to.
 */
final class OwnParameters {
  /** Examines one level. */
  @FunctionalInterface
  interface Examiner {
    /**
     * Takes the pooled model with the shared parameters held, its point, and their numbers in the
     * whole.
     */
    void examine(Projection level, double[] theta, int[] inWhole);
  }

  private OwnParameters() {}

  private static @Nullable IndexedModel ofManyLevels(Objective objective) {
    return objective.model() instanceof IndexedModel model
            && objective.isBlockAngular()
            && model.blocks() == model.cells().count()
        ? model
        : null;
  }

  /** Returns the test of whether a parameter is one of these. */
  static IntPredicate in(Objective objective) {
    IndexedModel model = ofManyLevels(objective);
    return p -> model != null && model.blockOf(p) >= 0;
  }

  /** Examines, in parallel, each level that has a nonlinear parameter of its own. */
  static void forEachLevel(Objective objective, double[] theta, Examiner examiner) {
    IndexedModel model = ofManyLevels(objective);
    if (model == null || !Indices.any(objective.freeNonlinear(), p -> model.blockOf(p) >= 0)) {
      return;
    }
    List<Sample> parts = model.byCell(objective.sample());
    Parallel.forEach(
        parts.size(),
        objective.execution().threads(),
        (worker, cell) -> {
          int[] inWhole = model.parametersOf(cell);
          double[] values = Indices.gather(theta, inWhole);
          Objective level =
              Objective.of(model.pooled(), parts.get(cell))
                  .within(model.boundsIn(objective, cell))
                  .holding(
                      Indices.where(inWhole.length, p -> model.blockOf(inWhole[p]) < 0), values);
          if (level.rows() > 0 && level.freeNonlinear().length > 0) {
            examiner.examine(new Projection(level), values, inWhole);
          }
        });
  }
}
