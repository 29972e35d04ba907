package io.tacfit.core.internal.plugged;

import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls each part of a sum once for a point, and only when one of its columns is asked for. */
final class PluggedEvaluator implements Evaluator {
  private final PluggedModel model;
  private final Workspace workspace;

  /** By term: what its part last gave. */
  private final List<Results> results = new ArrayList<>();

  private final double[] gathered;
  private double[][] x = new double[0][];
  private int rows;

  /** Where each loaded row stands among all rows, if the model takes those at once. */
  private int @Nullable [] positions;

  private final class Results {
    final Part part;
    double[] b = new double[0];
    double[][] values = new double[0][];
    double[][][] derivatives = new double[0][][];
    boolean hasValues;
    boolean hasDerivatives;

    Results(Part part) {
      this.part = part;
    }

    void forget() {
      hasValues = false;
      hasDerivatives = false;
    }

    double[][] values() {
      if (!hasValues) {
        values =
            values.length > 0 && values[0].length == rows ? values : new double[part.columns][rows];
        share(
            part.costOfValues,
            (from, to) -> {
              double[][] out = to - from == rows ? values : new double[part.columns][to - from];
              part.model.evaluate(slice(from, to), b, out);
              paste(out, values, from);
            });
        hasValues = true;
      }
      return values;
    }

    double[][][] derivatives() {
      if (!hasDerivatives) {
        derivatives = new double[part.columns][b.length][rows];
        share(
            part.costOfDerivatives,
            (from, to) -> {
              double[][][] out =
                  to - from == rows ? derivatives : new double[part.columns][b.length][to - from];
              part.model.differentiate(slice(from, to), b, out);
              for (int column = 0; column < out.length; column++) {
                paste(out[column], derivatives[column], from);
              }
            });
        hasDerivatives = true;
      }
      return derivatives;
    }
  }

  PluggedEvaluator(PluggedModel model, Workspace workspace) {
    this.model = model;
    this.workspace = workspace;
    for (Part part : model.parts) {
      results.addAll(Collections.nCopies(part.columns, new Results(part)));
    }
    gathered = new double[model.allRows == null ? 0 : workspace.capacity()];
  }

  @Override
  public void load(double[][] inputs, int from, int length) {
    if (model.allRows == null) {
      x = new double[inputs.length][];
      Arrays.setAll(x, j -> Arrays.copyOfRange(inputs[j], from, from + length));
      rows = length;
      results.forEach(Results::forget);
    } else {
      x = model.read(model.allRows);
      rows = model.allRows.size();
      positions =
          Arrays.stream(inputs[inputs.length - 1], from, from + length)
              .mapToInt(row -> (int) row)
              .toArray();
    }
  }

  @Override
  public void set(double[] theta) {
    for (Part part : model.parts) {
      Results own = results.get(part.firstTerm);
      double[] b = Indices.gather(theta, part.arguments);
      if (!Arrays.equals(b, own.b)) {
        own.b = b;
        own.forget();
      }
    }
  }

  @Override
  public double[] column(int term) {
    Results own = results.get(term);
    return loaded(own.values()[term - own.part.firstTerm]);
  }

  @Override
  public double[] derivative(int term, int position) {
    Results own = results.get(term);
    int parameter = model.terms().get(term).nonlinear()[position];
    int argument = Indices.where(own.b.length, k -> own.part.arguments[k] == parameter)[0];
    return loaded(own.derivatives()[term - own.part.firstTerm][argument]);
  }

  @Override
  public double[] rounding(int term) {
    double[] column = column(term);
    double epsilons = model.simulation == null ? 1 : model.simulation.accuracy() / Math.ulp(1.0);
    return Indices.tabulate(column.length, row -> epsilons * column[row]);
  }

  private double[] loaded(double[] column) {
    if (positions == null) {
      return column;
    }
    for (int i = 0; i < positions.length; i++) {
      gathered[i] = column[positions[i]];
    }
    return gathered;
  }

  private void share(Workspace.RowCost cost, Workspace.RowTask task) {
    if (model.allRows == null && !model.traits().runsForward()) {
      workspace.shareRows(rows, cost, task);
    } else {
      workspace.lendThreads(rows, task);
    }
  }

  private double[][] slice(int from, int to) {
    return to - from == rows
        ? x
        : Arrays.stream(x)
            .map(column -> Arrays.copyOfRange(column, from, to))
            .toArray(double[][]::new);
  }

  private static void paste(double[][] part, double[][] whole, int at) {
    for (int j = 0; part != whole && j < part.length; j++) {
      System.arraycopy(part[j], 0, whole[j], at, part[j].length);
    }
  }
}
