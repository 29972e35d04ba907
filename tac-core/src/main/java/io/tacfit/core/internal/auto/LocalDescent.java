package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/** Takes a point of a projection downhill. */
interface LocalDescent {
  LocalDescent BUILT_IN =
      new LocalDescent() {
        @Override
        public Descent.Result run(
            Projection projection, int[] moving, Point start, Descent.Goal goal) {
          return Descent.run(projection, moving, start, goal);
        }

        @Override
        public Descent.Result finish(Projection projection, Point start) {
          return Descent.polish(projection, start, Descent.Goal.FINAL);
        }
      };

  /** Moves these nonlinear parameters, and the linear ones that the projection solves for. */
  Descent.Result run(Projection projection, int[] moving, Point start, Descent.Goal goal);

  /** Moves all free parameters, as far as it can. */
  Descent.Result finish(Projection projection, Point start);
}
