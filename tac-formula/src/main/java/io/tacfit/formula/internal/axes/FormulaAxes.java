package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.BlindDraws;
import io.tacfit.core.internal.model.Draws;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Place;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.formula.internal.axes.AxisPlan.Source;
import io.tacfit.formula.internal.axes.Site.Rule;
import io.tacfit.formula.internal.graph.Machine;
import io.tacfit.formula.internal.graph.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plan's axes on one sample. */
final class FormulaAxes implements Axes {

  /** The share of a scale's draws that are aimed at rows, where it may really be a location. */
  private static final double LOCATING_SHARE = 0.25;

  /** Data that span less than this share of their size lie far from zero, as wavelengths do. */
  private static final double FAR_FROM_ZERO = 0.6;

  /** A decay's valley is about a decade wide, so this many nodes a decade cannot step over it. */
  private static final double NODES_PER_DECADE = 3.5;

  private static final int FEWEST_DECADES = 3;
  private static final int SPARE_NODES = 4;
  private static final int MOST_NODES = 200;

  /** Nodes for an exponent's two decades, and for an axis whose decades are not known. */
  private static final int EXPONENT_NODES = 24;

  private static final int USUAL_NODES = 48;

  /** Beyond this widening, this share of the draws allows that the formula was misread. */
  private static final double WIDEST = 2;

  private static final double MISREAD_SHARE = 0.25;

  /** A frequency's sign is nearly always absorbed by a phase or an amplitude. */
  private static final double NEGATIVE_FREQUENCY = 0.1;

  /**
   * Rows to move a corner by: the nearest all, since noise makes each gap a basin, then further.
   */
  private static final int[] NUDGES = {
    -1, 1, -2, 2, -3, 3, -5, 5, -9, 9, -20, 20, -60, 60, -300, 300
  };

  private final AxisPlan plan;
  private @Nullable Machine gauges;
  private final @Nullable Extent[] fixedExtents;
  private final Waves waves;
  private final Sample sample;
  private @Nullable BlindDraws blind;

  FormulaAxes(AxisPlan plan, Sample sample) {
    this.plan = plan;
    this.sample = sample;
    waves = new Waves(plan, sample);
    fixedExtents = new Extent[plan.sourceCount];
  }

  @Override
  public Axes copy() {
    return new FormulaAxes(plan, sample);
  }

  @Override
  public int[] order() {
    return plan.order;
  }

  @Override
  public Role role(int parameter) {
    return plan.role(parameter);
  }

  @Override
  public List<int[]> features() {
    return plan.features;
  }

  @Override
  public int resolution(int parameter) {
    List<Source> sources = plan.sources.get(parameter);
    Source source = sources.get(0);
    Rule rule = source.site().rule();
    if (sources.size() > 1
        || source.gauge().hasParameters()
        || (rule != Rule.RATE && rule != Rule.BALANCE)) {
      return rule == Rule.EXPONENT ? EXPONENT_NODES : USUAL_NODES * sources.size();
    }
    Extent extent = extent(source, gauges().output(source.output()));
    double decades =
        Math.log10(Targets.greatestScale(rule, extent)) - Math.log10(Targets.leastScale(extent));
    return (int)
        Math.min(
            MOST_NODES,
            (SPARE_NODES + NODES_PER_DECADE * Math.max(FEWEST_DECADES, decades))
                * (mayLocate(rule, extent) ? 1 + 2 * LOCATING_SHARE : 1));
  }

  @Override
  public double value(int parameter, double u, double[] theta, Focus focus) {
    // A frequency drawn blindly could only fit noise.
    if (focus.widening() > WIDEST
        && role(parameter) != Role.FREQUENCY
        && Draws.remix(u) < MISREAD_SHARE) {
      return BlindDraws.signedMagnitude(u);
    }
    List<Source> sources = plan.sources.get(parameter);
    double scaled = u * sources.size();
    Source source = sources.get((int) scaled);
    double v = scaled % 1;
    Site site = source.site();
    double value;
    if (site.rule() == Rule.UNSEEN || site.scalar().isOpaque()) {
      if (blind == null) {
        blind = new BlindDraws(sample.predictors(), sample.response());
      }
      value = blind.value(v, focus);
    } else if (site.rule() == Rule.PHASE) {
      value = solve(site, parameter, Math.PI * (2 * v - 1), theta);
    } else if (site.rule().role == Role.LOCATION || site.rule() == Rule.OFFSET) {
      double[] gauge = gauge(source, theta);
      value =
          solve(
              site,
              parameter,
              -Targets.crossing(site.rule(), gauge, extent(source, gauge), v, focus),
              theta);
    } else if (site.rule() == Rule.AMPLITUDE) {
      value = solve(site, parameter, Targets.amplitude(gauge(source, theta), v, focus), theta);
    } else {
      value = signed(source, parameter, v, theta, focus);
    }
    return Double.isFinite(value) ? value : BlindDraws.signedMagnitude(u);
  }

  /** Draws a size, and gives it the sign that makes the parameter the larger most of the time. */
  private double signed(Source source, int parameter, double u, double[] theta, Focus focus) {
    Node scalar = source.site().scalar();
    double positive = Inversion.solve(scalar, parameter, 0.5, theta);
    double negative = Inversion.solve(scalar, parameter, -0.5, theta);
    double natural = negative > positive || Double.isNaN(positive) ? -1 : 1;
    double share =
        Double.isNaN(positive + negative) || focus.wantsNaturalSigns()
            ? 0
            : source.site().rule() == Rule.FREQUENCY
                ? NEGATIVE_FREQUENCY
                : BlindDraws.UNNATURAL_SIGN;
    double target =
        u < share
            ? -natural * size(source, 1 - u / share, theta, focus)
            : natural * size(source, (u - share) / (1 - share), theta, focus);
    return solve(source.site(), parameter, target, theta);
  }

  private double size(Source source, double u, double[] theta, Focus focus) {
    Rule rule = source.site().rule();
    if (rule == Rule.EXPONENT) {
      return Targets.exponent(u, focus.widening());
    }
    if (rule == Rule.FREQUENCY) {
      return waves.draw(source.site(), u, focus);
    }
    double[] gauge = gauge(source, theta);
    Extent extent = extent(source, gauge);
    if (mayLocate(rule, extent) && u > 1 - LOCATING_SHARE) {
      return 1
          / Math.abs(gauge[focus.row((1 - u) / LOCATING_SHARE)])
          * (1 + Draws.jitter(u) * extent.span() / (extent.size() * gauge.length));
    }
    double v = mayLocate(rule, extent) ? u / (1 - LOCATING_SHARE) : u;
    double wider = focus.widening() == 0 ? 1 : Math.pow(10, focus.widening());
    return Draws.logUniform(
        Targets.leastScale(extent) / wider, Targets.greatestScale(rule, extent) * wider, v);
  }

  /** In {@code 1 - (x/f)^2}, the scale f is really a location, and has to fall among the rows. */
  private static boolean mayLocate(Rule rule, Extent extent) {
    return rule == Rule.BALANCE || extent.span() < FAR_FROM_ZERO * extent.size();
  }

  private static double solve(Site site, int parameter, double target, double[] theta) {
    double value = Inversion.solve(site.scalar(), parameter, target, theta);
    return Double.isFinite(value)
        ? value
        : Inversion.solve(site.scalar(), parameter, -target, theta);
  }

  private double[] gauge(Source source, double[] theta) {
    gauges().set(theta);
    return gauges().output(source.output());
  }

  private Machine gauges() {
    if (gauges == null) {
      gauges = new Machine(plan.gauges, Workspace.plain(sample.size()));
      gauges.load(plan.gauges.inputs(withResponse()), 0, sample.size());
    }
    return gauges;
  }

  private double[][] withResponse() {
    double[][] columns = Arrays.copyOf(sample.predictors(), sample.predictors().length + 1);
    columns[columns.length - 1] = sample.response();
    return columns;
  }

  private Extent extent(Source source, double[] gauge) {
    Extent extent = fixedExtents[source.output()];
    if (extent == null) {
      extent = Extent.of(gauge);
      fixedExtents[source.output()] = source.gauge().hasParameters() ? null : extent;
    }
    return extent;
  }

  @Override
  public double[] nudges(int parameter, double[] theta) {
    for (Source source : plan.sources.get(parameter)) {
      if (source.site().rule() == Rule.CORNER) {
        double[] sorted = Arrays.stream(gauge(source, theta)).sorted().distinct().toArray();
        int found = Arrays.binarySearch(sorted, -source.site().scalar().evaluate(theta));
        int above = found < 0 ? -found - 1 : found;
        return Arrays.stream(NUDGES)
            .map(nudge -> above + nudge)
            .filter(i -> i > 0 && i < sorted.length)
            .mapToDouble(
                i -> solve(source.site(), parameter, -(sorted[i - 1] + sorted[i]) / 2, theta))
            .toArray();
      }
    }
    return new double[0];
  }

  @Override
  public List<Place> places() {
    double[][] columns = withResponse();
    Map<Node, Place> places = new LinkedHashMap<>();
    for (Site site : plan.sites) {
      if (site.rule().role == Role.LOCATION && site.angle() == null) {
        int[] parameters = site.scalar().parameterList();
        Node sum = plan.graph.add(site.scalar(), site.gauge());
        places.putIfAbsent(
            sum, new Place(parameters, (theta, row) -> sum.evaluate(theta, columns, row)));
      }
    }
    return List.copyOf(places.values());
  }

  @Override
  public double yardstick(int parameter, double[] theta) {
    double halfTurn = plan.periods.period(parameter, theta) / 2;
    if (role(parameter) != Role.LOCATION || Double.isFinite(halfTurn)) {
      return Double.isFinite(halfTurn) ? halfTurn : Math.abs(theta[parameter]);
    }
    Source source = plan.sources.get(parameter).get(0);
    double span =
        extent(source, gauge(source, theta)).span() / Math.abs(source.slope().evaluate(theta));
    return span > 0 && Double.isFinite(span) ? span : Math.abs(theta[parameter]);
  }

  @Override
  public Set<Shape> shapes() {
    return plan.shapes;
  }

  @Override
  public Optional<Wave> wave(int parameter, Sample rows) {
    return waves.wave(parameter, rows);
  }

  @Override
  public List<double[]> aliases(double[] theta) {
    return waves.aliases(theta);
  }

  @Override
  public double[] turned(double[] theta, int parameter, double turns) {
    return waves.turned(theta, parameter, turns);
  }
}
