package io.tacfit.prove;

import io.tacfit.core.Proof;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Piece;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The boxes that are open, lowest bound first, and a picture of all that there have been. */
final class Frontier {
  /** Beyond this many, a box's parts are drawn as one. */
  private static final int MOST_TILES = 3000;

  /**
   * An open box in its turn.
   *
   * @param tile the box of the picture that holds it
   * @param optional whether it may be left out of the region; those come last
   */
  record Entry(OpenBox box, long turn, int tile, boolean optional) {}

  private final PriorityQueue<Entry> waiting =
      new PriorityQueue<>(
          Comparator.comparing(Entry::optional)
              .thenComparingDouble(entry -> entry.box().bound())
              .thenComparingLong(Entry::turn));

  /** Those that are too narrow to be cut. */
  private final List<Entry> stuck = new ArrayList<>();

  private final List<List<Range>> tiles = new ArrayList<>();
  private final Scope scope;
  private long turns;

  Frontier(Scope scope, OpenBox whole) {
    this.scope = scope;
    tiles.add(whole.piece().sides());
    waiting.add(entry(whole, 0));
  }

  private Entry entry(OpenBox box, int tile) {
    return new Entry(box, turns++, tile, scope.isOptional(box.piece()));
  }

  /** Takes out the next boxes, and drops those whose bound has become high enough. */
  List<Entry> take(int most, double enough) {
    List<Entry> taken = new ArrayList<>();
    boolean optional = isOptional();
    while (taken.size() < most && !waiting.isEmpty() && isOptional() == optional) {
      Entry next = waiting.remove();
      if (next.box().bound() < enough) {
        taken.add(next);
      }
    }
    return taken;
  }

  /** Puts back a box that was not examined. */
  void restore(Entry entry) {
    waiting.add(entry);
  }

  /** Puts what is left of a box in its place. */
  void replace(Entry entry, List<OpenBox> parts) {
    if (parts.size() == 1) {
      stuck.add(entry(parts.get(0), entry.tile()));
    } else if (parts.size() == 2) {
      Piece first = parts.get(0).piece();
      boolean drawn =
          tiles.size() < MOST_TILES
              && first.answers().isEmpty()
              && tiles.get(entry.tile()).equals(entry.box().piece().sides());
      waiting.add(entry(parts.get(0), entry.tile()));
      waiting.add(entry(parts.get(1), drawn ? tiles.size() : entry.tile()));
      if (drawn) {
        tiles.set(entry.tile(), first.sides());
        tiles.add(parts.get(1).piece().sides());
      }
    }
  }

  /** Returns whether all that waits may be left out of the region. */
  boolean isOptional() {
    return waiting.isEmpty() || waiting.element().optional();
  }

  int size() {
    return waiting.size();
  }

  /** Returns all that could still hold a sum of squares below a level. */
  List<Entry> open(double enough) {
    return Stream.concat(waiting.stream(), stuck.stream())
        .filter(entry -> entry.box().bound() < enough)
        .toList();
  }

  List<Proof.Box> partition(List<Entry> open) {
    BitSet inDoubt = new BitSet();
    open.forEach(entry -> inDoubt.set(entry.tile()));
    return IntStream.range(0, tiles.size())
        .mapToObj(
            t -> new Proof.Box(tiles.get(t).stream().map(Outcome::side).toList(), !inDoubt.get(t)))
        .toList();
  }
}
