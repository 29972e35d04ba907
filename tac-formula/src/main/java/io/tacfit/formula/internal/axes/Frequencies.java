package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Periodogram;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Spacing;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Program;
import java.util.Map;
import java.util.WeakHashMap;

/** Draws angular frequencies against one data expression, mostly from the residuals' spectrum. */
final class Frequencies {
  private static final double BLIND_SHARE = 0.3;
  private static final double[] OVERTONE_FACTORS = {1, 0.5, 1, 0.5, 1.0 / 3, 0.25, 2};

  final Spacing spacing;

  private final double[] positions;
  private final Map<Sample, double[]> peaks = new WeakHashMap<>();

  /** Takes all rows, even where the search explores fewer. */
  Frequencies(Graph graph, Node gauge, Sample sample) {
    positions = Program.column(graph, gauge, sample.predictors(), sample.size());
    spacing = Spacing.of(positions);
  }

  double draw(double u, Focus focus, boolean overtones) {
    double[] found =
        peaks.computeIfAbsent(
            focus.residuals(),
            residuals -> Periodogram.peaks(positions, residuals.response(), spacing));
    if (u < BLIND_SHARE || found.length == 0) {
      // Less than a cycle or two leaves no clear peak; few rows leave too many.
      double share = found.length == 0 ? u : u / BLIND_SHARE;
      return share < 0.7
          ? Targets.logUniform(0.3 / spacing.span(), spacing.limit(), share / 0.7)
          : spacing.limit() * (share - 0.7) / 0.3;
    }
    int rank = (int) (-2.5 * Math.log((1 - u) / (1 - BLIND_SHARE))) % found.length;
    double second = Targets.remix(u);
    double peak =
        found[rank] + Targets.jitter(second) * (1 + 4 * focus.widening()) / spacing.span();
    if (!overtones) {
      return peak;
    }
    if (second < 0.5 || found.length < 2) {
      return peak
          * OVERTONE_FACTORS[
              (int) (2 * second * OVERTONE_FACTORS.length) % OVERTONE_FACTORS.length];
    }
    // A product of two waves shows only their sum and their difference.
    double other = found[rank < 3 ? 1 : rank - 1];
    return second < 0.7
        ? (found[0] + other) / 2
        : Math.abs(found[0] - other) / (second < 0.9 ? 2 : 1);
  }
}
