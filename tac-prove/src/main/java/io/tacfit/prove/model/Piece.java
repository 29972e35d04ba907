package io.tacfit.prove.model;

import io.tacfit.prove.arithmetic.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A part of the space of nonlinear parameters: a box, and in it the points at which some of the
 * model's inequalities come out in a given way.
 *
 * @param answers by the number of a question, whether the lesser side is truly less
 */
public record Piece(List<Range> sides, Map<Integer, Boolean> answers) {
  public static Piece of(List<Range> sides) {
    return new Piece(List.copyOf(sides), Map.of());
  }

  public Piece with(int side, Range range) {
    List<Range> changed = new ArrayList<>(sides);
    changed.set(side, range);
    return new Piece(List.copyOf(changed), answers);
  }

  public Piece answering(int question, boolean answer) {
    Map<Integer, Boolean> more = new HashMap<>(answers);
    more.put(question, answer);
    return new Piece(sides, Map.copyOf(more));
  }
}
