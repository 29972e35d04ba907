package io.tacfit.refine;

import io.tacfit.core.Refiner;
import java.util.List;

class GaussNewtonTest extends BuiltInRefinerContract {
  @Override
  protected GaussNewton refiner() {
    return new GaussNewton();
  }

  @Override
  GaussNewton withTolerance(double offset) {
    return refiner().withTolerance(offset);
  }

  @Override
  GaussNewton withMaxIterations(int iterations) {
    return refiner().withMaxIterations(iterations);
  }

  @Override
  List<Refiner> withBothInEitherOrder(double offset, int iterations) {
    return List.of(
        withTolerance(offset).withMaxIterations(iterations),
        withMaxIterations(iterations).withTolerance(offset));
  }
}
