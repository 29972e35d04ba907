package io.tacfit.core.internal.fit;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Says when a response has too few values for a variance of its own. The likelihood grows without
 * end as the curve is bent through them, and the errors shrink to nothing.
 */
final class ScantResponses {
  /**
   * So many of a response's values, and this share of them, must be left over once it is fitted.
   */
  private static final double FEWEST_LEFT = 2;

  private static final double LEAST_SHARE_LEFT = 0.5;

  private ScantResponses() {}

  static Optional<Warning> warning(int[] responseOfRow, FittedCurve curve, Objective weighted) {
    List<String> names = curve.model().responses().names();
    List<String> scant = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      int own = k;
      int[] rows = Indices.where(responseOfRow.length, row -> responseOfRow[row] == own);
      if (rows.length > 0
          && rows.length - curve.leverage(weighted.on(weighted.sample().select(rows)))
              < Math.max(FEWEST_LEFT, LEAST_SHARE_LEFT * rows.length)) {
        scant.add(names.get(k));
      }
    }
    return scant.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "too-few-values",
                "There are too few values of "
                    + Words.list(scant)
                    + " to estimate a variance from, so the estimates lean on them too much"
                    + " and the standard errors are too small. Give standard deviations (--sigma), or leave out --separate-variances.",
                List.of()));
  }
}
