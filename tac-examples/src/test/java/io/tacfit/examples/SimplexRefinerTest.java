package io.tacfit.examples;

import io.tacfit.core.Refiner;
import io.tacfit.testkit.RefinerContract;

class SimplexRefinerTest extends RefinerContract {
  @Override
  protected Refiner refiner() {
    return new SimplexRefiner();
  }
}
