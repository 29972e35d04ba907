package io.tacfit.examples;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.AutoSearch;
import java.util.List;

/** A fit that needs tac-core and nothing else. */
final class LambdaExample {
  private LambdaExample() {}

  static Fit fit() {
    Table madeUp =
        Table.builder()
            .add("time", Column.ofNumbers(0, 5, 10, 15, 20, 30, 45, 60))
            .add("temp", Column.ofNumbers(90.2, 74.3, 62.7, 52.9, 45.9, 35.5, 27.5, 23.4))
            .build();
    Problem cooling =
        LambdaModel.of("temp", "time")
            .plusTerm("excess", List.of("k"), (x, b) -> Math.exp(-b[0] * x[0]))
            .plusTerm("room", List.of(), (x, b) -> 1)
            .on(madeUp)
            .withRange("k", 0.001, 1);
    return new Fitter(AutoSearch.standard(), Refiner.none()).fit(cooling);
  }
}
