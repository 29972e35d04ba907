package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import org.jspecify.annotations.Nullable;

/**
 * Passes over all rows of an objective. Nothing as long as the data is allocated unless it is asked
 * for. Long data are split into stretches that do not depend on the thread count, so neither do the
 * results. An instance is called by one thread at a time.
 */
public final class Passes {
  private static final int BLOCKS_IN_STRETCH = 32;

  private final Objective objective;
  private final int blocks;
  private final int stretches;
  private final int[] cancellingTerms;
  private final @Nullable Block[] workers;

  public Passes(Objective objective) {
    this.objective = objective;
    blocks = Block.count(objective);
    cancellingTerms = Indices.where(objective.model().terms().size(), objective.model()::mayCancel);
    stretches = (blocks + BLOCKS_IN_STRETCH - 1) / BLOCKS_IN_STRETCH;
    workers = new Block[Math.max(1, Math.min(stretches, objective.execution().threads()))];
  }

  public Objective objective() {
    return objective;
  }

  /** Returns the calling thread's block, whose cached values the passes share. */
  public Block block() {
    return worker(0);
  }

  /**
   * Returns R for the derivatives by these parameters and the residuals, or null where the model is
   * not finite.
   */
  public @Nullable Triangle factor(double[] theta, int[] parameters) {
    Triangle r = factorAll(theta, parameters);
    if (r != null && objective.execution().meter() != null) {
      objective.report(theta, Math.pow(r.norm(parameters.length), 2));
    }
    return r;
  }

  private @Nullable Triangle factorAll(double[] theta, int[] parameters) {
    if (stretches <= 1) {
      Parallel.checkCancelled();
      return factorStretch(worker(0), 0, theta, parameters);
    }
    @Nullable Triangle[] parts = new Triangle[stretches];
    Parallel.forEach(
        stretches,
        workers.length,
        (worker, stretch) ->
            parts[stretch] = factorStretch(worker(worker), stretch, theta, parameters));
    Triangle whole = new Triangle(parameters.length);
    for (Triangle part : parts) {
      if (part == null) {
        return null;
      }
      whole.addRows(part);
    }
    return whole;
  }

  /** Returns the weighted sum of squared residuals, or infinity where the model is not finite. */
  public double ssr(double[] theta) {
    Triangle r = factor(theta, new int[0]);
    return r == null ? Double.POSITIVE_INFINITY : r.residualNorm() * r.residualNorm();
  }

  /** Returns the length of the error from cancellation within terms, judged by a few blocks. */
  double rounding(double[] theta) {
    int sampled = cancellingTerms.length == 0 ? 0 : Math.min(blocks, 5);
    double squares = 0;
    for (int i = 0; i < sampled; i++) {
      block().moveTo((blocks - 1) * i / Math.max(1, sampled - 1), theta);
      double part = block().rounding(theta, cancellingTerms);
      squares += part * part * blocks / sampled;
    }
    return Math.sqrt(squares);
  }

  /** Returns the model's value for each row. */
  public double[] fitted(double[] theta) {
    double[] all = new double[objective.rows()];
    Block block = block();
    for (int b = 0; b < blocks; b++) {
      block.moveTo(b, theta);
      double[] part = new double[block.length()];
      block.addTerms(1, theta, part);
      System.arraycopy(part, 0, all, block.from(), block.length());
    }
    return all;
  }

  /** Returns the weighted residuals. */
  public double[] residuals(double[] theta) {
    return linearization(theta, new int[0])[0];
  }

  /** Returns whole columns: the weighted derivatives by these parameters, then the residuals. */
  public double[][] linearization(double[] theta, int[] parameters) {
    double[][] all = new double[parameters.length + 1][objective.rows()];
    Block block = block();
    for (int b = 0; b < blocks; b++) {
      Parallel.checkCancelled();
      block.moveTo(b, theta);
      double[][] part = block.linearization(theta, parameters);
      for (int j = 0; j < all.length; j++) {
        System.arraycopy(part[j], 0, all[j], block.from(), block.length());
      }
    }
    if (objective.execution().meter() != null) {
      objective.report(theta, block.kernels().squares(all[parameters.length], objective.rows()));
    }
    return all;
  }

  private Block worker(int number) {
    Block block = workers[number];
    if (block == null) {
      int typicalPasses = 20;
      double work = (double) typicalPasses * objective.rows() * objective.parameterCount();
      block = new Block(objective, Kernels.forWork(work));
      workers[number] = block;
    }
    return block;
  }

  private @Nullable Triangle factorStretch(
      Block block, int stretch, double[] theta, int[] parameters) {
    Triangle whole = null;
    int end = Math.min(blocks, (stretch + 1) * BLOCKS_IN_STRETCH);
    for (int b = stretch * BLOCKS_IN_STRETCH; b < end; b++) {
      block.moveTo(b, theta);
      Triangle part = new Triangle(parameters.length);
      double[][] columns = block.linearization(theta, parameters);
      if (!GramSchmidt.factor(columns, block.length(), part, block.kernels())
          && !factorWithoutPoles(block, theta, parameters, part)) {
        return null;
      }
      if (whole == null) {
        whole = part;
      } else {
        whole.addRows(part);
      }
    }
    return whole;
  }

  /** A row with an infinite slope, as sqrt has at 0, gives no direction; the other rows do. */
  private boolean factorWithoutPoles(Block block, double[] theta, int[] parameters, Triangle r) {
    if (!Indices.any(parameters, p -> !objective.isLinear(p))) {
      return false;
    }
    double[][] columns = block.linearization(theta, parameters);
    for (int j = 0; j < parameters.length; j++) {
      for (int i = 0; i < block.length() && !objective.isLinear(parameters[j]); i++) {
        columns[j][i] = Math.abs(columns[j][i]) < 1e299 ? columns[j][i] : 0;
      }
    }
    return GramSchmidt.factor(columns, block.length(), r, block.kernels());
  }
}
