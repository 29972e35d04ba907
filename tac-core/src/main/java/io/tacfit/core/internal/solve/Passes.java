package io.tacfit.core.internal.solve;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes over all rows of an objective. Nothing as long as the data is allocated unless it is asked
 * for. Long data are split into stretches that do not depend on the thread count, so neither do the
 * results. An instance is called by one thread at a time.
 */
public final class Passes {
  /**
   * Hears of some rows' weighted derivatives by the parameters that act on them, then residuals.
   */
  @FunctionalInterface
  public interface Slopes {
    /** The arrays are reused; {@code row} says which row of the sample an entry stands for. */
    void accept(int[] parameters, double[][] columns, int length, IntUnaryOperator row);
  }

  private static final int BLOCKS_IN_STRETCH = 32;

  private final Objective objective;
  private final int blocks;
  private final int stretches;
  private final int[] cancellingTerms;
  private final @Nullable Block[] workers;

  /** For a model of many levels, whose terms are too many to evaluate on every row. */
  private final @Nullable CellPasses cells;

  private @Nullable Passes rough;

  public Passes(Objective objective) {
    this.objective = objective;
    blocks = Block.count(objective);
    cells =
        objective.model() instanceof IndexedModel indexed && objective.isBlockAngular()
            ? new CellPasses(objective, indexed)
            : null;
    cancellingTerms =
        Indices.where(objective.model().terms().size(), objective.traits().cancelling());
    stretches = (blocks + BLOCKS_IN_STRETCH - 1) / BLOCKS_IN_STRETCH;
    workers = new Block[Math.max(1, Math.min(stretches, objective.execution().threads()))];
  }

  public Objective objective() {
    return objective;
  }

  /** Returns the passes over the model's rough version, if it has one. */
  @Nullable Passes rough() {
    if (rough == null && objective.traits().runsForward()) {
      rough = objective.rough().map(Passes::new).orElse(null);
    }
    return rough;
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
    checkDense(
        parameters.length,
        "A full Jacobian, which every refiner but varpro and every search but auto may need,");
    return reported(theta, parameters, factorAll(theta, parameters));
  }

  /** Refuses to make a matrix with a column for each of too many parameters. */
  public static void checkDense(int parameters, String what) {
    if (parameters > Factor.MOST_DENSE) {
      throw new InputException(
          what
              + " is limited to "
              + Factor.MOST_DENSE
              + " parameters, and the model has "
              + parameters);
    }
  }

  /** Returns that factor in the form that suits the model. */
  public @Nullable Factor sparseFactor(double[] theta, int[] parameters) {
    return cells == null
        ? factor(theta, parameters)
        : reported(theta, parameters, cells.factor(theta, parameters));
  }

  private <T extends Factor> @Nullable T reported(double[] theta, int[] parameters, @Nullable T r) {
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
    Factor r = sparseFactor(theta, new int[0]);
    return r == null ? Double.POSITIVE_INFINITY : r.norm(0) * r.norm(0);
  }

  /** Returns the length of the error from cancellation within terms, judged by a few blocks. */
  double rounding(double[] theta) {
    if (cells != null) {
      return cells.rounding(theta);
    }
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
    if (cells != null) {
      return cells.fitted(theta);
    }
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
    return cells == null ? linearization(theta, new int[0])[0] : cells.residuals(theta);
  }

  /** Returns them in any order, on no more rows than hold all that a parameter acts on. */
  public double[] residualsAround(double[] theta, int parameter) {
    return cells == null ? residuals(theta) : cells.residualsAround(theta, parameter);
  }

  /** Goes over all rows, with the derivatives by free and fixed parameters alike. */
  public void forEach(double[] theta, Slopes slopes) {
    if (cells != null) {
      cells.forEach(theta, slopes);
      return;
    }
    int[] all = Indices.range(theta.length);
    Block block = block();
    for (int b = 0; b < blocks; b++) {
      block.moveTo(b, theta);
      slopes.accept(all, block.linearization(theta, all), block.length(), i -> block.from() + i);
    }
  }

  /** Returns whole columns: the weighted derivatives by these parameters, then the residuals. */
  public double[][] linearization(double[] theta, int[] parameters) {
    checkDense(parameters.length, "A full Jacobian");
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
      block = new Block(objective, kernelsFor(objective));
      workers[number] = block;
    }
    return block;
  }

  static Kernels kernelsFor(Objective objective) {
    int typicalPasses = 20;
    return Kernels.forWork((double) typicalPasses * objective.rows() * objective.parameterCount());
  }

  private @Nullable Triangle factorStretch(
      Block block, int stretch, double[] theta, int[] parameters) {
    Triangle whole = null;
    int end = Math.min(blocks, (stretch + 1) * BLOCKS_IN_STRETCH);
    for (int b = stretch * BLOCKS_IN_STRETCH; b < end; b++) {
      block.moveTo(b, theta);
      Triangle part = block.factor(theta, parameters);
      if (part == null) {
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
}
