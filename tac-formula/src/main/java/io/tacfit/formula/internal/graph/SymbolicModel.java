package io.tacfit.formula.internal.graph;

import java.util.List;

/** A separable model whose terms are expressions that can be read, not only computed. */
public interface SymbolicModel {
  Graph graph();

  /** Returns each term's function, without its coefficient. */
  List<Node> functions();
}
