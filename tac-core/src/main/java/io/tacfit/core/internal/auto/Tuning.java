package io.tacfit.core.internal.auto;

/**
 * The automatic search's tuning values, each with its reason. They were set on generated problems.
 */
final class Tuning {
  // When to stop.

  /** No round begins after this much work, a second or two, at effort 1. */
  static final double WORK_LIMIT = 1.5e9;

  /** A sweep over many peaks is worth finishing, up to this multiple of the limit. */
  static final double OVERDRAFT = 2;

  /** Below this much work, a millisecond or so, another round is too cheap to do without. */
  static final double NEGLIGIBLE_WORK = 1e6;

  /** Ends a search that goes on making tiny gains along a valley with no end. */
  static final int MOST_ROUNDS = 40;

  /** A surrogate only suggests starts, so it gets few rounds and a part of the work. */
  static final int SURROGATE_ROUNDS = 3;

  static final double SURROGATE_SHARE = 1.0 / 3;

  /** A round that takes less than this share off the cost has only polished the same optimum. */
  static final double ROUND_GAIN = 1e-5;

  /** Residuals look like noise if neighbours correlate by less than this, and than two errors. */
  static final double MOST_CORRELATION = 0.4;

  /**
   * Quiet rounds to wait, by the independent starts that agree; structure left is reason to go on.
   */
  static int patience(int agreed, boolean residualsLookLikeNoise) {
    if (residualsLookLikeNoise) {
      return agreed >= 4 ? 0 : agreed >= 2 ? 1 : 3;
    }
    return agreed >= 6 ? 2 : agreed >= 3 ? 4 : 8;
  }

  // Basins.

  /** Rough descents to one optimum agree in cost to this share. */
  static final double SAME_BASIN = 3e-7;

  /** The data can hardly tell a fit from the best within so many variances; the warning takes 4. */
  static final double RIVAL_VARIANCES = 5;

  /** Each rival costs a final descent, and the first few say all there is to say. */
  static final int MOST_RIVALS = 3;

  static final int MOST_BASINS = 8;

  // Descents.

  /** Most descents have settled, or shown themselves hopeless, by then. */
  static final int FIRST_ITERATIONS = 30;

  /**
   * One that is still going, within this factor of the best, is in a long valley worth following.
   */
  static final double WORTH_GOING_ON = 1.5;

  static final int FURTHER_ITERATIONS = 200;

  /** A partial sum only has to leave residuals that show the next component. */
  static final int ASSEMBLY_ITERATIONS = 12;

  // Samples.

  /**
   * Decades beyond the usual ends, by round: mostly none, since the usual axes are mostly right.
   */
  private static final double[] WIDENINGS = {0, 0, 1, 0, 0, 2.5, 0, 1, 0, 6};

  static double widening(int round) {
    return WIDENINGS[round % WIDENINGS.length];
  }

  /** Samples of all parameters at once; beyond three, the attacks do better than more samples. */
  static int samplesOfWhole(int parameters) {
    return 64 * Math.min(4, parameters + 1);
  }

  /** Samples of one term or feature, which is aimed at the residuals and so needs fewer. */
  static int samplesOfGroup(int parameters) {
    return Math.min(200, 32 * parameters * parameters);
  }

  /** Starts closer than this in the unit cube mostly share a basin. */
  static double apart(int parameters) {
    return parameters == 1 ? 0.06 : parameters == 2 ? 0.17 : 0.28;
  }

  /** Starts from a round's samples; the first round has one more, so that it can end the search. */
  static final int FRESH_STARTS = 4;

  /**
   * Beyond so many components and parameters, sampling all at once almost never places them well.
   */
  static final int CROWD_COMPONENTS = 2;

  static final int CROWD_PARAMETERS = 6;

  /** Even then it is tried in one round of so many. */
  static final int CROWD_PERIOD = 3;

  /** A gamble is the best of so few samples, which only weeds out those that are not finite. */
  static final int GAMBLE_SAMPLES = 4;

  static final int MOST_GAMBLES = 2;

  /** Every row keeps this share of the mean aim, since a feature may lie where the fit is good. */
  static final double EVEN_AIM = 0.4;

  /** A range this many times its lower end is searched by decades too, down to this share of it. */
  static final double SPANS_DECADES = 20;

  static final double NEAR_ZERO = 1e-6;

  // The line scan.

  /** More deep valleys than this mean a rough axis, which one scan cannot settle. */
  static final int MOST_VALLEYS = 3;

  /**
   * Only part of a scan follows the inferred axis when there are limits, so it takes more nodes.
   */
  static final int NODES_FACTOR_IN_LIMITS = 3;

  /** A valley this many times the lowest, and not tiny beside the highest point, cannot win. */
  static final double SHALLOW_VALLEY = 1000;

  // Attacks.

  /** Sweeps end when one gains less than this share, and seldom need this many. */
  static final double SWEEP_GAIN = 1e-4;

  static final int MOST_SWEEPS = 5;

  /** Starts from each replacement; later rounds take one more. */
  static final int REPLACEMENT_STARTS = 2;

  /** Pairs grow as the square of the terms, and most swaps among many are idle. */
  static final int MOST_SWAPS = 12;

  /** Up to so many parameters, each is also replaced alone; up to so many, swapped and flipped. */
  static final int FEW_PARAMETERS = 4;

  static final int SEVERAL_PARAMETERS = 6;

  /** From so many components on, like ones are interchangeable and only moved whole. */
  static final int MANY_COMPONENTS = 3;

  /** An alias may cost this factor more than the fast wave, since times are rounded. */
  static final double ALIAS_TOLERANCE = 1.001;

  // Long data.

  /** A term that lowers the sum of squares by fewer variances than this could be fitting noise. */
  static final double IDLE_VARIANCES = 40;

  /** Such a term is sampled on all rows so often, for this share of the budget, within limits. */
  static final int FAINT_ATTEMPTS = 2;

  static final double FAINT_SHARE = 0.15;
  static final int FEWEST_FAINT_SAMPLES = 16;
  static final int MOST_FAINT_SAMPLES = 300;

  // Indexed parameters.

  /** Shared values are taken from so many single cells, and so many of those are followed. */
  static final int CELLS_TRIED_ALONE = 8;

  static final int SEEDS_FOLLOWED = 3;

  /** Cells and shared values settle in two or three turns, with descents of about this length. */
  static final int MOST_CELL_ROUNDS = 5;

  static final int JOINT_ITERATIONS = 100;

  private Tuning() {}
}
