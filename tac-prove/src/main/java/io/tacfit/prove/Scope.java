package io.tacfit.prove;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;
import io.tacfit.prove.model.Piece;
import java.util.Arrays;
import java.util.List;

/**
 * The fits that a proof speaks of.
 *
 * @param axes one for each free nonlinear parameter
 * @param cap how many times the data's length a term may be
 */
record Scope(List<Axis> axes, double cap) {
  /** Terms beyond this only cancel each other, as two decays do that meet to form another curve. */
  private static final double USUAL_CAP = 100;

  /** The cap leaves the fit's own terms at least this factor of room. */
  private static final double ROOM = 10;

  static Scope around(
      double[] fit, Objective objective, Region region, Expressions model, Encloser encloser) {
    Piece point =
        Piece.of(Arrays.stream(objective.freeNonlinear()).mapToObj(p -> Range.of(fit[p])).toList());
    double[] coefficients =
        model.products().stream().mapToDouble(term -> fit[term.coefficient()]).toArray();
    double needed = Math.min(ROOM * encloser.largestTerm(point, coefficients), 1e30);
    return new Scope(
        region.around(fit), Math.max(USUAL_CAP, Math.pow(10, Math.ceil(Math.log10(needed)))));
  }

  Piece whole() {
    return Piece.of(axes.stream().map(Axis::range).toList());
  }

  boolean covers(Scope other) {
    return cap >= other.cap
        && !Indices.any(
            axes.size(),
            k -> !axes.get(k).range().hull(other.axes.get(k).range()).equals(axes.get(k).range()));
  }
}
