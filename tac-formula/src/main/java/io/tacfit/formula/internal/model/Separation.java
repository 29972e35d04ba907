package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Term;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An expression as a sum of terms, each a linear parameter times a function.
 *
 * @param root the expression
 * @param terms one for each linear parameter in order, then one for the rest unless that is zero
 * @param functions each term's function
 * @param nonlinearCount the number of other parameters that the expression uses
 */
record Separation(Node root, List<Term> terms, List<Node> functions, int nonlinearCount) {
  static Separation of(Graph graph, Node root, BitSet barred) {
    BitSet linear = Linearity.of(root, barred);
    List<Term> terms = new ArrayList<>();
    List<Node> functions = new ArrayList<>();
    for (int p = linear.nextSetBit(0); p >= 0; p = linear.nextSetBit(p + 1)) {
      Node function = Linearity.coefficientOf(graph, root, p);
      functions.add(function);
      terms.add(new Term(p, function.parameterList()));
    }
    Node offset = Linearity.offset(graph, root, linear);
    if (offset != graph.zero) {
      functions.add(offset);
      terms.add(new Term(Term.NONE, offset.parameterList()));
    }
    int nonlinear = root.parameterList().length - linear.cardinality();
    return new Separation(root, List.copyOf(terms), List.copyOf(functions), nonlinear);
  }
}
