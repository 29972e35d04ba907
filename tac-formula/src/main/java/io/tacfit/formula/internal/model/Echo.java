package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Calculus;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.formula.internal.graph.Node;
import java.util.function.DoubleUnaryOperator;

/**
 * The response's own column where it stands on the right side too.
 *
 * @param predictor which predictor it is there
 * @param left the left side as a function of it
 */
record Echo(int predictor, DoubleUnaryOperator left) {
  private static final int MOST_ROWS = 64;
  private static final double STEP = 1e-6;

  /**
   * See {@link io.tacfit.core.internal.model.Hints#grip}. It is the root mean square over some
   * rows.
   */
  double grip(Node right, double[] theta, Sample sample) {
    double[][] columns = sample.predictors();
    double step = STEP * Vectors.span(columns[predictor]);
    double squares = 0;
    int count = 0;
    for (int i = 0; i < sample.size(); i += 1 + sample.size() / MOST_ROWS) {
      double[][] row = sample.select(new int[] {i}).predictors();
      DoubleUnaryOperator model =
          value -> {
            row[predictor][0] = value;
            return right.evaluate(theta, row, 0);
          };
      double shown =
          1
              - Calculus.slope(model, columns[predictor][i], step)
                  / Calculus.slope(left, columns[predictor][i], step);
      squares += Double.isFinite(shown) ? shown * shown : 1;
      count++;
    }
    return count == 0 ? 1 : Math.sqrt(squares / count);
  }
}
