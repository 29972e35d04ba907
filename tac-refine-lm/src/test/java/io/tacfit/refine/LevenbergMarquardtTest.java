package io.tacfit.refine;

import io.tacfit.core.Refiner;

class LevenbergMarquardtTest extends RefinerContract {
  @Override
  Refiner refiner() {
    return new LevenbergMarquardt();
  }
}
