package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Irregularity;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Bisection;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Machine;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Finds where a formula breaks between neighbouring rows. A pole shows as a divisor that changes
 * sign, and is confirmed by the curve's size there, since a zero above it may cancel it. Immutable.
 */
final class Breaks {
  /** Points looked at in all; a divisor may cross zero twice in one wide gap. */
  private static final int POINTS = 128;

  /** More rows than this are looked at in strides. */
  private static final int MOST_ROWS = 4096;

  /**
   * The curve is read so many halvings of a step from a zero; closer, rounding would pass for a
   * pole.
   */
  private static final int[] APPROACH = {8, 14, 20};

  /**
   * At a pole, even a logarithm's, each of those steps changes it by this share of the data, and by
   * no less than the last.
   */
  private static final double VISIBLE = 0.02;

  private static final double UNABATED = 0.9;

  private final Node root;
  private final List<Predictor> predictors;

  /** What is infinite at its zeros, and what must not be negative or beyond 1. */
  private final List<Node> divisors = new ArrayList<>();

  private final List<Node> partial = new ArrayList<>();
  private final Program program;

  Breaks(Graph graph, Node root, List<Predictor> predictors) {
    this.root = root;
    this.predictors = predictors;
    for (Node node : Node.partsOf(List.of(root))) {
      if (node.isScalar() || node.op() == Op.DATA) {
        continue;
      }
      switch (node.op()) {
        case DIVIDE -> addDivisor(node.second());
        case TAN -> addDivisor(graph.apply(Op.COS, node.first()));
        case GAMMA -> addDivisor(graph.divide(graph.one, node));
        case POWER -> {
          double exponent = node.second().constant();
          if (!(exponent >= 0)
              && (exponent == Math.rint(exponent) || node.first().op() == Op.ABS)) {
            addDivisor(node.first());
          }
          if (exponent != Math.rint(exponent)
              && (!node.second().isScalar() || mayDip(node.first()))) {
            partial.add(node);
          }
        }
        case SQRT, LOG, LOG2, LOG10, LOG1P, ASIN, ACOS -> {
          if (node.first().isPositive()
              && (node.op() == Op.LOG || node.op() == Op.LOG2 || node.op() == Op.LOG10)) {
            addDivisor(node.first());
          }
          if (mayDip(node.first())) {
            partial.add(node);
          }
        }
        default -> {}
      }
    }
    program = new Program(graph, Stream.concat(divisors.stream(), partial.stream()).toList());
  }

  private void addDivisor(Node node) {
    switch (node.op()) {
      case MULTIPLY -> node.arguments().forEach(this::addDivisor);
      case DIVIDE, NEGATE, ABS, SQRT, POWER -> addDivisor(node.first());
      default -> {
        if (!node.isScalar() && !node.isPositive() && !divisors.contains(node)) {
          divisors.add(node);
        }
      }
    }
  }

  /**
   * A function of one appearance of the data, by steps that each keep or reverse order, has no dip.
   */
  private static boolean mayDip(Node node) {
    List<Node> varying =
        node.arguments().stream().filter(argument -> !argument.isScalar()).toList();
    return switch (node.op()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, EXP, LOG, LOG2, LOG10, SQRT ->
          varying.size() > 1 || varying.stream().anyMatch(Breaks::mayDip);
      default -> !varying.isEmpty();
    };
  }

  Optional<Irregularity> find(double[] theta, Sample sample) {
    if (divisors.isEmpty() && partial.isEmpty()) {
      return Optional.empty();
    }
    double[][] columns = Arrays.copyOf(sample.predictors(), predictors.size());
    // Labels, and columns that only switch between two values, have nothing in between.
    int[] smooth =
        Indices.where(
            columns.length, j -> predictors.get(j).label() == null && hasThreeValues(columns[j]));
    for (int along : smooth) {
      Optional<Irregularity> found = along(along, columns, theta, sample);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static boolean hasThreeValues(double[] values) {
    double second = Double.NaN;
    for (double value : values) {
      if (value != values[0] && value != second) {
        if (!Double.isNaN(second)) {
          return true;
        }
        second = value;
      }
    }
    return false;
  }

  /**
   * Walks from each row to the next along one predictor, among the rows that agree on all others.
   */
  private Optional<Irregularity> along(
      int along, double[][] columns, double[] theta, Sample sample) {
    int[] order = Indices.order(columns[along]);
    for (int j = 0; j < columns.length; j++) {
      int[] before = order;
      order =
          j == along
              ? order
              : Arrays.stream(Indices.order(Indices.gather(columns[j], before)))
                  .map(i -> before[i])
                  .toArray();
    }
    int[] rows = order;
    int stride = 1 + rows.length / MOST_ROWS;
    int[] gaps =
        Indices.where(
            rows.length - 1,
            i ->
                i % stride == 0
                    && areNeighbours(
                        columns, along, rows[i], rows[Math.min(rows.length - 1, i + stride)]));
    int each = 1 + Math.max(2, POINTS / Math.max(1, gaps.length));
    double[][] path = new double[columns.length][gaps.length * each];
    for (int j = 0; j < columns.length; j++) {
      for (int gap = 0; gap < gaps.length; gap++) {
        double from = columns[j][rows[gaps[gap]]];
        double to = columns[j][rows[Math.min(rows.length - 1, gaps[gap] + stride)]];
        for (int k = 0; k < each; k++) {
          path[j][gap * each + k] = k == each - 1 ? to : from + (to - from) * k / (each - 1);
        }
      }
    }
    return gaps.length == 0 ? Optional.empty() : onPath(path, along, each, theta, sample);
  }

  private static boolean areNeighbours(double[][] columns, int along, int first, int second) {
    for (int j = 0; j < columns.length; j++) {
      if ((columns[j][first] == columns[j][second]) == (j == along)) {
        return false;
      }
    }
    return true;
  }

  private Optional<Irregularity> onPath(
      double[][] path, int along, int each, double[] theta, Sample sample) {
    int points = path[0].length;
    Machine machine = new Machine(program, Workspace.plain(points));
    machine.load(program.inputs(path), 0, points);
    machine.set(theta);
    for (int output = 0; output < divisors.size(); output++) {
      double[] values = machine.output(output);
      for (int i = 1; i < points; i++) {
        boolean within = i % each != 0;
        boolean crosses =
            Math.signum(values[i - 1]) * Math.signum(values[i]) < 0
                || (values[i] == 0 && values[i - 1] != 0 && (i + 1) % each != 0);
        double[][] row =
            within && crosses ? zeroOf(divisors.get(output), path, along, i, theta) : null;
        if (row != null
            && blowsUp(row, along, path[along][i] - path[along][i - 1], theta, sample)) {
          return Optional.of(at(true, along, row[along][0]));
        }
      }
    }
    for (int output = divisors.size(); output < divisors.size() + partial.size(); output++) {
      double[] values = machine.output(output);
      for (int i = 0; i < points; i++) {
        if (Double.isNaN(values[i])
            && i % each != 0
            && (i + 1) % each != 0
            && Double.isNaN(root.evaluate(theta, path, i))) {
          return Optional.of(at(false, along, path[along][i]));
        }
      }
    }
    return Optional.empty();
  }

  private boolean blowsUp(double[][] zero, int along, double step, double[] theta, Sample sample) {
    double[][] row = zero.clone();
    double[] values =
        Indices.tabulate(
            APPROACH.length,
            k -> {
              row[along] = new double[] {zero[along][0] - Math.scalb(step, -APPROACH[k])};
              return root.evaluate(theta, row, 0);
            });
    DoubleSummaryStatistics data = Arrays.stream(sample.response()).summaryStatistics();
    double first = values[1] - values[0];
    return Math.abs(first) > VISIBLE * (data.getMax() - data.getMin())
        && (values[2] - values[1]) / first > UNABATED;
  }

  /** Returns a row just short of where a divisor is zero, between a point and the one before. */
  private static double[][] zeroOf(
      Node divisor, double[][] path, int along, int point, double[] theta) {
    double[][] row =
        Arrays.stream(path)
            .map(column -> new double[] {column[point - 1]})
            .toArray(double[][]::new);
    double sign = Math.signum(divisor.evaluate(theta, row, 0));
    DoubleUnaryOperator signed =
        value -> {
          row[along][0] = value;
          return sign * divisor.evaluate(theta, row, 0);
        };
    int halvings = 2 * APPROACH[APPROACH.length - 1];
    row[along][0] =
        Bisection.lastPositive(signed, path[along][point - 1], path[along][point], halvings);
    return row;
  }

  private Irregularity at(boolean pole, int along, double value) {
    return new Irregularity(pole, predictors.get(along).describe() + " = " + Words.number(value));
  }
}
