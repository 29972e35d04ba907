package io.tacfit.ode;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulated tables of a time t and a response y. */
final class Systems {
  static final Fitter FITTER =
      new Fitter(
          AutoSearch.standard(),
          (problem, start) -> {
            Projector projector = Projector.of(problem);
            return projector.descend(projector.nonlinearValues(start));
          });

  private Systems() {}

  static double[] even(int rows, double end) {
    return IntStream.range(0, rows).mapToDouble(i -> end * i / (rows - 1)).toArray();
  }

  static Table blank(double[] times, String... responses) {
    Table table = Table.builder().add("t", Column.ofNumbers(times)).build();
    for (String response : responses) {
      table = table.with(response, Column.ofNumbers(new double[times.length]));
    }
    return table;
  }

  /** Returns a model's values on a table whose responses are zero. */
  static double[] values(String formula, Table blank, double... parameters) {
    return Arrays.stream(Formula.parse(formula).on(blank).residuals(parameters))
        .map(residual -> -residual)
        .toArray();
  }

  /** Returns a blank table with its responses set to a model's values plus noise. */
  static Table simulate(String formula, Table blank, double noise, double... parameters) {
    Random random = new Random(1);
    double[] values = values(formula, blank, parameters);
    Table table = blank;
    int from = 0;
    for (String response : ProblemDetails.of(Formula.parse(formula).on(blank)).responses()) {
      table =
          table.with(
              response,
              Column.ofNumbers(
                  Arrays.stream(values, from, from + blank.size())
                      .map(value -> value + noise * random.nextGaussian())
                      .toArray()));
      from += blank.size();
    }
    return table;
  }

  static Fit fit(String formula, Table table) {
    return FITTER.fit(Formula.parse(formula).on(table));
  }
}
