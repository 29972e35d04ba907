package io.tacfit.testkit;

import io.tacfit.core.Search;
import io.tacfit.core.search.TacSearch;

class TacSearchContractTest extends SearchContract {
  @Override
  protected Search search() {
    return TacSearch.standard();
  }
}
