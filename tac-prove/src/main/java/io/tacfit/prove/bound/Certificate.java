package io.tacfit.prove.bound;

import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks a lower bound on the length of the residuals over a box. This class and the arithmetic are
 * all that a bound rests on: whatever they are given may be chosen by any means, and a poor choice
 * only gives a low bound.
 *
 * <p>Write each coefficient as a reference plus a change. The residuals are then v = r - Fδ - Σ cψ,
 * where r are those at the references. The changes δ of the free columns F may be anything, and the
 * change c of each other column lies in a range. For any vector λ,
 *
 * <pre>  λ·v = λ·r - (F'λ)·δ - Σ c λ·ψ.</pre>
 *
 * <p>With no free columns that is all, since λ·v is at most |λ||v|. Otherwise let Q have a vector
 * for each, with Q'F within η &lt; 1 of the identity. Multiplying v by Q' shows that (1 - η)|δ| is
 * at most |Q'v| + |Q'r| + Σ |c||Q'ψ|. So with κ = |F'λ|/(1 - η),
 *
 * <pre>  λ·v + κ|Q'v| ≥ λ·r - κ|Q'r| - Σ (c λ·ψ + κ|c||Q'ψ|),</pre>
 *
 * <p>and the left side is at most |v| times √(1 + κ²) times the norm of the matrix [λ Q].
 */
final class Certificate {
  private final EnclosedColumn target;
  private final List<EnclosedColumn> columns;
  private final Frame frame;
  private final Range margin;
  private final Range residualInSpan;
  private final Range[] columnsInSpan;

  Certificate(EnclosedColumn target, List<EnclosedColumn> columns, Frame frame) {
    this.target = target;
    this.columns = columns;
    this.frame = frame;
    Range offIdentity = Range.ZERO;
    Range residual = Range.ZERO;
    columnsInSpan = new Range[columns.size()];
    Arrays.fill(columnsInSpan, Range.ZERO);
    for (int i = 0; i < frame.vectors().length; i++) {
      Enclosure[] along = along(frame.vectors()[i]);
      for (int k = 0; k < frame.vectors().length; k++) {
        offIdentity = offIdentity.plus(free(along, k).minus(Range.of(i == k ? 1 : 0)).squared());
      }
      residual = residual.plus(residual(frame.vectors()[i], along).squared());
      for (int j = 0; j < along.length; j++) {
        columnsInSpan[j] = columnsInSpan[j].plus(along[j].range().squared());
      }
    }
    margin = Range.ONE.minus(offIdentity.sqrt());
    residualInSpan = residual.sqrt();
    Arrays.setAll(columnsInSpan, j -> columnsInSpan[j].sqrt());
  }

  /** Returns at most 1 - η. Unless that is positive, every bound is zero. */
  double margin() {
    return margin.low();
  }

  /** Returns a number that the length of the residuals is not below. */
  double bound(double[] direction) {
    Enclosure[] along = along(direction);
    Range freeLeak = Range.ZERO;
    for (int k = 0; k < frame.vectors().length; k++) {
      freeLeak = freeLeak.plus(free(along, k).squared());
    }
    Range kappa = freeLeak.sqrt().over(margin);
    Range sum = residual(direction, along).minus(kappa.times(residualInSpan));
    for (int j = 0; j < along.length; j++) {
      Range change = frame.changes()[j];
      Range spill = Range.within(kappa.times(columnsInSpan[j]).high());
      sum = sum.minus(change.times(along[j].range().plus(spill)));
    }
    Range stretch = Range.ONE.plus(kappa.squared()).times(Range.of(squaredNorm(direction))).sqrt();
    return margin.low() > 0 && !sum.isEmpty() && sum.low() > 0
        ? sum.over(Range.of(stretch.high())).low()
        : 0;
  }

  private Enclosure[] along(double[] vector) {
    Enclosure[] along = new Enclosure[columns.size()];
    Arrays.setAll(along, j -> columns.get(j).along(vector));
    return along;
  }

  /** Returns a vector's product with r, given its products with the columns. */
  private Range residual(double[] vector, Enclosure[] along) {
    Enclosure sum = target.along(vector);
    for (int j = 0; j < along.length; j++) {
      sum = sum.minus(frame.references()[j].times(along[j]));
    }
    return sum.range();
  }

  /** Returns its product with a column of F. */
  private Range free(Enclosure[] along, int k) {
    Enclosure sum = Enclosure.ZERO;
    for (int j = 0; j < along.length; j++) {
      double share = frame.mixtures()[k][j];
      sum = share == 0 ? sum : sum.plus(along[j].times(Enclosure.of(share)));
    }
    return sum.range();
  }

  /** No eigenvalue of a matrix of products is above the greatest sum of a row's absolute values. */
  private double squaredNorm(double[] direction) {
    List<double[]> vectors = new ArrayList<>(Arrays.asList(frame.vectors()));
    vectors.add(direction);
    double greatest = 0;
    for (double[] vector : vectors) {
      EnclosedColumn exact = EnclosedColumn.of(vector);
      Range sum = Range.ZERO;
      for (double[] other : vectors) {
        sum = sum.plus(exact.along(other).range().abs());
      }
      greatest = Math.max(greatest, sum.high());
    }
    return greatest;
  }
}
