package io.tacfit.formula.internal.graph;

import io.tacfit.core.internal.model.Workspace;
import io.tacfit.formula.FormulaFunction;
import java.util.List;

/** A function that came from outside, with what its calls have cost. */
public final class Supplied {
  /** Each thread's arguments, so that a fitted curve can be evaluated without allocating. */
  private final ThreadLocal<double[]> arguments;

  private final FormulaFunction function;
  private final Workspace.RowCost cost = new Workspace.RowCost();

  public Supplied(FormulaFunction function) {
    this.function = function;
    arguments = ThreadLocal.withInitial(() -> new double[function.arity()]);
  }

  public int arity() {
    return function.arity();
  }

  String name() {
    return function.name();
  }

  double at(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return Double.NaN;
      }
    }
    return function.body().at(values);
  }

  double at(List<Node> operands, double[] theta, double[][] predictors, int row) {
    fill(operands, 0, theta, predictors, row);
    return at(arguments.get());
  }

  /** Operands may call this same function, so none is stored before the last has been computed. */
  private void fill(
      List<Node> operands, int position, double[] theta, double[][] predictors, int row) {
    if (position < operands.size()) {
      double value = operands.get(position).evaluate(theta, predictors, row);
      fill(operands, position + 1, theta, predictors, row);
      arguments.get()[position] = value;
    }
  }

  void apply(double[][] columns, double[] out, int rows, Workspace workspace) {
    workspace.shareRows(
        rows,
        cost,
        (from, to) -> {
          double[] values = new double[columns.length];
          for (int row = from; row < to; row++) {
            for (int j = 0; j < values.length; j++) {
              values[j] = columns[j][row];
            }
            out[row] = at(values);
          }
        });
  }
}
