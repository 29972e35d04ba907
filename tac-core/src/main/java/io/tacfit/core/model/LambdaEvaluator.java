package io.tacfit.core.model;

import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Model;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.List;

/** Calls the lambdas row by row, and takes central differences where no derivative was given. */
final class LambdaEvaluator implements Evaluator {
  /** A step that changes a column by this share balances truncation against rounding. */
  private static final double IDEAL_CHANGE = 1e-5;

  private final Model model;
  private final List<LambdaTerm> lambdas;
  private final int[][] argumentsOf;
  private final double[][] arguments;
  private final double[][] columns;
  private final boolean[] current;
  private final double[] above;
  private final double[] below;
  private double[][] inputs = new double[0][];
  private int from;
  private int length;

  LambdaEvaluator(Model model, List<LambdaTerm> lambdas, int capacity) {
    this.model = model;
    this.lambdas = lambdas;
    argumentsOf = new int[lambdas.size()][];
    Arrays.setAll(
        argumentsOf,
        t -> lambdas.get(t).nonlinear().stream().mapToInt(model.parameters()::indexOf).toArray());
    arguments = new double[lambdas.size()][0];
    columns = new double[lambdas.size()][capacity];
    current = new boolean[lambdas.size()];
    above = new double[capacity];
    below = new double[capacity];
  }

  @Override
  public void load(double[][] newInputs, int newFrom, int newLength) {
    inputs = newInputs;
    from = newFrom;
    length = newLength;
    Arrays.fill(current, false);
  }

  @Override
  public void set(double[] theta) {
    for (int term = 0; term < arguments.length; term++) {
      double[] values = Indices.gather(theta, argumentsOf[term]);
      current[term] &= Arrays.equals(values, arguments[term]);
      arguments[term] = values;
    }
  }

  @Override
  public double[] column(int term) {
    if (!current[term]) {
      evaluate(lambdas.get(term).function(), arguments[term], columns[term]);
      current[term] = true;
    }
    return columns[term];
  }

  @Override
  public double[] derivative(int term, int position) {
    LambdaTerm lambda = lambdas.get(term);
    String name = model.parameters().get(model.terms().get(term).nonlinear()[position]);
    int argument = lambda.nonlinear().indexOf(name);
    if (lambda.derivatives().isEmpty()) {
      differentiate(term, argument);
    } else {
      evaluate(lambda.derivatives().get(argument), arguments[term], above);
    }
    return above;
  }

  /**
   * A parameter's size says little about a good step: a peak at 1.7e9 may be 10 wide, and a shift
   * may be 1e-17. So the step is adjusted until the column changes by a suitable share.
   */
  private void differentiate(int term, int argument) {
    double[] centre = column(term);
    double[] b = arguments[term].clone();
    double value = b[argument];
    double step = IDEAL_CHANGE * (value == 0 ? 1 : Math.abs(value));
    double width = 0;
    boolean hasShrunk = false;
    for (int attempt = 0; attempt < 6; attempt++) {
      b[argument] = value + step;
      evaluate(lambdas.get(term).function(), b, above);
      b[argument] = value - step;
      evaluate(lambdas.get(term).function(), b, below);
      width = (value + step) - (value - step);
      double size = 0;
      double slope = 0;
      double bend = 0;
      for (int i = 0; i < length; i++) {
        size = Math.max(size, Math.abs(centre[i]));
        slope = Math.max(slope, Math.abs(above[i] - below[i]));
        bend = Math.max(bend, Math.abs(above[i] - 2 * centre[i] + below[i]));
      }
      boolean bent = !(bend <= 1e-4 * slope + 1e-14 * size);
      if (bent && step > 1e3 * Math.ulp(value)) {
        step /= 100;
        hasShrunk = true;
      } else if (!hasShrunk && slope < 1e-3 * IDEAL_CHANGE * size) {
        step *= 1000;
      } else {
        break;
      }
    }
    for (int i = 0; i < length; i++) {
      above[i] = (above[i] - below[i]) / width;
    }
  }

  private void evaluate(TermFunction function, double[] b, double[] out) {
    double[] x = new double[inputs.length];
    for (int i = 0; i < length; i++) {
      for (int j = 0; j < x.length; j++) {
        x[j] = inputs[j][from + i];
      }
      out[i] = function.at(x, b);
    }
  }
}
