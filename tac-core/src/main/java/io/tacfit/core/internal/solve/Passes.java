package io.tacfit.core.internal.solve;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Spares;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes over all rows of an objective, with or without levels. Nothing as long as the data is
 * allocated unless it is asked for, and no result depends on the thread count. An instance is
 * called by one thread at a time.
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

  /**
   * The rounding error is judged by so many runs, or by more if they hold fewer than so many rows.
   */
  private static final int RUNS_SAMPLED = 5;

  private static final int ROWS_SAMPLED = 256;
  private static final int TYPICAL_PASSES = 20;
  private static final int[] NONE = new int[0];

  private final Objective objective;
  private final Runs runs;
  private final int[] cancellingTerms;
  private final Kernels kernels;
  private final Spares<Passes> spares = new Spares<>(this::copy);
  private @Nullable Passes rough;

  public Passes(Objective objective) {
    this(
        objective,
        Kernels.forWork(
            (double) TYPICAL_PASSES
                * objective.rows()
                * (objective.model() instanceof IndexedModel indexed
                        ? indexed.pooled()
                        : objective.model())
                    .parameters()
                    .size()));
  }

  public Passes(Objective objective, Kernels kernels) {
    this.objective = objective;
    this.kernels = kernels;
    runs =
        objective.model() instanceof IndexedModel indexed
            ? CellRuns.of(objective, indexed, kernels)
            : new PlainRuns(objective, kernels);
    cancellingTerms =
        Indices.where(runs.evaluated.model().terms().size(), runs.evaluated.traits().cancelling());
  }

  private Passes copy() {
    return new Passes(objective, kernels);
  }

  /**
   * Returns passes for one of several threads, while these are idle. A simulation gets new ones, so
   * that its work does not depend on what a thread happens to have computed before.
   */
  public Passes forWorker(int worker) {
    return objective.traits().runsForward() ? copy() : spares.get(worker);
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

  /**
   * Returns the block that holds all rows and parameters, if there is one. The passes share its
   * cached values.
   */
  public @Nullable Block onlyBlock() {
    return runs.count() == 1 && runs instanceof PlainRuns ? runs.worker(0) : null;
  }

  /**
   * Returns R for the derivatives by these parameters and the residuals, or null where the model is
   * not finite.
   */
  public @Nullable Factor factor(double[] theta, int[] parameters) {
    Parallel.checkCancelled();
    Factor r = runs.factor(theta, parameters);
    if (r != null && objective.execution().meter() != null) {
      objective.report(theta, Math.pow(r.norm(parameters.length), 2));
    }
    return r;
  }

  /** Returns that factor as one square matrix. */
  public @Nullable Triangle denseFactor(double[] theta, int[] parameters) {
    checkDense(
        parameters.length,
        "A full Jacobian, which every refiner but varpro and every search but auto may need,");
    Factor r = factor(theta, parameters);
    return r == null ? null : r.dense();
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

  /** Returns the weighted sum of squared residuals, or infinity where the model is not finite. */
  public double ssr(double[] theta) {
    Factor r = factor(theta, NONE);
    return r == null ? Double.POSITIVE_INFINITY : r.norm(0) * r.norm(0);
  }

  /** Returns the length of the error from cancellation within terms, judged by a few runs. */
  double rounding(double[] theta) {
    int count = runs.count();
    int sampled =
        cancellingTerms.length == 0
            ? 0
            : Math.min(
                count,
                Math.max(RUNS_SAMPLED, ROWS_SAMPLED * count / Math.max(1, objective.rows())));
    double squares = 0;
    for (int i = 0; i < sampled; i++) {
      double part =
          runs.moveTo(0, (count - 1) * i / Math.max(1, sampled - 1), theta)
              .rounding(cancellingTerms);
      squares += part * part * count / sampled;
    }
    return Math.sqrt(squares);
  }

  /** Returns the model's value for each row. */
  public double[] fitted(double[] theta) {
    double[] all = new double[objective.rows()];
    for (int run = 0; run < runs.count(); run++) {
      Block block = runs.moveTo(0, run, theta);
      double[] part = new double[block.length()];
      block.addTerms(1, part);
      runs.place(part, block, all);
    }
    return all;
  }

  /**
   * Writes a term's function on each row, unweighted and without its coefficient; returns the array
   * written to.
   */
  public double[] function(double[] theta, int term, double[] out) {
    if (runs.count() > 1) {
      Arrays.fill(out, 0);
    }
    for (int run = 0; run < runs.count(); run++) {
      if (runs.termIn(run, term) >= 0) {
        Block block = runs.moveTo(0, run, theta);
        runs.place(block.function(runs.termIn(run, term)), block, out);
      }
    }
    return out;
  }

  /** Returns the weighted residuals. */
  public double[] residuals(double[] theta) {
    return residuals(theta, new double[objective.rows()]);
  }

  /** Writes them, and returns the array written to. */
  public double[] residuals(double[] theta, double[] out) {
    for (int run = 0; run < runs.count(); run++) {
      Block block = runs.moveTo(0, run, theta);
      runs.place(block.linearization(NONE)[0], block, out);
    }
    return out;
  }

  /** Returns them in any order, on no more rows than hold all that a parameter acts on. */
  public double[] residualsAround(double[] theta, int parameter) {
    return runs.around(parameter)
        .mapToObj(run -> runs.moveTo(0, run, theta))
        .flatMapToDouble(block -> Arrays.stream(block.linearization(NONE)[0], 0, block.length()))
        .toArray();
  }

  /** Goes over all rows, with the derivatives by free and fixed parameters alike. */
  public void forEach(double[] theta, Slopes slopes) {
    int[] all = Indices.range(runs.evaluated.parameterCount());
    for (int run = 0; run < runs.count(); run++) {
      Block block = runs.moveTo(0, run, theta);
      slopes.accept(
          runs.parametersOf(run),
          block.linearization(all),
          block.length(),
          i -> runs.row(block.from() + i));
    }
  }

  /** Returns whole columns: the weighted derivatives by these parameters, then the residuals. */
  public double[][] linearization(double[] theta, int[] parameters) {
    checkDense(parameters.length, "A full Jacobian");
    double[][] all = new double[parameters.length + 1][objective.rows()];
    for (int run = 0; run < runs.count(); run++) {
      Parallel.checkCancelled();
      int[] acting = runs.acting(run, parameters);
      Block block = runs.moveTo(0, run, theta);
      double[][] part = block.linearization(runs.inBlock(run, parameters, acting));
      for (int k = 0; k <= acting.length; k++) {
        runs.place(part[k], block, all[k < acting.length ? acting[k] : parameters.length]);
      }
    }
    if (objective.execution().meter() != null) {
      objective.report(theta, Vectors.squares(all[parameters.length]));
    }
    return all;
  }
}
