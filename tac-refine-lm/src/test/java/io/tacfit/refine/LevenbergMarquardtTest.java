package io.tacfit.refine;

import io.tacfit.core.Refiner;
import java.util.List;

class LevenbergMarquardtTest extends BuiltInRefinerContract {
  @Override
  protected LevenbergMarquardt refiner() {
    return new LevenbergMarquardt();
  }

  @Override
  LevenbergMarquardt withTolerance(double offset) {
    return refiner().withTolerance(offset);
  }

  @Override
  LevenbergMarquardt withMaxIterations(int iterations) {
    return refiner().withMaxIterations(iterations);
  }

  @Override
  List<Refiner> withBothInEitherOrder(double offset, int iterations) {
    return List.of(
        withTolerance(offset).withMaxIterations(iterations),
        withMaxIterations(iterations).withTolerance(offset));
  }
}
