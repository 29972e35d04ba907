package io.tacfit.core.internal.plugged;

import io.tacfit.core.InputException;
import io.tacfit.core.spi.Model;
import io.tacfit.core.text.Words;
import java.util.List;

/** A function of one predictor, none of whose parameters is known to be linear. */
public record PlainFunction(Model.Function function, List<String> nonlinear) implements Model {
  @Override
  public List<String> linear() {
    return List.of();
  }

  @Override
  public void evaluate(double[][] x, double[] b, double[][] columns) {
    if (x.length != 1) {
      throw new InputException("a function of x takes one predictor, not " + x.length);
    }
    try {
      for (int row = 0; row < columns[0].length; row++) {
        columns[0][row] = function.at(x[0][row], b);
      }
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new InputException(
          "the function reads beyond an array ("
              + e.getMessage()
              + "); name each of its parameters. Named now: "
              + Words.list(nonlinear),
          e);
    }
  }
}
