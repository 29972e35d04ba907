package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.solve.Block;

/**
 * The automatic search's tuning values, each with its reason. They were set on generated problems.
 */
final class Tuning {
  // When to stop.

  /** No round begins after this much work, a second or two, at effort 1. */
  static final double WORK_LIMIT = 1.5e9;

  /**
   * Beyond so many parameters the limit grows as their square, up to a factor, or no sweep would
   * finish.
   */
  static final double MANY_PARAMETERS = 15;

  static final double MOST_FOR_SIZE = 4;

  /** A sweep over many peaks is worth finishing, up to this multiple of the limit. */
  static final double OVERDRAFT = 1.5;

  /** Below this much work, a millisecond or so, another round is too cheap to do without. */
  static final double NEGLIGIBLE_WORK = 1e6;

  /** Ends a search that goes on making tiny gains along a valley with no end. */
  static final int MOST_ROUNDS = 40;

  /** A surrogate only suggests starts, so it gets few rounds and a part of the work. */
  static final int SURROGATE_ROUNDS = 3;

  static final double SURROGATE_SHARE = 0.5;

  /** A round that takes less than this share off the cost has only polished the same optimum. */
  static final double ROUND_GAIN = 1e-5;

  /** Residuals look like noise if neighbours correlate by less than this, and than two errors. */
  static final double MOST_CORRELATION = 0.4;

  /**
   * A wave that leaves this share of the variation may have missed one too fast for neighbours to
   * show.
   */
  static final double UNEXPLAINED = 0.5;

  /**
   * Quiet rounds to wait, by the independent starts that agree. Structure left is reason to go on,
   * and so are other optima nearly as good: where there are several, there may be one more.
   */
  static int patience(int agreed, boolean residualsLookLikeNoise, int nearlyAsGood) {
    if (residualsLookLikeNoise) {
      return Math.max(Math.min(nearlyAsGood, 3), agreed >= 4 ? 0 : agreed >= 2 ? 1 : 3);
    }
    return agreed >= 6 ? 3 : agreed >= 3 ? 4 : 8;
  }

  /** So many starts that agree confirm a fit, though its residuals are not noise. */
  static final int CONFIRMING_STARTS = 4;

  // Basins.

  /** Rough descents to one optimum agree in cost to this share. */
  static final double SAME_BASIN = 3e-7;

  /** The data can hardly tell a fit from the best within so many variances; the warning takes 4. */
  static final double RIVAL_VARIANCES = 5;

  /** Each rival costs a final descent, and the first few say all there is to say. */
  static final int MOST_RIVALS = 3;

  static final int MOST_BASINS = 24;

  // Descents.

  /** Most descents have settled, or shown themselves hopeless, by then. */
  static final int FIRST_ITERATIONS = 30;

  /**
   * One that is still going, within this factor of the best, is in a long valley worth following.
   */
  static final double WORTH_GOING_ON = 1.5;

  static final int FURTHER_STRETCHES = 7;

  /**
   * A descent on a simulation's rough version ends at this offset, this gain in a few iterations,
   * or this many.
   */
  static final double APPROACH_OFFSET = 1e-2;

  static final double APPROACH_CREEP = 1e-2;
  static final int APPROACH_ITERATIONS = 60;

  /** What that version's error may add to a sum of squares, as a share of the response's. */
  static final double ROUGH_ERROR = 1e-6;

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

  /**
   * A screen by inner products keeps half its digits while this share of a column's squares is
   * left.
   */
  static final double SAFE_SHARE = 1e-8;

  /** Threads take samples in slices of at least so many, and so much work. */
  static final int LEAST_SLICE = 4;

  static final double SLICE_WORK = 20_000;

  /** Every row keeps this share of the mean aim, since a feature may lie where the fit is good. */
  static final double EVEN_AIM = 0.4;

  /** A range this many times its lower end is searched by decades too, down to this share of it. */
  static final double SPANS_DECADES = 20;

  static final double NEAR_ZERO = 1e-6;

  /** Later rounds pass over up to so many of a component's best placings, to build another sum. */
  static final int MOST_SKIPPED = 2;

  // The line scan.

  /** More deep valleys than this mean a rough axis, which one scan cannot settle. */
  static final int MOST_VALLEYS = 3;

  /**
   * Only part of a scan follows the inferred axis when there are limits, so it takes more nodes.
   */
  static final int NODES_FACTOR_IN_LIMITS = 3;

  /**
   * Terms that share the parameter can trade places in close valleys; low gaps get so many more
   * nodes.
   */
  static final int NODES_IN_LOW_GAP = 3;

  static final double LOW_GAP = 4;

  /** A valley this many times the lowest, and not tiny beside the highest point, cannot win. */
  static final double SHALLOW_VALLEY = 1000;

  // The first look.

  /** A table of a few hundred samples is too sparse in more dimensions. */
  static final int MOST_TABULATED = 3;

  /** So many starts settle a sharp optimum; with two, a second optimum slipped through. */
  static final int AGREEING_STARTS = 3;

  /** If so many starts have not brought that agreement, the case is not clear. */
  static final int FIRST_LOOK_STARTS = 6;

  /**
   * Noise has many optima. So many starts are ranked after so many iterations, and the best few
   * followed.
   */
  static final int NOISE_STARTS = 8;

  static final int NOISE_ITERATIONS = 3;
  static final int NOISE_FOLLOWED = 2;

  /**
   * A branch is followed if its best sample loses less than this share of what the best of all
   * explains.
   */
  static final double BRANCH_LOSS = 0.5;

  /** A little above the level of the warning, so that a verdict of noise always comes with it. */
  static final double CHANCE = 0.06;

  /**
   * Nor is there a warning, however few the rows, if the fit explains so many times what it leaves.
   */
  static final double MOST_CHANCE_GAIN = 8;

  /** A change is a mirror if so many samples keep their fingerprints to this share. */
  static final int MIRROR_WITNESSES = 8;

  static final double SAME_FINGERPRINT = 1e-7;

  /** The table covers the model if all but a few of so many probes are explained to this share. */
  static final int COVER_PROBES = 64;

  static final int MOST_PROBES_MISSED = 2;

  static final double PROBE_EXPLAINED = 0.8;

  // Attacks.

  /** Sweeps end when one gains less than this share, and seldom need this many. */
  static final double SWEEP_GAIN = 1e-4;

  static final int MOST_SWEEPS = 5;

  /** Starts from each replacement; later rounds take one more. */
  static final int REPLACEMENT_STARTS = 2;

  /** With so many parameters for its shape, samples seldom give a peak a usable one. */
  static final int INTRICATE_SHAPE = 2;

  /**
   * With up to so many rows, a weak parameter often has a second valley, about this factor away.
   */
  static final int SCANT_ROWS = 60;

  static final double LEAP = 100;

  /** Pairs grow as the square of the terms, and most swaps among many are idle. */
  static final int MOST_SWAPS = 12;

  /** Up to so many parameters, each is also replaced alone; up to so many, swapped. */
  static final int FEW_PARAMETERS = 4;

  static final int SEVERAL_PARAMETERS = 6;

  /** From so many components on, like ones are interchangeable and only moved whole. */
  static final int MANY_COMPONENTS = 3;

  /** An alias may cost this factor more than the fast wave, since times are rounded. */
  static final double ALIAS_TOLERANCE = 1.001;

  /** All orders of five like terms. */
  static final int MOST_ORDERS = 120;

  static final int ORDERS_FOLLOWED = 3;

  // Waves.

  /**
   * Cycles over the data to scan: for an alias of a clear wave, for any wave at all, and in a
   * range.
   */
  static final double ALIAS_CYCLES = 1 << 15;

  static final double MOST_CYCLES = 1 << 18;
  static final double MOST_CYCLES_IN_RANGE = 1 << 21;

  /** Higher harmonics cost their square in the scan, and carry little of a wave. */
  static final int MOST_HARMONICS = 4;

  /** The error of a scan's sums of squares, as a share of the total. */
  static final double SCAN_ERROR = 0.02;

  /** Seasons and nights each give a family of aliases, whose order the scan may have wrong. */
  static final int PEAKS_SCREENED = 32;

  static final int PEAKS_FOLLOWED = 6;

  /** With harmonics, each of those aliases also shows at a half and a third of its frequency. */
  static final int PEAKS_REFITTED = 256;

  /** Steps over one cycle around a peak: a few for each cycle of the highest harmonic. */
  static final int STEPS_AROUND_PEAK = 16;

  /** Samples often miss the shape of a wave, so a first peak that lost gets more tries. */
  static final int SHAPE_RETRIES = 6;

  /** Samples of a wave's phase at each peak; a descent closes the rest of the turn. */
  static final int PHASE_SAMPLES = 8;

  /** Residuals that have changed by less than this share have the same peaks. */
  static final double RESCAN_GAIN = 0.01;

  /**
   * The chance of noise posing as a fast wave, and the variances by which that must beat a slow
   * one.
   */
  static final double FAST_FALSE_ALARM = 0.01;

  static final double CLEAR_VARIANCES = 4;

  /**
   * The first stretch of rows is between these shares of all, and has so many for each parameter.
   */
  static final double SHORTEST_STRETCH = 1.0 / 20;

  static final double LONGEST_STRETCH = 1.0 / 4;
  static final int ROWS_FOR_A_PARAMETER = 5;

  /** The phase of a drifting wave is foretold well enough this much further. */
  static final double GROWTH = 1.4;

  /** So many rows, spread evenly, tell the true frequency from its fractions. */
  static final int HARMONIC_ROWS = 400;

  /** The nanoseconds for each row of a column: a sine, and its part in the QR. */
  static final double HARMONIC_CELL_COST = 30;

  /** A column that the others reproduce to this share would only fit the error of the times. */
  static final double DEPENDENT_HARMONIC = 1e-3;

  // Tied peaks.

  /** The ways to pin peaks grow as this power of their number, so no more parameters are tied. */
  static final int MOST_TIED = 4;

  /**
   * Not every choice of summits is right, so each way gets several, within a count and a share of
   * the budget.
   */
  static final int TRIES_FOR_A_WAY = 8;

  static final int MOST_PINNINGS = 1500;
  static final double PINNING_SHARE = 0.1;

  /** Widths tried against the most prominent summit: about eight a decade. */
  static final int SHAPE_SAMPLES = 48;

  /** The power of a uniform number that picks a summit by its rank. */
  static final double SUMMIT_BIAS = 3;

  // Other solutions.

  /** Beyond so many parameters, samples seldom have the shape that is wanted. */
  static final int MOST_FOR_SIDE_SEARCH = 8;

  /** Its budget stops growing at so many parameters. */
  static final int MOST_FOR_POSITIVE = 21;

  /** A search for a solution that will only be listed gets this share of the budget. */
  static final double SIDE_SHARE = 0.15;

  /**
   * Each other solution is followed on all rows for this share of the budget, or this many
   * iterations.
   */
  static final double FINISHING_SHARE = 0.1;

  static final int FEWEST_FINISHING = 8;

  /** An optimum within this factor of the best cost may explain nearly as much. */
  static final double NEARLY_AS_GOOD = 2;

  /** Equally good points that are kept, since some may be twins. */
  static final int MOST_EQUALS = 6;

  /** Leaving a range is stranger than any distance from the starts, each of which is at most 1. */
  static final double OUT_OF_RANGE = 1000;

  /** Distances from the starts that agree to one part in so many are the same. */
  static final double COARSE = 100;

  /** Sizes that agree to this share are those of one solution. */
  static final double SAME_SIZE = 1e-3;

  /** A crawl's members for each parameter, and generations enough to follow a curved edge. */
  static final int CRAWLERS = 12;

  static final int GENERATIONS = 300;

  /** A descent that ends with a larger relative offset has been stopped by a corner or an edge. */
  static final double BLOCKED = 1e-3;

  /**
   * Each step goes this share of the way to the best member, and about as far along a difference.
   */
  static final double CRAWL_PULL = 0.7;

  /**
   * The population first spreads over a standard error, but over no more of a yardstick than this.
   */
  static final double WIDEST_CRAWL = 0.03;

  // Long data.

  /** A term that lowers the sum of squares by fewer variances than this could be fitting noise. */
  static final double IDLE_VARIANCES = 40;

  /**
   * What thinned rows cannot show gets this multiple of a budget of its own, which does not grow
   * with the model.
   */
  static final double ALL_ROWS_SHARE = 2;

  /** Such a term is sampled on all rows so often, for this share of the budget, within limits. */
  static final int FAINT_ATTEMPTS = 2;

  static final double FAINT_SHARE = 0.075;
  static final int FEWEST_FAINT_SAMPLES = 16;
  static final int MOST_FAINT_SAMPLES = 300;

  /**
   * The highest and the lowest rows that are always kept, since a narrow peak may be only those.
   */
  static final int EXTREME_ROWS = Block.WHOLE / 8;

  /** So many bins of equal size show any broad shape, and halving goes on up to the count. */
  static final int EVEN_BINS = 256;

  static final int MOST_BINS = 640;

  /** A bin is scanned for features down to this part of it, and always down to so many rows. */
  static final int FINEST_BIN_PART = 64;

  static final int LARGEST_LEAF = 16;

  // Indexed parameters.

  /** Shared values are taken from so many single cells, and so many of those are followed. */
  static final int CELLS_TRIED_ALONE = 8;

  static final int SEEDS_FOLLOWED = 3;

  /** The pooled fit is only a guess, for which so many rows from so many cells are plenty. */
  static final int POOLED_ROWS = 20_000;

  static final int POOLED_CELLS = 100;

  /**
   * Up to so many parameters in all, the model is also searched whole, as if with dummy columns.
   */
  static final int MOST_SEARCHED_WHOLE = 30;

  /** The budget's shares for the pooled rows, for one pass over all cells, and for any one cell. */
  static final double POOLED_SHARE = 0.25;

  static final double CELLS_SHARE = 0.1;
  static final double LEAST_CELL_SHARE = 0.01;

  /** Cells and shared values settle in two or three turns, with descents of about this length. */
  static final int MOST_CELL_ROUNDS = 5;

  static final int JOINT_ITERATIONS = 100;

  private Tuning() {}
}
