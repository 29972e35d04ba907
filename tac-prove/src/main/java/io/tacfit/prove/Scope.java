package io.tacfit.prove;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;
import io.tacfit.prove.model.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fits that a proof speaks of.
 *
 * @param axes one for each free nonlinear parameter
 * @param cap how many times the data's length a term may be
 * @param exchanges ways for the sides to trade places that leave the scope and its fits as they are
 */
record Scope(List<Axis> axes, double cap, List<int[]> exchanges) {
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
    List<Axis> axes = region.around(fit);
    return new Scope(
        axes,
        Math.max(USUAL_CAP, Math.pow(10, Math.ceil(Math.log10(needed)))),
        region.exchangesOf(axes));
  }

  /**
   * Returns whether a piece only repeats fits that lie elsewhere. Of all that are the same but for
   * exchanges, take the first in dictionary order: no exchange lowers the first side that it moves.
   */
  boolean isRepeat(Piece piece) {
    for (int[] exchange : exchanges) {
      int first = Indices.where(exchange.length, k -> exchange[k] != k)[0];
      if (piece.sides().get(first).low() > piece.sides().get(exchange[first]).high()) {
        return true;
      }
    }
    return false;
  }

  Piece whole() {
    return Piece.of(axes.stream().map(Axis::range).toList());
  }

  /** Returns whether a piece lies so near zero, on some side, that it may be left out. */
  boolean isOptional(Piece piece) {
    return Indices.any(axes.size(), k -> isOptional(piece, k));
  }

  private boolean isOptional(Piece piece, int side) {
    return axes.get(side).isOptional(piece.sides().get(side));
  }

  /**
   * Returns the sizes to leave out of the region, by parameter, so that it holds none of some
   * pieces.
   */
  Map<String, Double> leastSizes(List<String> names, List<Piece> optional) {
    BitSet sides = new BitSet();
    List<Piece> left = new ArrayList<>(optional);
    while (!left.isEmpty()) {
      double[] missed =
          Indices.tabulate(
              axes.size(), k -> left.stream().filter(piece -> !isOptional(piece, k)).count());
      int side = Indices.order(missed)[0];
      sides.set(side);
      left.removeIf(piece -> isOptional(piece, side));
    }
    // Only one order of like terms was examined, so what one of them leaves out, all do.
    for (int pass = 0; pass < exchanges.size(); pass++) {
      exchanges.forEach(
          exchange -> Arrays.stream(sides.stream().toArray()).forEach(k -> sides.set(exchange[k])));
    }
    Map<String, Double> sizes = new LinkedHashMap<>();
    sides.stream().forEach(k -> sizes.put(names.get(k), axes.get(k).small()));
    return Collections.unmodifiableMap(sizes);
  }

  boolean covers(Scope other) {
    return cap >= other.cap
        && !Indices.any(axes.size(), k -> !axes.get(k).covers(other.axes.get(k)));
  }
}
