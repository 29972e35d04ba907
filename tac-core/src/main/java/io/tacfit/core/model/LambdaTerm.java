package io.tacfit.core.model;

import io.tacfit.core.InputException;
import io.tacfit.core.spi.Model;
import io.tacfit.core.text.Words;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One term of a {@link LambdaModel}, as a model of one column. */
record LambdaTerm(
    List<String> linear,
    List<String> nonlinear,
    TermFunction function,
    List<TermFunction> derivatives)
    implements Model {
  LambdaTerm {
    if (!derivatives.isEmpty() && derivatives.size() != nonlinear.size()) {
      throw new InputException(
          Words.count(derivatives.size(), "derivative")
              + " given for a term with "
              + Words.count(nonlinear.size(), "nonlinear parameter"));
    }
    if (Set.copyOf(nonlinear).size() < nonlinear.size()) {
      throw new InputException("a term lists a parameter twice: " + String.join(", ", nonlinear));
    }
  }

  /** Each thread's row, so that a fitted curve can be evaluated without allocating. */
  private static final ThreadLocal<double @Nullable []> SPARE_ROW = new ThreadLocal<>();

  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    fill(function, x, b, columns[0]);
  }

  @Override
  public boolean hasDerivatives() {
    return !derivatives.isEmpty();
  }

  @Override
  public void differentiate(double[][] x, double[] b, double[][][] out) {
    for (int k = 0; k < b.length; k++) {
      fill(derivatives.get(k), x, b, out[0][k]);
    }
  }

  private static void fill(TermFunction lambda, double[][] x, double[] b, double[] out) {
    double[] spare = SPARE_ROW.get();
    double[] row = spare != null && spare.length == x.length ? spare : new double[x.length];
    // A lambda may itself evaluate another lambda's curve.
    SPARE_ROW.set(null);
    for (int i = 0; i < out.length; i++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = x[j][i];
      }
      out[i] = lambda.at(row, b);
    }
    SPARE_ROW.set(row);
  }
}
