package io.tacfit.io.write;

import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.spi.CurveDetails;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A row for each group. The first fit names the columns, so failures before it are held. Where
 * groups may have different levels, only all of them do, and all are held.
 */
final class GroupRows implements GroupWriter {
  private final Function<GroupFit, Outcome> outcomeOf;
  private final Format format;
  private final boolean withLimits;
  private final Writer out;
  private final List<Outcome> held = new ArrayList<>();
  private @Nullable FitRows layout;
  private @Nullable RowWriter rows;

  GroupRows(Function<GroupFit, Outcome> outcomeOf, Format format, boolean withLimits, Writer out) {
    this.outcomeOf = outcomeOf;
    this.format = format;
    this.withLimits = withLimits;
    this.out = out;
  }

  @Override
  public void add(GroupFit group) throws IOException {
    held.add(outcomeOf.apply(group));
    if (rows != null
        || group
            .fit()
            .filter(fit -> CurveDetails.of(fit.curve()).labelColumns().isEmpty())
            .isPresent()) {
      release();
    }
  }

  private RowWriter release() throws IOException {
    if (layout == null || rows == null) {
      layout = new FitRows(held, withLimits);
      rows = new RowWriter(layout.header, format, out);
    }
    for (Outcome outcome : held) {
      rows.add(layout.cells(outcome));
    }
    held.clear();
    return rows;
  }

  @Override
  public void finish() throws IOException {
    release().finish();
  }
}
