package io.tacfit.bench.suite;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.StartSearch;
import io.tacfit.formula.Formula;
import io.tacfit.refine.VarPro;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One generated problem.
 *
 * @param responseSquares the sum of the squares of the formula's left side
 */
record Experiment(String formula, Table table, Map<String, Double> truth, double responseSquares) {
  private static final double RELATIVE_TOLERANCE = 1e-6;

  // On exact data both sums of squares are rounding error, and their ratio means nothing.
  private static final double ROUNDING_FLOOR = 1e-22;

  /** The problem as a user would pose it: no starts and no ranges. */
  Problem problem() {
    return Formula.parse(formula).on(table);
  }

  /** The sum of squares that the refiner reaches from the true parameters. */
  double referenceSsr() {
    Problem started = problem();
    for (Map.Entry<String, Double> parameter : truth.entrySet()) {
      started = started.withStart(parameter.getKey(), parameter.getValue());
    }
    Fitter refiner = new Fitter(new StartSearch(), new VarPro()).withThreads(1);
    return refiner.fit(started).statistics().ssr();
  }

  boolean isSolvedBy(double ssr, double referenceSsr) {
    return ssr <= referenceSsr * (1 + RELATIVE_TOLERANCE) + ROUNDING_FLOOR * responseSquares;
  }

  /** The table, with numbers that read back exactly. */
  String csv() {
    List<double[]> columns = table.names().stream().map(table::numbers).toList();
    StringBuilder text = new StringBuilder(String.join(",", table.names())).append('\n');
    for (int row = 0; row < table.size(); row++) {
      text.append(line(columns, row)).append('\n');
    }
    return text.toString();
  }

  private static String line(List<double[]> columns, int row) {
    return columns.stream()
        .map(column -> Double.toString(column[row]))
        .collect(Collectors.joining(","));
  }
}
