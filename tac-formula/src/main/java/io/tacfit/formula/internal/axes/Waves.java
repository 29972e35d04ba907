package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.formula.internal.axes.AxisPlan.Source;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of a formula's axes that concerns sines: their frequencies, aliases and phases. */
final class Waves {
  private final AxisPlan plan;
  private final Sample sample;
  private final Map<Node, Frequencies> frequencies = new HashMap<>();

  Waves(AxisPlan plan, Sample sample) {
    this.plan = plan;
    this.sample = sample;
  }

  double draw(Site site, double u, Focus focus) {
    return frequencies
        .computeIfAbsent(
            site.gauge(), gauge -> new Frequencies(plan.graph, gauge, focus.residuals()))
        .draw(u, focus, plan.overtones);
  }

  List<double[]> aliases(double[] theta) {
    List<double[]> aliases = new ArrayList<>();
    for (int p = 0; p < theta.length; p++) {
      Site site = plan.role(p) == Role.FREQUENCY ? plan.sources.get(p).get(0).site() : null;
      Frequencies known = site == null ? null : frequencies.get(site.gauge());
      if (site == null || known == null || !known.spacing.lattice()) {
        continue;
      }
      double frequency = site.scalar().evaluate(theta);
      if (Math.abs(frequency) > known.spacing.limit()) {
        double[] alias = theta.clone();
        alias[p] =
            Inversion.solve(
                site.scalar(), p, Math.IEEEremainder(frequency, 2 * known.spacing.limit()), theta);
        keepAngle(site, theta, alias);
        aliases.add(alias);
      }
    }
    return aliases;
  }

  /** Adjusts a wave's phase, if it has one, so that its angle on the first row is as it was. */
  private void keepAngle(Site wave, double[] before, double[] after) {
    Node angle = wave.angle();
    for (int q = 0; q < before.length && angle != null; q++) {
      if (plan.role(q) != Role.FREQUENCY && angleOf(q) == angle) {
        double lost =
            angle.evaluate(before, sample.predictors(), 0)
                - angle.evaluate(after, sample.predictors(), 0);
        after[q] += Math.IEEEremainder(lost, 2 * Math.PI) / slope(angle, q, after);
        return;
      }
    }
  }

  double[] turned(double[] theta, int parameter, int halfTurns) {
    Node angle = angleOf(parameter);
    if (angle == null || plan.role(parameter) == Role.FREQUENCY) {
      return theta;
    }
    double halfTurn = Math.PI / Math.abs(slope(angle, parameter, theta));
    double[] turned = theta.clone();
    turned[parameter] += halfTurns * halfTurn;
    // A shift in time stays by the data, where it is best determined, unless they are near zero.
    if (plan.role(parameter) == Role.PHASE || Math.abs(theta[parameter]) < 40 * halfTurn) {
      turned[parameter] = Math.IEEEremainder(turned[parameter], 2 * halfTurn);
    }
    return turned;
  }

  private @Nullable Node angleOf(int parameter) {
    for (Source source : plan.sources.get(parameter)) {
      if (source.site().angle() != null) {
        return source.site().angle();
      }
    }
    return null;
  }

  private double slope(Node angle, int parameter, double[] theta) {
    return new Derivatives(plan.graph, plan.graph.parameter(parameter))
        .of(angle)
        .evaluate(theta, sample.predictors(), 0);
  }
}
