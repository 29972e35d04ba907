package io.tacfit.refine;

import io.tacfit.core.Refiner;

class GaussNewtonTest extends RefinerContract {
  @Override
  Refiner refiner() {
    return new GaussNewton();
  }
}
