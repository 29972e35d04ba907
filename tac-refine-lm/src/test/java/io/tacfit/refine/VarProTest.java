package io.tacfit.refine;

import io.tacfit.core.Refiner;

class VarProTest extends RefinerContract {
  @Override
  Refiner refiner() {
    return new VarPro();
  }
}
