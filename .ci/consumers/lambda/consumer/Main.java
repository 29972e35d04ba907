package consumer;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.AutoSearch;
import java.util.List;

/** Fits a lambda model with tac-core alone. */
public final class Main {
  public static void main(String[] args) {
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(0, 0.001, 0.002, 0.003))
            .add("y", Column.ofNumbers(10, 6.065, 3.679, 2.231))
            .build();
    LambdaModel model =
        LambdaModel.of("y", "x").plusTerm("a", List.of("k"), (x, b) -> Math.exp(-b[0] * x[0]));
    Fit fit =
        new Fitter(AutoSearch.standard(), Refiner.none())
            .fit(model.on(table).withRange("k", 1, 1e4));
    System.out.println(fit.summary() + "k = " + Math.round(fit.parameter("k").estimate()));
  }
}
