package io.tacfit.io.write;

import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Table;
import io.tacfit.core.spi.ProblemDetails;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row for each observation that was fitted, fit by fit. */
final class ResidualRows {
  private final Iterator<Fit> fits;
  private final Set<String> columns;
  private final boolean robust;
  private Table data = Table.builder().build();
  private double[] observed = new double[0];
  private double[] fitted = new double[0];
  private double[] weights = new double[0];
  private int next;

  private ResidualRows(List<Fit> fits, Set<String> columns, boolean robust) {
    this.fits = fits.iterator();
    this.columns = columns;
    this.robust = robust;
  }

  static Rows of(List<Fit> fits, List<String> labelColumns) {
    Set<String> columns = new LinkedHashSet<>(labelColumns);
    int count = 0;
    boolean robust = false;
    for (Fit fit : fits) {
      columns.addAll(fit.problem().columns());
      count += fit.statistics().observations();
      robust |= ProblemDetails.of(fit.problem()).loss() != Loss.SQUARES;
    }
    List<String> header = new ArrayList<>(List.of("line"));
    header.addAll(columns);
    header.addAll(
        List.of("observed", "fitted", "residual", "robustWeight").subList(0, robust ? 4 : 3));
    ResidualRows rows = new ResidualRows(fits, columns, robust);
    return new Rows(header, count, row -> rows.nextRow());
  }

  private List<@Nullable Object> nextRow() {
    if (next == fitted.length) {
      Fit fit = fits.next();
      data = fit.problem().data();
      observed = ProblemDetails.of(fit.problem()).observed();
      fitted = fit.fitted();
      weights = fit.robustWeights();
      next = 0;
    }
    int row = next++;
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(data.line(row));
    Table one = data.select(row);
    columns.forEach(column -> cells.add(one.text(column).get(0)));
    Collections.addAll(cells, observed[row], fitted[row], observed[row] - fitted[row]);
    if (robust) {
      cells.add(weights[row]);
    }
    return cells;
  }
}
