package io.tacfit.io.write;

import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.spi.ProblemDetails;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row for each observation that was fitted, fit by fit. */
final class ResidualRows {
  private final Set<String> columns;
  private final boolean robust;
  private final RowWriter rows;

  /** Writes the header that these fits need. */
  ResidualRows(List<Fit> fits, List<String> labelColumns, Format format, Writer out)
      throws IOException {
    columns = new LinkedHashSet<>(labelColumns);
    for (Fit fit : fits) {
      columns.addAll(fit.problem().columns());
      columns.addAll(fit.curve().predictors());
    }
    robust =
        fits.stream()
            .map(fit -> ProblemDetails.of(fit.problem()).loss())
            .anyMatch(loss -> !loss.equals(Loss.SQUARES) && !loss.equals(Loss.MAX));
    List<String> header = new ArrayList<>(List.of("line"));
    header.addAll(columns);
    header.addAll(
        List.of("observed", "fitted", "residual", "robustWeight").subList(0, robust ? 4 : 3));
    rows = new RowWriter(header, format, out);
  }

  /** Returns a writer whose header is that of the first fit. */
  static GroupWriter ofGroups(List<String> labelColumns, Format format, Writer out) {
    return new GroupWriter() {
      private @Nullable ResidualRows begun;

      @Override
      public void add(GroupFit group) throws IOException {
        if (group.fit().isPresent()) {
          begin(List.of(group.fit().get())).add(group.fit().get());
        }
      }

      @Override
      public void finish() throws IOException {
        begin(List.of()).finish();
      }

      private ResidualRows begin(List<Fit> fits) throws IOException {
        begun = begun == null ? new ResidualRows(fits, labelColumns, format, out) : begun;
        return begun;
      }
    };
  }

  void add(Fit fit) throws IOException {
    Table data = fit.problem().data();
    double[] observed = ProblemDetails.of(fit.problem()).observed();
    double[] fitted = fit.fitted();
    double[] weights = fit.robustWeights();
    for (int row = 0; row < fitted.length; row++) {
      List<@Nullable Object> cells = new ArrayList<>();
      cells.add(data.line(row));
      Table one = data.select(row);
      columns.forEach(column -> cells.add(one.text(column).get(0)));
      Collections.addAll(cells, observed[row], fitted[row], observed[row] - fitted[row]);
      if (robust) {
        cells.add(weights[row]);
      }
      rows.add(cells);
    }
  }

  void finish() throws IOException {
    rows.finish();
  }
}
