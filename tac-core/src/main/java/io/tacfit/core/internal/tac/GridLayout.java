package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.List;

/**
 * How a model's columns repeat over the grid. The columns that vary come in levels. Level 0 is the
 * target: the response less every term whose coefficient is not free. Each later level is one term.
 * Loops are nested by level, and a level loops over the parameters that it is the first to need.
 */
final class GridLayout {
  final Objective objective;
  final int nodes;

  /** Terms with a free coefficient that are the same at every node. */
  final int[] constantTerms;

  /** The term of each level from 1 on. */
  final int[] varyingTerms;

  /** The whole grid, in loop order. */
  final Subgrid whole;

  /** By level: the axes that it loops over. */
  final Subgrid[] introduced;

  /** By two levels, the second no later: the axes that their inner product depends on. */
  final Subgrid[][] pairs;

  /** Whether the target is the same at every node, in every slice. */
  final boolean hasConstantTarget;

  /** By level: whether its columns differ from slice to slice, if this is a slice's layout. */
  final boolean[] variesBySlice;

  GridLayout(Objective objective, int nodes) {
    this(objective, nodes, new int[0]);
  }

  private GridLayout(Objective objective, int nodes, int[] held) {
    this.objective = objective;
    this.nodes = nodes;
    List<Term> terms = objective.model().terms();
    int[] free = objective.freeNonlinear();
    int[] solved = objective.solvedTerms();
    constantTerms = Indices.filter(solved, t -> needs(free, terms.get(t)).length == 0);
    varyingTerms = Indices.without(solved, constantTerms);

    List<int[]> needs = new ArrayList<>();
    needs.add(Indices.filter(free, p -> belongsToTarget(p, solved)));
    for (int term : varyingTerms) {
      needs.add(needs(free, terms.get(term)));
    }
    hasConstantTarget = needs.get(0).length == 0;
    variesBySlice = new boolean[needs.size()];
    for (int level = 0; level < needs.size(); level++) {
      variesBySlice[level] = Indices.any(needs.get(level), p -> Indices.contains(held, p));
    }
    needs.replaceAll(axes -> Indices.without(axes, held));
    introduced = new Subgrid[needs.size()];
    pairs = new Subgrid[needs.size()][];
    int[] order = new int[0];
    for (int level = 0; level < introduced.length; level++) {
      int[] earlier = order;
      int[] own = needs.get(level);
      introduced[level] = new Subgrid(Indices.without(own, earlier), nodes);
      order = Indices.concat(order, introduced[level].axes);
      pairs[level] = new Subgrid[level + 1];
      for (int other = 0; other <= level; other++) {
        int[] both = Indices.concat(own, needs.get(other));
        pairs[level][other] =
            new Subgrid(Indices.filter(order, p -> Indices.contains(both, p)), nodes);
      }
    }
    whole = new Subgrid(order, nodes);
  }

  private static int[] needs(int[] free, Term term) {
    return Indices.filter(term.nonlinear(), p -> Indices.contains(free, p));
  }

  /** A parameter that no term uses goes with the target too, so that every axis has a level. */
  private boolean belongsToTarget(int parameter, int[] solved) {
    int[] users = objective.termsUsing(parameter);
    return users.length == 0 || Indices.any(users, t -> !Indices.contains(solved, t));
  }

  /** Returns the axes on which every varying column depends. */
  int[] commonAxes() {
    int[] common = whole.axes;
    for (int level = hasConstantTarget ? 1 : 0; level < levels(); level++) {
      int[] own = columns(level).axes;
      common = Indices.filter(common, p -> Indices.contains(own, p));
    }
    return common;
  }

  /** Returns the first level that loops over anything, or else the last. */
  int outermostLoop() {
    int level = 0;
    while (level < levels() - 1 && introduced[level].axes.length == 0) {
      level++;
    }
    return level;
  }

  /** Returns the layout of a slice of the grid, in which some axes are held. */
  GridLayout slice(int[] held) {
    return held.length == 0 ? this : new GridLayout(objective, nodes, held);
  }

  int levels() {
    return introduced.length;
  }

  /** Returns the axes that a level's column depends on. */
  Subgrid columns(int level) {
    return pairs[level][level];
  }

  double distinctColumns() {
    double count = 0;
    for (int level = 0; level < levels(); level++) {
      count += columns(level).size();
    }
    return count;
  }

  double innerProducts() {
    double count = 0;
    for (Subgrid[] row : pairs) {
      for (Subgrid pair : row) {
        count += pair.size();
      }
    }
    return count;
  }

  /** Returns the number by which ties are broken: the first parameter varies fastest. */
  long rank(int[] digits) {
    int[] free = objective.freeNonlinear();
    long rank = 0;
    for (int i = free.length - 1; i >= 0; i--) {
      rank = rank * nodes + digits[free[i]];
    }
    return rank;
  }
}
