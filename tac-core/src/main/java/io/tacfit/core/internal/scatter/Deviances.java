package io.tacfit.core.internal.scatter;

import io.tacfit.core.Family;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.BuiltInFamily;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Calculus;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The weights of a family, whose cost is the deviance. A curve on its way may leave the family's
 * range, so within a margin of either edge the deviance goes on as a parabola. The margin shrinks
 * in stages for as long as a row lies in it.
 */
final class Deviances {
  /** The margins, as shares of a count: the first, the factor between stages, and the last. */
  private static final double FIRST_MARGIN = 0.1;

  private static final double NARROWING = 0.01;
  private static final double LAST_MARGIN = 1e-9;

  /**
   * A row that was not observed at the edge gains without end from leaving it, so it goes on to
   * this.
   */
  private static final double LEAST_MARGIN = 1e-100;

  /** Reweighting nears an edge ever more slowly, and may end this share of a count short of it. */
  private static final double SHORT_OF_EDGE = 1e-7;

  /** A distance from an edge other than zero is lost in rounding below this share of the edge. */
  private static final double RESOLVED = 1e-13;

  /** Counts are sparse below this variance a row. */
  private static final double FEW_COUNTS = 1.5;

  /** A row whose deviance is straight, as that of no counts is, keeps this share of its weight. */
  private static final double LEAST_BEND = 0.01;

  /** Derivatives that others reproduce to this share need the care of a descent. */
  private static final double DEPENDENT = 1e-4;

  private final FamilyScatter scatter;
  private final Family family;

  private final Sample rows;
  private final Passes passes;
  private final double mean;

  /** Values between these are in no margin of any row. */
  private final double clearLow;

  private final double clearHigh;

  /** The deviance of the mean, once it is known. A race to set it computes it twice. */
  private volatile double ofConstant = Double.NaN;

  Deviances(FamilyScatter scatter, Passes passes) {
    this.scatter = scatter;
    this.passes = passes;
    family = scatter.family();
    rows = passes.objective().sample();
    mean = rows.mean();
    int lightest = 0;
    for (int row = 1; row < rows.size() && rows.rootWeights() != null; row++) {
      lightest = rows.rootWeight(row) < rows.rootWeight(lightest) ? row : lightest;
    }
    clearLow = limit(lightest, family.lowest(), 1, FIRST_MARGIN);
    clearHigh = limit(lightest, family.highest(), -1, FIRST_MARGIN);
  }

  boolean areFewCounts() {
    double information = 0;
    for (int row = 0; row < rows.size(); row++) {
      information += prior(row) * family.variance(inside(row, mean, FIRST_MARGIN));
    }
    return information < FEW_COUNTS * rows.size();
  }

  Weighing at(double[] theta) {
    return at(theta, passes.fitted(theta), FIRST_MARGIN);
  }

  private double prior(int row) {
    return rows.rootWeight(row) * rows.rootWeight(row);
  }

  /**
   * Returns a value kept from the edges by a share of one count, or of the data's mean if that is
   * less.
   */
  private double inside(int row, double value, double margin) {
    return value > clearLow && value < clearHigh ? value : nearEdge(row, value, margin);
  }

  private double nearEdge(int row, double value, double margin) {
    return Math.max(
        limit(row, family.lowest(), 1, margin),
        Math.min(limit(row, family.highest(), -1, margin), value));
  }

  private double limit(int row, double edge, int inwards, double wanted) {
    double margin = rows.response()[row] == edge ? Math.max(wanted, LAST_MARGIN) : wanted;
    double count = mean == edge ? 1 / prior(row) : Math.min(1 / prior(row), Math.abs(mean - edge));
    return Double.isInfinite(edge)
        ? edge
        : edge + inwards * Math.max(margin * count, RESOLVED * Math.abs(edge));
  }

  /** Returns the rows with the inverse variances that they have at some values. */
  Sample weighted(double[] values, double margin) {
    return rows.reweighted(
        Indices.tabulate(
            values.length, row -> 1 / family.variance(inside(row, values[row], margin))));
  }

  /**
   * A row far out in a tail bends the likelihood more than its variance says. With that larger
   * weight, the optimum of the likelihood is one of the least-squares problem too, and not a
   * saddle.
   */
  private Deviance at(double[] theta, double[] fitted, double margin) {
    double[] roots = new double[fitted.length];
    double[] targets = new double[fitted.length];
    double[] bends = new double[fitted.length];
    double deviance = 0;
    boolean clear = true;
    for (int row = 0; row < fitted.length; row++) {
      double observed = rows.response()[row];
      double value = inside(row, fitted[row], margin);
      double variance = family.variance(value);
      double own = 1 + (observed - value) * slopeOfVariance(value) / variance;
      double bend = own < 1 ? 1 : own;
      double weight = prior(row) * bend / variance;
      roots[row] = Math.sqrt(weight);
      targets[row] = value + (observed - value) / bend;
      double beyond = fitted[row] - value;
      bends[row] = (beyond != 0 || own > 1) ? 1 : own > LEAST_BEND ? own : LEAST_BEND;
      clear &= beyond == 0;
      deviance +=
          prior(row) * family.deviance(observed, value)
              + weight * beyond * (beyond - 2 * (targets[row] - value));
    }
    return new Deviance(
        theta,
        new Sample(rows.predictors(), targets, roots),
        fitted,
        deviance,
        margin,
        bends,
        clear);
  }

  private double slopeOfVariance(double value) {
    return family instanceof BuiltInFamily known
        ? known.slopeOfVariance(value)
        : differenced(value);
  }

  private double differenced(double value) {
    double room = Math.min(value - family.lowest(), family.highest() - value);
    double step = 0.05 * (Double.isFinite(room) ? room : 1 + Math.abs(value));
    return Calculus.slope(family::variance, value, step);
  }

  /** The family's weights at one point. */
  private final class Deviance extends Weighing {
    private final double margin;

    /** The curvature of each row's deviance, as a share of its weight. */
    private final double[] bends;

    /** Whether no row lies in the margin. */
    private final boolean clear;

    private Deviance(
        double[] theta,
        Sample sample,
        double[] fitted,
        double deviance,
        double margin,
        double[] bends,
        boolean clear) {
      super(passes.objective(), theta, sample, fitted, deviance);
      this.margin = margin;
      this.bends = bends;
      this.clear = clear;
    }

    @Override
    double @Nullable [] newtonStep(int[] free) {
      Block block = passes.onlyBlock();
      if (block == null) {
        return null;
      }
      block.moveTo(0, theta);
      double[][] columns = block.linearization(free);
      for (int row = 0; row < fitted.length; row++) {
        double share = Math.sqrt(bends[row]);
        double factor = share * sample.rootWeight(row) / rows.rootWeight(row);
        for (int j = 0; j < free.length; j++) {
          columns[j][row] *= factor;
        }
        columns[free.length][row] =
            sample.rootWeight(row) * (sample.response()[row] - fitted[row]) / share;
      }
      Triangle r = new Triangle(free.length);
      boolean determined =
          GramSchmidt.factorUnscaled(columns, fitted.length, r, block.kernels())
              && !Indices.any(free.length, j -> r.isDependent(j, DEPENDENT));
      return determined ? r.solve() : null;
    }

    @Override
    protected Weighing at(double[] other) {
      return Deviances.this.at(other, passes.fitted(other), margin);
    }

    @Override
    public boolean minimisesCost() {
      return true;
    }

    @Override
    @Nullable Weighing sharper() {
      double next = Math.min(NARROWING * margin, margin * Math.sqrt(margin));
      boolean matters =
          Indices.any(
              inMargin(),
              row -> inside(row, fitted[row], next) != inside(row, fitted[row], margin));
      return matters && next >= LEAST_MARGIN ? Deviances.this.at(theta, fitted, next) : null;
    }

    /** Returns the rows whose fitted value is as good as on an edge of the family's range. */
    private int[] inMargin() {
      return Indices.where(
          clear ? 0 : fitted.length, row -> inside(row, fitted[row], margin) != fitted[row]);
    }

    @Override
    public Sample forSearch() {
      return weighted(fitted, FIRST_MARGIN);
    }

    @Override
    public Sample forErrors() {
      return weighted(fitted, margin);
    }

    @Override
    public double measureOfConstant() {
      if (Double.isNaN(ofConstant)) {
        ofConstant =
            Deviances.this.at(theta, Indices.tabulate(fitted.length, row -> mean), LEAST_MARGIN)
                .cost;
      }
      return ofConstant;
    }

    @Override
    public double shareWithin(int[] responseOfRow) {
      return Deviances.this.at(theta, rows.meansWithin(responseOfRow), LEAST_MARGIN).cost
          / measureOfConstant();
    }

    @Override
    public Optional<String> flaw(Table data) {
      return Arrays.stream(inMargin())
          .filter(
              row ->
                  Math.abs(rows.response()[row] - fitted[row]) * prior(row)
                      > Math.sqrt(LAST_MARGIN))
          .mapToObj(
              row ->
                  data.place(row)
                      + (": the model gives " + Words.number(fitted[row]) + " there, so that the ")
                      + (Words.number(rows.response()[row]) + " observed is impossible. ")
                      + "Add a term for the background, or leave such rows out (--where)")
          .findFirst();
    }

    @Override
    public Goodness assess(double[] point, double deviance, int degrees, boolean knownSize) {
      double pearson = Vectors.squares(forErrors().residuals(fitted));
      return new Goodness(
          rows.size(),
          degrees,
          deviance,
          deviance,
          Math.sqrt(pearson / degrees),
          Goodness.explained(deviance, measureOfConstant()),
          logLikelihood(),
          knownSize ? 0 : 1);
    }

    @Override
    public Optional<Warning> doubt(FittedCurve curve, Objective solved) {
      double near = Math.max(margin, SHORT_OF_EDGE);
      int[] edge =
          Indices.where(fitted.length, row -> inside(row, fitted[row], near) != fitted[row]);
      return EdgeRows.warning(edge, curve, solved.on(forErrors()));
    }

    @Override
    public Function<RandomGenerator, Sample> copies(
        double[] point, Goodness goodness, double widening) {
      return random ->
          simulated(random, widening * (goodness.sigmasKnown() ? 1 : goodness.sigma()));
    }

    /** Returns the log-likelihood, in which a row counts as often as its weight says. */
    private double logLikelihood() {
      double sum = 0;
      for (int row = 0; row < fitted.length; row++) {
        double trials = scatter.trials(row);
        sum +=
            prior(row)
                / trials
                * family.logLikelihood(
                    rows.response()[row], inside(row, fitted[row], margin), trials);
      }
      return sum;
    }

    /**
     * Returns rows drawn about the fitted values; the dispersion serves a family that cannot draw.
     */
    private Sample simulated(RandomGenerator random, double sigma) {
      return rows.withResponse(
          Indices.tabulate(
              fitted.length,
              row -> {
                double value = inside(row, fitted[row], margin);
                double drawn = family.draw(value, prior(row), random);
                return Double.isNaN(drawn)
                    ? inside(
                        row,
                        value
                            + sigma
                                * random.nextGaussian()
                                * Math.sqrt(family.variance(value) / prior(row)),
                        LAST_MARGIN)
                    : drawn;
              }));
    }
  }
}
