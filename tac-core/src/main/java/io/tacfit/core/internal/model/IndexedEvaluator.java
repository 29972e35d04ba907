package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.List;

/** Runs the pooled model on each cell's rows of a block, and masks the result by level. */
final class IndexedEvaluator implements Evaluator {
  private final IndexedModel model;
  private final List<Term> pooledTerms;
  private final Evaluator pooled;

  /** By pooled term: its function, derivatives and rounding, on the rows in cell order. */
  private final double[][][] values;

  private final double[] masked;
  private double[][] sortedInputs = new double[0][];
  private int[] order = new int[0];
  private int[] runStarts = new int[0];
  private double[] theta = new double[0];
  private boolean hasFunctions;
  private boolean hasDerivatives;

  IndexedEvaluator(IndexedModel model, Workspace workspace) {
    int capacity = workspace.capacity();
    this.model = model;
    pooledTerms = model.pooled().terms();
    pooled = model.pooled().evaluator(workspace);
    values = new double[pooledTerms.size()][][];
    Arrays.setAll(values, t -> new double[2 + pooledTerms.get(t).nonlinear().length][capacity]);
    masked = new double[capacity];
  }

  @Override
  public void load(double[][] inputs, int from, int length) {
    order = Indices.order(Arrays.copyOfRange(inputs[inputs.length - 1], from, from + length));
    sortedInputs = new double[inputs.length][length];
    for (int j = 0; j < inputs.length; j++) {
      for (int i = 0; i < length; i++) {
        sortedInputs[j][i] = inputs[j][from + order[i]];
      }
    }
    double[] cells = sortedInputs[inputs.length - 1];
    runStarts = Indices.where(length + 1, i -> i == 0 || i == length || cells[i] != cells[i - 1]);
    hasFunctions = false;
    hasDerivatives = false;
  }

  @Override
  public void set(double[] point) {
    theta = point.clone();
    hasFunctions = false;
    hasDerivatives = false;
  }

  @Override
  public double[] column(int term) {
    if (!hasFunctions) {
      evaluate(false);
    }
    return mask(term, 0, Term.NONE);
  }

  @Override
  public double[] derivative(int term, int position) {
    if (!hasDerivatives) {
      evaluate(true);
    }
    int parameter = model.terms().get(term).nonlinear()[position];
    int[] pooledNonlinear = pooledTerms.get(model.pooledTerm(term)).nonlinear();
    return mask(
        term,
        1 + Arrays.binarySearch(pooledNonlinear, model.pooledParameter(parameter)),
        parameter);
  }

  @Override
  public double[] rounding(int term) {
    if (!hasFunctions) {
      evaluate(false);
    }
    return mask(term, values[model.pooledTerm(term)].length - 1, Term.NONE);
  }

  private void evaluate(boolean withDerivatives) {
    for (int run = 0; run + 1 < runStarts.length; run++) {
      int start = runStarts[run];
      int length = runStarts[run + 1] - start;
      pooled.load(sortedInputs, start, length);
      pooled.set(Indices.gather(theta, parametersOfRun(run)));
      for (int term = 0; term < values.length; term++) {
        System.arraycopy(pooled.column(term), 0, values[term][0], start, length);
        int last = values[term].length - 1;
        if (model.pooled().traits().cancelling().test(term)) {
          System.arraycopy(pooled.rounding(term), 0, values[term][last], start, length);
        }
        for (int k = 1;
            withDerivatives && model.pooled().traits().derived().test(term) && k < last;
            k++) {
          System.arraycopy(pooled.derivative(term, k - 1), 0, values[term][k], start, length);
        }
      }
    }
    hasFunctions = true;
    hasDerivatives = withDerivatives;
  }

  /** Returns values on the rows where the term's coefficient and a parameter apply, else zero. */
  private double[] mask(int term, int which, int parameter) {
    double[] source = values[model.pooledTerm(term)][which];
    int coefficient = model.terms().get(term).coefficient();
    Arrays.fill(masked, 0, order.length, 0);
    for (int run = 0; run + 1 < runStarts.length; run++) {
      if (applies(coefficient, run) && applies(parameter, run)) {
        for (int i = runStarts[run]; i < runStarts[run + 1]; i++) {
          masked[order[i]] = source[i];
        }
      }
    }
    return masked;
  }

  private boolean applies(int parameter, int run) {
    return parameter == Term.NONE
        || parametersOfRun(run)[model.pooledParameter(parameter)] == parameter;
  }

  private int[] parametersOfRun(int run) {
    return model.parametersOf((int) sortedInputs[sortedInputs.length - 1][runStarts[run]]);
  }
}
