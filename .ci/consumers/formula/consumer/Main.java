package consumer;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import io.tacfit.refine.Fitters;

/** Fits a formula with tac-formula and tac-refine-lm. */
public final class Main {
  public static void main(String[] args) {
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(0, 0.001, 0.002, 0.003))
            .add("y", Column.ofNumbers(10, 6.065, 3.679, 2.231))
            .build();
    Fit fit = Fitters.standard().fit(Formula.parse("y ~ a*exp(-k*x)*erfc(0)").on(table));
    System.out.println(fit.summary() + "k = " + Math.round(fit.parameter("k").estimate()));
  }
}
