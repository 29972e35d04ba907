package io.tacfit.prove.model;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.arithmetic.Scaled;
import io.tacfit.prove.arithmetic.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Encloses a problem over pieces of its space. Immutable and thread-safe. */
public final class Encloser {
  /** No shape is multiplied by more, so one that is far smaller than its reciprocal is nothing. */
  private static final Range COEFFICIENTS = Range.within(1e300);

  /** Beyond this logarithm a term overflows, and then there is no fit. */
  private static final double OVERFLOW = 710;

  /** A row that a term could move by so many times the data's length is free to take any value. */
  private static final double UNKNOWN = 1e8;

  private static final int TELLING_ROWS = 3;

  private record Compiled(Step factor, Step shape, Range bounds) {}

  private final Symbols symbols;
  private final PooledRows rows;
  private final Scaled[] weights;
  private final double length;
  private final Step offset;
  private final List<Compiled> terms = new ArrayList<>();
  private final int steps;

  public Encloser(Expressions model, Objective objective) {
    symbols = new Symbols(objective.freeNonlinear().length);
    rows = PooledRows.of(objective.sample());
    weights = Arrays.stream(rows.rootWeights()).map(Scaled::of).toArray(Scaled[]::new);
    length = objective.sample().squares() > 0 ? Math.sqrt(objective.sample().squares()) : 1;
    Steps compiler = new Steps(objective.freeNonlinear(), rows);
    offset = compiler.of(model.offset());
    for (Expressions.Product product : model.products()) {
      Bounds bounds = objective.bounds(product.coefficient());
      terms.add(
          new Compiled(
              compiler.of(product.factor()),
              compiler.of(product.shape()),
              new Range(bounds.lower(), bounds.upper())));
    }
    steps = compiler.count();
  }

  /** Refuses a model that it could not enclose. */
  public static void check(Expressions model, Objective objective) {
    Steps.check(model);
    if (objective.free().length > Symbols.MOST_VARIABLES) {
      throw Expressions.refusal("more than " + Symbols.MOST_VARIABLES + " parameters");
    }
  }

  /**
   * Returns the part of the sum of squares that no relaxation shows, since no curve can remove it.
   */
  public double pureError() {
    return rows.pureError();
  }

  /** Returns the terms whose shapes depend on parameters. */
  public int[] varyingTerms() {
    return Indices.where(terms.size(), j -> terms.get(j).shape().known().length == 0);
  }

  /** The weighted values of the offset and then of each shape, and their sizes' logarithms. */
  private final class Values {
    final Evaluation evaluation;
    final Scaled[][] byTerm;
    final double[][] logSizes;
    boolean isEmpty;

    Values(Piece piece, int[] some, boolean withSizes, Effort effort) {
      evaluation = new Evaluation(symbols, steps, piece);
      byTerm = new Scaled[1 + terms.size()][some.length];
      logSizes = new double[byTerm.length][some.length];
      for (int i = 0; i < some.length && !isEmpty; i++) {
        for (int j = 0; j < byTerm.length; j++) {
          Step step = j == 0 ? offset : terms.get(j - 1).shape();
          byTerm[j][i] = evaluation.of(step, some[i]).times(weights[some[i]]);
          isEmpty |= byTerm[j][i].isEmpty() || evaluation.contradicted;
          if (withSizes) {
            logSizes[j][i] = evaluation.leastLogSize(step, some[i]) + weights[some[i]].leastLog();
          }
        }
      }
      effort.enclosed(evaluation.operations + 3L * byTerm.length * some.length, symbols.count());
    }

    Scaled factor(int term) {
      return evaluation.of(terms.get(term).factor(), 0);
    }

    /** Returns what the shape may be multiplied by. */
    Range multipliers(int term) {
      return terms
          .get(term)
          .bounds()
          .meet(COEFFICIENTS)
          .times(factor(term).range())
          .meet(COEFFICIENTS);
    }

    Shape shape(int term) {
      double most = multipliers(term).magnitude();
      return Shape.of(symbols, byTerm[1 + term], Math.log(length) - Math.log(most));
    }

    /** Returns a little less than the logarithm of a term's least size, over the data's length. */
    double logSize(int j) {
      double top = Arrays.stream(logSizes[j]).max().orElseThrow();
      double squares = Arrays.stream(logSizes[j]).map(log -> Math.exp(2 * (log - top))).sum();
      double log = Double.isFinite(top) ? top + Math.log(squares) / 2 - Math.log(length) : top;
      return Math.min(log * (1 - 1e-9), log * (1 + 1e-9)) - 1e-6;
    }
  }

  /** Returns how many times the data's length the largest term is at a point. */
  public double largestTerm(Piece point, double[] coefficients) {
    Values values = new Values(point, Indices.range(rows.size()), true, new Effort());
    double largest = values.isEmpty ? 0 : values.logSize(0);
    for (int j = 0; j < terms.size() && !values.isEmpty; j++) {
      double log =
          values.logSize(1 + j) + values.factor(j).leastLog() + Math.log(Math.abs(coefficients[j]));
      largest = log > largest ? log : largest;
    }
    return Math.exp(largest);
  }

  /**
   * Returns the problem over a piece; nothing if no fit there has a value, and terms within a cap.
   */
  public Optional<Relaxation> over(Piece piece, double cap, Effort effort) {
    Values values = new Values(piece, Indices.range(rows.size()), true, effort);
    if (values.isEmpty || values.logSize(0) > Math.log(cap)) {
      return Optional.empty();
    }
    Enclosure[][] columns = new Enclosure[1 + terms.size()][rows.size()];
    Arrays.setAll(columns[0], row -> rows.targets()[row].minus(values.byTerm[0][row].plain()));
    Range[] coefficients = new Range[columns.length];
    Enclosure[] units = new Enclosure[columns.length];
    coefficients[0] = Range.ONE;
    for (int j = 1; j < columns.length; j++) {
      Scaled factor = values.factor(j - 1);
      Shape shape = values.shape(j - 1);
      columns[j] = shape.rows();
      units[j] = factor.shifted(shape.logFactor());
      Range byParts = Scaled.exp(shape.logFactor().minus(Enclosure.of(values.logSize(j)))).range();
      Range byWhole = Range.of(length * (1 + 1e-6)).over(Range.of(shape.leastLength()));
      coefficients[j] =
          values
              .multipliers(j - 1)
              .times(Scaled.exp(shape.logFactor()).range())
              .meet(Range.within(cap).times(byParts))
              .meet(Range.within(cap).times(byWhole));
      if (coefficients[j].isEmpty() || overflows(values.byTerm[j], factor)) {
        return Optional.empty();
      }
    }
    int[] usable =
        Indices.where(
            rows.size(),
            row ->
                !Indices.any(
                    columns.length,
                    j ->
                        !columns[j][row].isBounded()
                            || (!columns[j][row].range().isZero()
                                && !(columns[j][row].range().magnitude()
                                        * coefficients[j].magnitude()
                                    < UNKNOWN * cap * length))));
    List<EnclosedTerm> enclosed = new ArrayList<>();
    for (int j = 1; j < columns.length; j++) {
      enclosed.add(
          new EnclosedTerm(
              EnclosedColumn.of(symbols, columns[j], usable),
              coefficients[j],
              units[j],
              terms.get(j - 1).bounds()));
    }
    return Optional.of(
        new Relaxation(
            EnclosedColumn.of(symbols, columns[0], usable),
            enclosed,
            List.copyOf(values.evaluation.undecided),
            telling(columns)));
  }

  private boolean overflows(Scaled[] weighted, Scaled factor) {
    double log = factor.leastLog();
    return Indices.any(
        weighted.length,
        row ->
            !(weighted[row].exponent().range().low() < 0)
                && weighted[row].leastLog() + log - weights[row].greatestLog() > OVERFLOW);
  }

  private int[] telling(Enclosure[][] columns) {
    BitSet chosen = new BitSet();
    int[] all = Indices.range(rows.size());
    for (int j = 0; j < columns.length; j++) {
      Enclosure[] column = columns[j];
      if ((j == 0 ? offset : terms.get(j - 1).shape()).known().length == 0) {
        double[] errors =
            Indices.tabulate(all.length, row -> -Math.min(column[row].error(), 1e300));
        double[] sizes = Indices.tabulate(all.length, row -> -column[row].range().least());
        Arrays.stream(Indices.least(all, errors, TELLING_ROWS)).forEach(chosen::set);
        Arrays.stream(Indices.least(all, sizes, 1)).forEach(chosen::set);
      }
    }
    for (int i = 0; i < TELLING_ROWS; i++) {
      chosen.set(i * (all.length - 1) / (TELLING_ROWS - 1));
    }
    return chosen.stream().toArray();
  }

  /**
   * Returns a rough measure of how loosely some rows are enclosed over a piece; NaN if they have no
   * value.
   */
  public double looseness(Piece piece, int[] some, Effort effort) {
    Values values = new Values(piece, some, false, effort);
    if (values.isEmpty) {
      return Double.NaN;
    }
    Enclosure[] offsets =
        Arrays.stream(values.byTerm[0]).map(Scaled::plain).toArray(Enclosure[]::new);
    double sum = looseness(offsets, length * Math.sqrt((double) some.length / rows.size()));
    for (int j : varyingTerms()) {
      Shape shape = values.shape(j);
      sum += looseness(shape.rows(), Math.max(shape.leastLength(), 1e-3));
    }
    return sum;
  }

  private static double looseness(Enclosure[] column, double scale) {
    double sum = 0;
    for (Enclosure row : column) {
      sum +=
          Math.log1p(
              Math.min(1e6, (row.error() + 0.05 * row.quadratic() + 0.001 * row.linear()) / scale));
    }
    return sum;
  }
}
