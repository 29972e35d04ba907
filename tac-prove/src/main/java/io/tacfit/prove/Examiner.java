package io.tacfit.prove;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.bound.CentredBound;
import io.tacfit.prove.bound.SignedBound;
import io.tacfit.prove.model.Effort;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Piece;
import io.tacfit.prove.model.Relaxation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Examines boxes: it rules one out or divides it, and looks for a better fit in it. One thread's.
 */
final class Examiner {
  /**
   * What became of a box.
   *
   * @param parts those of it that are still open
   * @param better a better fit than the best that was known
   */
  record Finding(List<OpenBox> parts, @Nullable Point better, double effort) {}

  /** The patterns of so many signs fill a long. Further coefficients are given no sign. */
  private static final int MOST_SIGNED = 6;

  /** With more open questions than this, narrowing the box settles them sooner. */
  private static final int FEW_QUESTIONS = 2;

  /** Each cut makes a side this much less attractive, so that none is passed over for ever. */
  private static final double WEARINESS = 0.7;

  /** Once so many patterns have gained nothing, the rest are left to the box's halves. */
  private static final int ENOUGH_FAILURES = 2;

  /** What a side is taken to gain if the model has no value at its middle. */
  private static final double EDGE_GAIN = 0.3;

  /** More sides than this are cut in turn, since trying each would cost more than the box did. */
  private static final int MOST_TRIED = 8;

  private final Objective objective;
  private final Encloser encloser;
  private final Scope scope;

  private final Projection projection;
  private final int[] signed;

  Examiner(Objective objective, Encloser encloser, Scope scope) {
    this.objective = objective;
    this.encloser = encloser;
    this.scope = scope;

    projection = new Projection(objective);
    int[] varying = encloser.varyingTerms();
    signed = Arrays.copyOf(varying, Math.min(varying.length, MOST_SIGNED));
  }

  OpenBox whole() {
    return new OpenBox(
        scope.whole(),
        -1L >>> (Long.SIZE - (1 << signed.length)),
        encloser.pureError(),
        new int[scope.axes().size()]);
  }

  Finding examine(OpenBox box, Incumbent best) {
    Effort effort = new Effort();
    List<Range> sides = box.piece().sides();

    Optional<Relaxation> relaxation =
        scope.isRepeat(box.piece())
            ? Optional.empty()
            : encloser.over(box.piece(), scope.cap(), effort);
    OpenBox left =
        relaxation.isEmpty() ? null : bounded(box, relaxation.get(), best.enough(), effort);
    if (left == null) {
      return new Finding(List.of(), null, effort.spent());
    }
    double[] centre = objective.origin();
    for (int k = 0; k < sides.size(); k++) {
      centre[objective.freeNonlinear()[k]] = scope.axes().get(k).middle(sides.get(k));
    }
    Point better = best.beatenFrom(centre, projection);
    return new Finding(divided(left, relaxation.get(), effort), better, effort.spent());
  }

  /** Returns what is left of a box once all is ruled out whose sum of squares is high enough. */
  private @Nullable OpenBox bounded(
      OpenBox box, Relaxation relaxation, double enough, Effort effort) {
    if (relaxation.target().rows() == 0) {
      return box;
    }
    double goal = Math.sqrt(Math.max(0, enough - encloser.pureError())) * (1 + 1e-12);
    CentredBound centred = new CentredBound(relaxation, effort);
    double bound = ssr(centred.bound(goal));
    long patterns = box.patterns();
    if (bound < enough && !centred.settles() && !relaxation.terms().isEmpty()) {
      double least = Double.POSITIVE_INFINITY;
      int failures = 0;
      for (long rest = patterns; rest != 0; rest &= rest - 1) {
        if (failures >= ENOUGH_FAILURES && least <= box.bound()) {
          break;
        }
        int pattern = Long.numberOfTrailingZeros(rest);
        double own = ssr(SignedBound.of(relaxation, signed, pattern, goal, effort));
        patterns &= own >= enough ? ~(1L << pattern) : -1L;
        least = Math.min(least, own);
        failures += own < enough ? 1 : 0;
      }
      bound = Math.max(bound, least);
    }
    return bound >= enough
        ? null
        : new OpenBox(box.piece(), patterns, Math.max(bound, box.bound()), box.cuts());
  }

  private double ssr(double length) {
    return Range.of(length).squared().plus(Range.of(encloser.pureError())).low();
  }

  /** Returns a box's parts; or itself, if it is too narrow to be cut. */
  private List<OpenBox> divided(OpenBox box, Relaxation relaxation, Effort effort) {
    Piece piece = box.piece();
    List<Integer> questions = relaxation.undecided();
    if (!questions.isEmpty() && questions.size() <= FEW_QUESTIONS) {
      return Stream.of(true, false)
          .map(
              answer ->
                  new OpenBox(
                      piece.answering(questions.get(0), answer),
                      box.patterns(),
                      box.bound(),
                      box.cuts()))
          .toList();
    }
    int side = sideToCut(box, relaxation.telling(), effort);
    if (side < 0) {
      return List.of(box);
    }
    Range whole = piece.sides().get(side);
    double cut = scope.axes().get(side).cut(whole);
    int[] cuts = box.cuts().clone();
    cuts[side]++;
    return Stream.of(new Range(whole.low(), cut), new Range(cut, whole.high()))
        .map(half -> new OpenBox(piece.with(side, half), box.patterns(), box.bound(), cuts))
        .toList();
  }

  /** Returns the side without whose width the enclosures would be tightest. */
  private int sideToCut(OpenBox box, int[] rows, Effort effort) {
    Piece piece = box.piece();
    int[] wide =
        Indices.where(
            piece.sides().size(),
            k -> {
              Range side = piece.sides().get(k);
              double cut = scope.axes().get(k).cut(side);
              return side.low() < cut && cut < side.high();
            });
    if (wide.length < 2 || wide.length > MOST_TRIED) {
      return Arrays.stream(wide)
          .boxed()
          .min(Comparator.comparingInt(k -> box.cuts()[k]))
          .orElse(-1);
    }
    double now = encloser.looseness(piece, rows, effort);
    double[] merits =
        Indices.tabulate(
            wide.length,
            i -> {
              int k = wide[i];
              Range point = Range.of(scope.axes().get(k).middle(piece.sides().get(k)));
              double left = encloser.looseness(piece.with(k, point), rows, effort);
              double gain = Double.isNaN(left) ? EDGE_GAIN : now > left ? 1 - left / now : 0;
              return -Math.log(gain + 0.02) - box.cuts()[k] * Math.log(WEARINESS);
            });
    return wide[Indices.order(merits)[0]];
  }
}
