package io.tacfit.refine;

import io.tacfit.core.Refiner;
import java.util.List;

class VarProTest extends BuiltInRefinerContract {
  @Override
  protected VarPro refiner() {
    return new VarPro();
  }

  @Override
  VarPro withTolerance(double offset) {
    return refiner().withTolerance(offset);
  }

  @Override
  VarPro withMaxIterations(int iterations) {
    return refiner().withMaxIterations(iterations);
  }

  @Override
  List<Refiner> withBothInEitherOrder(double offset, int iterations) {
    return List.of(
        withTolerance(offset).withMaxIterations(iterations),
        withMaxIterations(iterations).withTolerance(offset));
  }
}
