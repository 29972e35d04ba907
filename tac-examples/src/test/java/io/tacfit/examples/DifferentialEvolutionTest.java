package io.tacfit.examples;

import io.tacfit.core.Search;
import io.tacfit.testkit.SearchContract;

class DifferentialEvolutionTest extends SearchContract {
  @Override
  protected Search search() {
    return new DifferentialEvolution();
  }
}
