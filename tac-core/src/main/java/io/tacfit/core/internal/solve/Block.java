package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Meter;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An objective's residuals and derivatives on one block of rows at a time. Blocks are short enough
 * to stay in cache. It belongs to one thread.
 */
public final class Block {
  /** Up to this many rows are one block, so that values carry over from call to call. */
  public static final int WHOLE = 2048;

  /** The rows in a block of longer data: a few dozen such columns fit in the cache. */
  private static final int PART = 512;

  private final Objective objective;
  private final Term[] terms;
  private final Evaluator evaluator;
  private final Kernels kernels;
  private final int capacity;
  private final int[] slotOf;
  private final @Nullable Meter meter;
  private double @Nullable [] counted;

  private double[][] columns = new double[0][];
  private double[] theta = new double[0];
  private int loaded = -1;
  private int from;
  private int length;

  Block(Objective objective, Kernels kernels) {
    this.objective = objective;
    this.kernels = kernels;
    terms = objective.model().terms().toArray(new Term[0]);
    capacity = capacity(objective);

    evaluator =
        Evaluator.of(objective, new Workspace(capacity, kernels, objective.execution().threads()));
    meter = objective.execution().meter();
    slotOf = new int[objective.parameterCount()];
  }

  /** Returns the number of rows in every block but the last. */
  public static int capacity(Objective objective) {
    return objective.rows() <= WHOLE || !objective.traits().hasIndependentRows()
        ? Math.max(1, objective.rows())
        : PART;
  }

  public static int count(Objective objective) {
    return (objective.rows() + capacity(objective) - 1) / capacity(objective);
  }

  public Kernels kernels() {
    return kernels;
  }

  int from() {
    return from;
  }

  int length() {
    return length;
  }

  /** Moves to the block with this number, and to a point. */
  public void moveTo(int block, double[] point) {
    int start = block * capacity;
    moveTo(start, Math.min(capacity, objective.rows() - start), start, point);
  }

  /** Moves to some rows, whose inputs are those of as many rows from another on, and to a point. */
  void moveTo(int start, int rows, int sameInputs, double[] point) {
    theta = point;
    counted = start == from ? counted : null;
    from = start;
    if (sameInputs != loaded) {
      loaded = sameInputs;
      length = rows;
      evaluator.load(objective.inputs(), loaded, length);
    }

    evaluator.set(theta);
    if (meter != null) {
      double[] nonlinear = Indices.gather(theta, objective.freeNonlinear());
      meter.countModel(Arrays.equals(nonlinear, counted) ? 0 : length);
      counted = nonlinear;
    }
  }

  /** Returns a term's function, unweighted and read-only. */
  public double[] function(int term) {
    return evaluator.column(term);
  }

  /** Writes it weighted, and returns the array written to. */
  public double[] weighted(int term, double[] out) {
    System.arraycopy(evaluator.column(term), 0, out, 0, length);
    weigh(out);
    return out;
  }

  /** Writes the weighted residuals at the point last moved to. */
  public void residuals(double[] out) {
    System.arraycopy(objective.sample().response(), from, out, 0, length);
    addTerms(-1, out);
    weigh(out);
  }

  /** Adds a multiple of the model's unweighted value. A term with coefficient zero is not read. */
  public void addTerms(double factor, double[] out) {
    for (int t = 0; t < terms.length; t++) {
      double multiplier = terms[t].multiplier(theta);
      if (multiplier != 0) {
        kernels.axpy(factor * multiplier, evaluator.column(t), out, length);
      }
    }
  }

  /**
   * Returns the weighted derivatives by these parameters, followed by the weighted residuals. The
   * caller may overwrite the arrays, which the next call reuses.
   */
  public double[][] linearization(int[] parameters) {
    if (meter != null && Indices.any(parameters, p -> !objective.isLinear(p))) {
      meter.countJacobian(length);
    }
    return columnsAt(parameters);
  }

  private double[][] columnsAt(int[] parameters) {
    int count = parameters.length;
    if (columns.length <= count) {
      int known = columns.length;
      columns = Arrays.copyOf(columns, count + 1);
      for (int j = known; j <= count; j++) {
        columns[j] = new double[capacity];
      }
    }
    Arrays.fill(slotOf, -1);
    for (int j = 0; j < count; j++) {
      slotOf[parameters[j]] = j;
      if (!objective.isLinear(parameters[j])) {
        Arrays.fill(columns[j], 0, length, 0);
      }
    }
    for (int t = 0; t < terms.length; t++) {
      differentiate(t);
    }
    for (int j = 0; j < count; j++) {
      weigh(columns[j]);
    }
    residuals(columns[count]);
    return columns;
  }

  /** Returns R for the linearization, or null where the model is not finite. */
  @Nullable Triangle factor(int[] parameters) {
    Triangle r = new Triangle(parameters.length);
    return GramSchmidt.factorUnscaled(linearization(parameters), length, r, kernels)
            || GramSchmidt.factor(columnsAt(parameters), length, r, kernels)
            || factorWithoutPoles(parameters, r)
        ? r
        : null;
  }

  /** A row with an infinite slope, as sqrt has at 0, gives no direction; the other rows do. */
  private boolean factorWithoutPoles(int[] parameters, Triangle r) {
    if (!Indices.any(parameters, p -> !objective.isLinear(p))) {
      return false;
    }
    double[][] slopes = columnsAt(parameters);
    for (int j = 0; j < parameters.length; j++) {
      for (int i = 0; i < length && !objective.isLinear(parameters[j]); i++) {
        slopes[j][i] = Math.abs(slopes[j][i]) < 1e299 ? slopes[j][i] : 0;
      }
    }
    return GramSchmidt.factor(slopes, length, r, kernels);
  }

  private void differentiate(int t) {
    Term term = terms[t];
    if (term.coefficient() != Term.NONE && slotOf[term.coefficient()] >= 0) {
      System.arraycopy(evaluator.column(t), 0, columns[slotOf[term.coefficient()]], 0, length);
    }
    double multiplier = term.multiplier(theta);
    int[] nonlinear = term.nonlinear();
    for (int k = 0; k < nonlinear.length && multiplier != 0; k++) {
      if (slotOf[nonlinear[k]] >= 0) {
        kernels.axpy(multiplier, evaluator.derivative(t, k), columns[slotOf[nonlinear[k]]], length);
      }
    }
  }

  /** Returns the weighted length of the error that cancellation within the terms may cause. */
  double rounding(int[] cancellingTerms) {
    double sum = 0;
    for (int t : cancellingTerms) {
      double multiplier = terms[t].multiplier(theta);
      if (multiplier != 0) {
        double[] bound = evaluator.rounding(t);

        double squares = 0;
        for (int i = 0; i < length; i++) {
          double error = multiplier * bound[i] * objective.sample().rootWeight(from + i);
          // Where the slope is infinite, a first-order bound says nothing.
          squares += Double.isFinite(error) ? error * error : 0;
        }
        sum += Math.sqrt(squares);
      }
    }
    return sum;
  }

  public void weigh(double[] column) {
    objective.sample().weigh(column, from, length);
  }
}
