package io.tacfit.testkit;

import io.tacfit.core.Search;
import io.tacfit.core.search.AutoSearch;

class AutoSearchContractTest extends SearchContract {
  @Override
  protected Search search() {
    return AutoSearch.standard();
  }
}
