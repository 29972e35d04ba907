package io.tacfit.formula.internal.dynamics;

import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.List;

/**
 * Differential equations and what is seen of them, as expressions of one graph. Its first predictor
 * is the time. The curve is the sum of each linear parameter times its column, plus the last column
 * if there is one more.
 *
 * @param parameters the names, by the graph's numbers
 * @param states each a parameter of the graph beyond those
 * @param rates by state
 * @param initialValues by state; they use neither states nor the time
 * @param start the time of those
 * @param linear the numbers of the parameters that only scale or offset what is seen
 * @param nonlinear the numbers of the others
 * @param columns functions of the states and the other parameters
 * @param seen each response's expression
 * @param indicators by response: the predictor that is 1 on its rows, or the constant 1
 */
public record Dynamics(
    Graph graph,
    List<String> parameters,
    List<Node> states,
    List<Node> rates,
    List<Node> initialValues,
    double start,
    List<Integer> linear,
    List<Integer> nonlinear,
    List<Node> columns,
    List<Node> seen,
    List<Node> indicators) {

  public Node time() {
    return graph.data(0);
  }

  public boolean usesStates(Node expression) {
    return states.stream().anyMatch(state -> expression.uses(state.index()));
  }

  /** Returns a value for every parameter, given those of the nonlinear ones. */
  public double[] point(double[] b) {
    double[] theta = new double[parameters.size()];
    for (int j = 0; j < b.length; j++) {
      theta[nonlinear.get(j)] = b[j];
    }
    return theta;
  }

  /** Returns whether a row of the predictors is one of a response's. */
  public boolean isOf(int response, double[][] x, int row) {
    Node indicator = indicators.get(response);
    return indicator.op() != Op.DATA || x[indicator.index()][row] == 1;
  }
}
