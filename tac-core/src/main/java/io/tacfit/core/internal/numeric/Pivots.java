package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import java.util.List;

/**
 * Linear equations {@code row · x = 0}, each solved for one unknown, its pivot, in terms of those
 * that stay independent. An equation that follows from earlier ones has no pivot.
 */
public final class Pivots {
  /** What is left of a sum, as a share of its parts, when they cancel but for rounding. */
  private static final double CANCELLED = 1e-12;

  private final int unknowns;

  /** By equation: its pivot, or -1. */
  private final int[] pivots;

  /** By equation: its coefficients with 1 for its pivot, then how the given ones combine to it. */
  private final double[][] reduced;

  private final int[] independent;

  /** Takes how strongly each unknown acts; the weakest is made to follow, which loses least. */
  public Pivots(List<double[]> rows, double[] strengths) {
    unknowns = strengths.length;
    pivots = new int[rows.size()];
    reduced = new double[pivots.length][];
    for (int i = 0; i < pivots.length; i++) {
      reduced[i] = Arrays.copyOf(rows.get(i), unknowns + pivots.length);
      reduced[i][unknowns + i] = 1;
    }
    for (int i = 0; i < pivots.length; i++) {
      pivots[i] = weakest(reduced[i], strengths);
      if (pivots[i] >= 0) {
        eliminate(i);
      }
    }
    independent = Indices.where(unknowns, j -> !Indices.contains(pivots, j));
  }

  private static int weakest(double[] row, double[] strengths) {
    int best = -1;
    for (int j = 0; j < strengths.length; j++) {
      if (row[j] != 0
          && (best < 0
              || Math.abs(row[j]) * strengths[best] >= Math.abs(row[best]) * strengths[j])) {
        best = j;
      }
    }
    return best;
  }

  private void eliminate(int equation) {
    double[] own = reduced[equation];
    double lead = own[pivots[equation]];
    Arrays.setAll(own, j -> own[j] / lead);
    for (int i = 0; i < reduced.length; i++) {
      double multiple = i == equation ? 0 : reduced[i][pivots[equation]];
      for (int j = 0; j < own.length && multiple != 0; j++) {
        double left = reduced[i][j] - multiple * own[j];
        reduced[i][j] = Math.abs(left) <= CANCELLED * Math.abs(reduced[i][j]) ? 0 : left;
      }
    }
  }

  /** Returns the unknowns that are no pivot. Do not modify. */
  public int[] independent() {
    return independent;
  }

  /** Returns all unknowns, given the independent ones. */
  public double[] expand(double[] some) {
    double[] x = new double[unknowns];
    for (int k = 0; k < some.length; k++) {
      x[independent[k]] = some[k];
      for (int i = 0; i < pivots.length; i++) {
        if (pivots[i] >= 0) {
          x[pivots[i]] -= reduced[i][independent[k]] * some[k];
        }
      }
    }
    return x;
  }

  /** Returns the least-squares problem for a change of the independent unknowns from a point. */
  public Triangle reduce(Triangle whole, double[] from) {
    Triangle rest = new Triangle(independent.length);
    double[] row = new double[independent.length + 1];
    for (int r = 0; r <= unknowns; r++) {
      for (int k = 0; k < independent.length; k++) {
        double sum = whole.get(r, independent[k]);
        double parts = Math.abs(sum);
        for (int i = 0; i < pivots.length; i++) {
          double part = pivots[i] < 0 ? 0 : reduced[i][independent[k]] * whole.get(r, pivots[i]);
          sum -= part;
          parts += Math.abs(part);
        }
        row[k] = Math.abs(sum) <= CANCELLED * parts ? 0 : sum;
      }
      row[independent.length] = whole.misfit(r, from);
      rest.addRow(row);
    }
    return rest;
  }

  /** Returns the multiples of the given equations that add up to a vector in their span. */
  double[] multipliers(double[] vector) {
    double[] multiples = new double[pivots.length];
    for (int i = 0; i < pivots.length; i++) {
      for (int k = 0; k < pivots.length && pivots[i] >= 0; k++) {
        multiples[k] += vector[pivots[i]] * reduced[i][unknowns + k];
      }
    }
    return multiples;
  }
}
