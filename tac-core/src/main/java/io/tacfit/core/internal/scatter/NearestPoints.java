package io.tacfit.core.internal.scatter;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Under {@link ErrorsInX}, each row is moved to its nearest point on the curve, in units of its
 * standard deviations, and there it stands for a row of the tangent whose variance includes that of
 * the predictors. This gives ODRPACK's estimates and covariance, in time linear in the rows.
 */
final class NearestPoints {
  /**
   * Relative sigmas may be of any size, so moves are judged by the scatter that the residuals show.
   * It is taken to lie within these shares of a predictor's span, and at first at the middle one.
   */
  private static final double LEAST_SCATTER = 1e-5;

  private static final double FIRST_SCATTER = 1e-2;
  private static final double MOST_SCATTER = 0.3;

  /** The step of differences, and a move that no longer matters, in units of that scatter. */
  private static final double STEP = 1e-3;

  private static final double SETTLED = 1e-8;
  private static final int MOST_ITERATIONS = 40;

  /** A step or a peak can bring the curve near a row where its slope does not show it. */
  private static final double[] PROBES = {-2.5, -1, 1, 2.5};

  private static final int PROBE_ITERATIONS = 8;

  /** A curve that bends towards a row may lengthen a step, but by no more than this factor. */
  private static final double LONGEST = 10;

  private final Objective objective;
  private final Sample rows;
  private final int[] predictors;
  private final double[][] sigmas;

  /** The fewest standard deviations that span a predictor. */
  private final double span;

  NearestPoints(Map<String, double[]> sigmasOf, Objective objective) {
    this.objective = objective;
    rows = objective.sample();
    predictors = sigmasOf.keySet().stream().mapToInt(objective.schema()::predictorOf).toArray();
    sigmas = sigmasOf.values().toArray(new double[0][]);
    span =
        IntStream.range(0, sigmas.length)
            .mapToDouble(
                j ->
                    Vectors.span(rows.predictors()[predictors[j]])
                        / Arrays.stream(sigmas[j]).max().orElse(0))
            .filter(own -> own > 0 && Double.isFinite(own))
            .min()
            .orElse(1 / FIRST_SCATTER);
  }

  Weighing at(double[] theta) {
    return new Feet(theta, new double[sigmas.length][rows.size()], FIRST_SCATTER * span)
        .weighing(false);
  }

  /** Returns the predictors after moves, which are by predictor and row, in standard deviations. */
  private double[][] moved(double[][] from, double[][] moves) {
    double[][] all = from.clone();
    for (int j = 0; j < predictors.length; j++) {
      int own = j;
      all[predictors[j]] =
          Indices.tabulate(
              rows.size(), i -> from[predictors[own]][i] + sigmas[own][i] * moves[own][i]);
    }
    return all;
  }

  /** The search for each row's nearest point on one curve. All rows take their steps together. */
  private final class Feet {
    final double[] theta;
    final double scatter;
    final double[][] moves;
    final double[] fitted;
    final double[][] slopes = new double[sigmas.length][rows.size()];
    final double[][] bends = new double[sigmas.length][rows.size()];

    /**
     * Takes over the moves. A row that they take out of the formula's domain stays where it was
     * seen.
     */
    Feet(double[] theta, double[][] start, double scatter) {
      this.scatter = scatter;
      this.theta = theta;
      moves = start;
      double[] values = valuesAt(moves);
      int[] outside = Indices.where(values.length, row -> !Double.isFinite(values[row]));
      for (double[] move : moves) {
        Arrays.stream(outside).forEach(row -> move[row] = 0);
      }
      fitted = outside.length == 0 ? values : valuesAt(moves);
    }

    private double[] valuesAt(double[][] some) {
      return new Passes(
              objective.on(new Sample(moved(rows.predictors(), some), rows.response(), null)))
          .fitted(theta);
    }

    private double[][] movesPlus(int predictor, double step) {
      double[][] other = moves.clone();
      other[predictor] = Indices.tabulate(rows.size(), i -> moves[predictor][i] + step);
      return other;
    }

    private double cost(int row, double[][] some, double value) {
      double residual = rows.rootWeight(row) * (rows.response()[row] - value);
      double sum = residual * residual;
      for (double[] move : some) {
        sum += move[row] * move[row];
      }
      return sum;
    }

    double cost() {
      return Arrays.stream(Indices.tabulate(fitted.length, row -> cost(row, moves, fitted[row])))
          .sum();
    }

    /**
     * Takes the other moves on the rows where they are no worse but for rounding, and returns
     * which.
     */
    private boolean[] keepBetter(double[][] other) {
      double[] values = valuesAt(other);
      boolean[] kept = new boolean[values.length];
      for (int row = 0; row < values.length; row++) {
        kept[row] = cost(row, other, values[row]) <= cost(row, moves, fitted[row]) * (1 + 1e-12);
        for (int j = 0; j < moves.length && kept[row]; j++) {
          moves[j][row] = other[j][row];
          fitted[row] = values[row];
        }
      }
      return kept;
    }

    /** At the edge of the formula's domain, the slope is taken from the side that has values. */
    private void differentiate() {
      double step = STEP * scatter;
      for (int j = 0; j < moves.length; j++) {
        double[] above = valuesAt(movesPlus(j, step));
        double[] below = valuesAt(movesPlus(j, -step));
        for (int row = 0; row < fitted.length; row++) {
          double up = (above[row] - fitted[row]) / step;
          double down = (fitted[row] - below[row]) / step;
          boolean both = Double.isFinite(up + down);
          slopes[j][row] =
              both ? (up + down) / 2 : Double.isFinite(up) ? up : Double.isFinite(down) ? down : 0;
          bends[j][row] = both ? (up - down) / step : 0;
        }
      }
    }

    /** Writes a share of Newton's step for a row, and returns its length. */
    private double aim(int row, double share, double[][] trial) {
      double weight = rows.rootWeight(row) * rows.rootWeight(row);
      double pull = weight * (rows.response()[row] - fitted[row]);
      double along = 0;
      double stiffness = 1;
      for (int j = 0; j < moves.length; j++) {
        double reach = 1 / Math.max(1 / LONGEST, 1 - pull * bends[j][row]);
        trial[j][row] = reach * (pull * slopes[j][row] - moves[j][row]);
        bends[j][row] = reach;
        along += weight * slopes[j][row] * trial[j][row];
        stiffness += weight * slopes[j][row] * slopes[j][row] * reach;
      }
      double length = 0;
      for (int j = 0; j < moves.length; j++) {
        double step = share * (trial[j][row] - bends[j][row] * slopes[j][row] * along / stiffness);
        trial[j][row] = moves[j][row] + step;
        length += Math.abs(step);
      }
      return length;
    }

    private void descend(int iterations) {
      double[] shares = Indices.tabulate(fitted.length, row -> 1);
      double[][] trial = new double[moves.length][fitted.length];
      for (int iteration = 0; ; iteration++) {
        differentiate();
        double longest = 0;
        for (int row = 0; row < fitted.length; row++) {
          longest = Math.max(longest, aim(row, shares[row], trial));
        }
        if (!(longest > SETTLED * scatter) || iteration == iterations) {
          return;
        }
        boolean[] kept = keepBetter(trial);
        Arrays.setAll(shares, row -> kept[row] ? Math.min(1, 2 * shares[row]) : shares[row] / 8);
      }
    }

    /** Takes the root weights of the tangents, within which a curve is as good as straight. */
    void probe(Sample tangents) {
      differentiate();
      for (int j = 0; j < moves.length; j++) {
        for (double probe : PROBES) {
          double[][] other = new double[moves.length][fitted.length];
          Arrays.fill(other[j], probe * scatter);
          Feet fromThere = new Feet(theta, other, scatter);
          if (Indices.any(
              fitted.length,
              row -> Math.abs(offTangent(fromThere, row)) * tangents.rootWeight(row) > scatter)) {
            fromThere.descend(PROBE_ITERATIONS);
            keepBetter(fromThere.moves);
          }
        }
      }
    }

    private double offTangent(Feet other, int row) {
      double off = other.fitted[row] - fitted[row];
      for (int j = 0; j < moves.length; j++) {
        off -= slopes[j][row] * (other.moves[j][row] - moves[j][row]);
      }
      return off;
    }

    Tangents weighing(boolean probed) {
      descend(MOST_ITERATIONS);
      double[] targets = rows.response().clone();
      double[] roots = new double[fitted.length];
      for (int row = 0; row < fitted.length; row++) {
        double variance = Math.pow(rows.rootWeight(row), -2);
        for (int j = 0; j < moves.length; j++) {
          variance += slopes[j][row] * slopes[j][row];
        }
        roots[row] = 1 / Math.sqrt(variance);
        // This keeps the gradient true even on a row that the domain's edge holds back.
        targets[row] =
            fitted[row]
                + (targets[row] - fitted[row]) * variance * Math.pow(rows.rootWeight(row), 2);
      }
      return new Tangents(
          this, new Sample(moved(rows.predictors(), moves), targets, roots), probed);
    }
  }

  /** The rows at their nearest points on one curve. */
  private final class Tangents extends Weighing {
    private final double[][] moves;
    private final boolean probed;

    private Tangents(Feet feet, Sample sample, boolean probed) {
      super(objective, feet.theta, sample, feet.fitted, feet.cost());
      moves = feet.moves;
      this.probed = probed;
    }

    @Override
    protected Weighing at(double[] other) {
      return feetAt(other).weighing(probed);
    }

    private Feet feetAt(double[] point) {
      double scatter =
          Math.max(
              LEAST_SCATTER * span, Math.min(MOST_SCATTER * span, Math.sqrt(cost / rows.size())));
      return new Feet(
          point, Arrays.stream(moves).map(double[]::clone).toArray(double[][]::new), scatter);
    }

    @Override
    public boolean minimisesCost() {
      return true;
    }

    @Override
    @Nullable Weighing sharper() {
      if (probed) {
        return null;
      }
      Feet feet = feetAt(theta);
      feet.probe(sample);
      return feet.weighing(!(feet.cost() < cost * (1 - Point.UNCHANGED)));
    }

    @Override
    public Sample forSearch() {
      return rows.withRootWeights(sample.rootWeights());
    }

    @Override
    public double measureOfConstant() {
      return rows.totalSquares();
    }

    @Override
    public double shareWithin(int[] responseOfRow) {
      return rows.shareWithin(responseOfRow);
    }

    @Override
    public Function<RandomGenerator, Sample> copies(
        double[] point, Goodness goodness, double widening) {
      return random ->
          simulated(random, widening * (goodness.sigmasKnown() ? 1 : goodness.sigma()));
    }

    /**
     * Returns rows drawn about the nearest points, with errors of this many standard deviations.
     */
    private Sample simulated(RandomGenerator random, double sigma) {
      double[][] errors = new double[moves.length][];
      Arrays.setAll(
          errors, j -> Indices.tabulate(fitted.length, row -> sigma * random.nextGaussian()));
      return new Sample(
          moved(sample.predictors(), errors),
          Indices.tabulate(
              fitted.length,
              row -> fitted[row] + sigma * random.nextGaussian() / rows.rootWeight(row)),
          rows.rootWeights());
    }
  }
}
