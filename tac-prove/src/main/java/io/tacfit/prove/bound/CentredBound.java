package io.tacfit.prove.bound;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Effort;
import io.tacfit.prove.model.EnclosedTerm;
import io.tacfit.prove.model.Relaxation;
import java.util.Arrays;
import java.util.List;

/**
 * The bound around the best coefficients at a box's centre, which follow the variables. What the
 * columns' slopes have in common then cancels, so it closes the boxes near an optimum. It needs
 * columns that stay independent over the box.
 */
public final class CentredBound {
  /** A column is free only if what is new in it is this many times its error. */
  private static final double CLEAR = 2;

  /** With this margin, and every coefficient free, knowing their signs would add little. */
  private static final double AMPLE_MARGIN = 0.5;

  private final Relaxation box;
  private final Effort effort;
  private final List<EnclosedColumn> columns;
  private final Enclosure[] references;
  private final Range[] changes;
  private final boolean[] pinned;
  private Orthogonal span = new Orthogonal();
  private int[] free = {};
  private boolean settles;

  public CentredBound(Relaxation box, Effort effort) {
    this.box = box;
    this.effort = effort;
    columns = box.terms().stream().map(EnclosedTerm::column).toList();
    references = new Enclosure[columns.size()];
    changes = new Range[columns.size()];
    pinned = new boolean[columns.size()];
    do {
      centre();
    } while (pinOne());
  }

  /** Returns whether the last bound was as good as any that knew the signs. */
  public boolean settles() {
    return settles;
  }

  /** Returns a number that the length of the residuals is not below. */
  public double bound(double goal) {
    double[][] mixtures = new double[free.length][];
    Arrays.setAll(
        mixtures,
        k ->
            Indices.scatter(
                span.coefficients(Vectors.with(new double[free.length], k, 1)),
                free,
                new double[columns.size()]));
    Frame frame = new Frame(references, changes, mixtures, span.vectors.toArray(double[][]::new));
    Certificate certificate = new Certificate(box.target(), columns, frame);
    effort.computed(
        2.0
            * (free.length + 2)
            * columns.size()
            * box.target().rows()
            * (3 + box.target().terms().length));
    if (!(certificate.margin() > 0)) {
      return 0;
    }
    settles =
        certificate.margin() > AMPLE_MARGIN
            && free.length == columns.size()
            && !Indices.any(
                free, j -> !box.terms().get(j).coefficient().contains(references[j].centre()));
    EnclosedColumn residuals = residuals();
    List<NearestPoint.Summand> summands = SignedBound.summands(residuals, columns, changes);
    double reach = Vectors.length(residuals.centre()) + Vectors.length(residuals.error());
    for (double[] term : residuals.terms()) {
      reach += Vectors.length(term);
    }
    for (double[] vector : span.vectors) {
      summands.add(NearestPoint.Summand.of(vector, 100 * reach));
    }
    return new NearestPoint(summands, effort).bound(certificate::bound, goal);
  }

  /** Sets the references of the columns that are not pinned. */
  private void centre() {
    span = new Orthogonal();
    free =
        Indices.where(
            columns.size(),
            j ->
                !pinned[j]
                    && span.add(
                        columns.get(j).centre().clone(),
                        CLEAR * Vectors.length(columns.get(j).error())));
    for (int j : Indices.where(columns.size(), k -> !pinned[k])) {
      references[j] = Enclosure.ZERO;
      changes[j] = Indices.contains(free, j) ? Range.ZERO : box.terms().get(j).coefficient();
    }
    double[] middle = span.coefficients(span.remove(residuals().centre()));
    for (int k = 0; k < free.length; k++) {
      references[free[k]] = Enclosure.of(Double.isFinite(middle[k]) ? middle[k] : 0);
    }
    double[][] moves = residuals().terms();
    Arrays.setAll(moves, symbol -> span.coefficients(span.remove(moves[symbol])));
    for (int k = 0; k < free.length; k++) {
      int own = k;
      Enclosure following =
          Enclosure.polynomial(
              box.target().symbols(),
              middle[k],
              Indices.tabulate(moves.length, s -> moves[s][own]));
      references[free[k]] = following.isBounded() ? following : Enclosure.ZERO;
    }
  }

  /** Holds a coefficient at the bound that its reference passes, if there is one. */
  private boolean pinOne() {
    for (int j : free) {
      EnclosedTerm term = box.terms().get(j);
      double value = references[j].centre() / term.unit().centre();
      if (term.unit().range().least() > 0
          && term.unit().isBounded()
          && Double.isFinite(value)
          && !term.bounds().contains(value)) {
        Range limit = Range.of(term.bounds().clamp(value));
        pinned[j] = true;
        references[j] = term.unit().times(Enclosure.of(limit));
        changes[j] =
            term.bounds()
                .minus(limit)
                .times(term.unit().range())
                .meet(term.coefficient().minus(references[j].range()));
        return true;
      }
    }
    return false;
  }

  /** Returns about the residuals at the references, in new arrays. */
  private EnclosedColumn residuals() {
    EnclosedColumn target = box.target();
    int rows = target.rows();
    double[] centre = target.centre().clone();
    double[] error = target.error().clone();
    double[][] terms = new double[target.terms().length][];
    Arrays.setAll(terms, k -> Arrays.copyOf(target.terms()[k], rows));
    for (int j = 0; j < columns.size(); j++) {
      EnclosedColumn column = columns.get(j);
      double coefficient = references[j].centre();
      if (!references[j].range().isZero()) {
        Kernels.SCALAR.axpy(-coefficient, column.centre(), centre, rows);
        Kernels.SCALAR.axpy(Math.abs(coefficient), column.error(), error, rows);
        for (int k = 0; k < terms.length; k++) {
          Kernels.SCALAR.axpy(-coefficient, column.terms()[k], terms[k], column.terms()[k].length);
          Kernels.SCALAR.axpy(-references[j].term(k), column.centre(), terms[k], rows);
        }
        effort.computed(2.0 * rows * (1 + terms.length));
      }
    }
    return new EnclosedColumn(target.symbols(), centre, terms, error);
  }
}
