package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Frequencies;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The part of a formula's axes that concerns sines: their frequencies, aliases and phases. */
final class Waves {
  private final AxisPlan plan;
  private final Sample sample;
  private final Map<Node, Frequencies> frequencies = new HashMap<>();

  Waves(AxisPlan plan, Sample sample) {
    this.plan = plan;
    this.sample = sample;
  }

  private Frequencies along(Node gauge, Sample rows) {
    return frequencies.computeIfAbsent(
        gauge,
        key -> new Frequencies(Program.column(plan.graph, gauge, rows.predictors(), rows.size())));
  }

  double draw(Site site, double u, Focus focus) {
    return along(site.gauge(), focus.residuals()).draw(u, focus, plan.overtones);
  }

  Optional<Wave> wave(int parameter, Sample rows) {
    if (plan.role(parameter) != Role.FREQUENCY) {
      return Optional.empty();
    }
    Node gauge = plan.sources.get(parameter).get(0).site().gauge();
    List<Node> sines =
        plan.sites.stream()
            .filter(
                site ->
                    site.rule() == Site.Rule.FREQUENCY
                        && site.gauge() == gauge
                        && site.scalar().uses(parameter))
            .map(Site::scalar)
            .distinct()
            .toList();
    Sines own = new Sines(parameter, sines, plan.overtones);
    Frequencies along = along(gauge, rows);
    return Optional.of(
        new Wave(
            along.positions,
            along.spacing,
            own::harmonics,
            own::frequency,
            (theta, frequency) -> own.valueFor(frequency, theta)));
  }

  private record Sines(int parameter, List<Node> scalars, boolean overtones) {

    double[] harmonics(double[] theta) {
      double slowest = frequency(theta);
      DoubleStream ratios =
          scalars.stream().mapToDouble(scalar -> Math.abs(scalar.evaluate(theta) / slowest));
      // Only whole multiples keep their ratio as the frequency changes.
      return DoubleStream.concat(
              overtones ? DoubleStream.of(1, 2) : DoubleStream.of(1),
              ratios.filter(ratio -> Math.abs(ratio - Math.rint(ratio)) < 1e-9).map(Math::rint))
          .distinct()
          .toArray();
    }

    double frequency(double[] theta) {
      return slowest(theta).evaluate(theta);
    }

    double valueFor(double frequency, double[] theta) {
      return Inversion.solve(slowest(theta), parameter, frequency, theta);
    }

    private Node slowest(double[] theta) {
      return Collections.min(
          scalars, Comparator.comparingDouble(scalar -> Math.abs(scalar.evaluate(theta))));
    }
  }

  List<double[]> aliases(double[] theta) {
    List<double[]> aliases = new ArrayList<>();
    for (int p = 0; p < theta.length; p++) {
      Site site = plan.role(p) == Role.FREQUENCY ? plan.sources.get(p).get(0).site() : null;
      Frequencies known = site == null ? null : frequencies.get(site.gauge());
      if (site == null || known == null) {
        continue;
      }
      double frequency = site.scalar().evaluate(theta);
      if (known.spacing.folded(frequency) != frequency) {
        double[] alias = theta.clone();
        alias[p] = Inversion.solve(site.scalar(), p, known.spacing.folded(frequency), theta);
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
      if (angle.uses(q) && Double.isFinite(plan.periods.period(q, after))) {
        double lost =
            angle.evaluate(before, sample.predictors(), 0)
                - angle.evaluate(after, sample.predictors(), 0);
        after[q] +=
            Math.IEEEremainder(lost, 2 * Math.PI)
                / new Derivatives(plan.graph, plan.graph.parameter(q)).of(angle).evaluate(after);
        return;
      }
    }
  }

  double[] turned(double[] theta, int parameter, double turns) {
    double period = plan.periods.period(parameter, theta);
    if (!Double.isFinite(period)) {
      return theta;
    }
    double[] turned = theta.clone();
    turned[parameter] += turns * period;
    turned[parameter] = plan.periods.principal(parameter, turned, sample);
    return turned;
  }
}
