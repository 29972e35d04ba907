package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.List;

/** The parameters that shift angles alike on every row, and so may live on a circle. Immutable. */
final class Periods {
  /** A phase is left alone within so many turns, so that a fit stays near the user's start. */
  private static final double NEARBY_TURNS = 20;

  /** By parameter: how fast it turns each angle that it is in; empty if it is no such shift. */
  private final List<List<Node>> slopes = new ArrayList<>();

  private final List<List<Node>> angles = new ArrayList<>();

  Periods(Graph graph, List<Node> functions, int parameters) {
    List<Node> all =
        Node.partsOf(functions).stream()
            .filter(node -> node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.TAN)
            .map(Node::first)
            .toList();
    for (int p = 0; p < parameters; p++) {
      int parameter = p;
      List<Node> own = all.stream().filter(angle -> angle.uses(parameter)).toList();
      List<Node> rates = own.stream().map(new Derivatives(graph, graph.parameter(p))::of).toList();
      boolean shifts = rates.stream().allMatch(rate -> rate.isScalar() && !rate.uses(parameter));
      angles.add(shifts ? own : List.of());
      slopes.add(shifts ? rates : List.of());
    }
  }

  /** Returns the change that turns a parameter's slowest angle once; NaN if it is no shift. */
  double period(int parameter, double[] theta) {
    return slopes.get(parameter).isEmpty()
        ? Double.NaN
        : 2
            * Math.PI
            / Math.abs(slopes.get(parameter).get(slowest(parameter, theta)).evaluate(theta));
  }

  private int slowest(int parameter, double[] theta) {
    List<Node> own = slopes.get(parameter);
    int slowest = 0;
    for (int i = 1; i < own.size(); i++) {
      slowest =
          Math.abs(own.get(i).evaluate(theta)) < Math.abs(own.get(slowest).evaluate(theta))
              ? i
              : slowest;
    }
    return slowest;
  }

  /**
   * Returns a parameter's principal value. A phase goes within half a turn of zero. An epoch goes
   * by the middle row, where it is best determined, unless the data are themselves near zero.
   */
  double principal(int parameter, double[] theta, Sample sample) {
    double period = period(parameter, theta);
    if (!Double.isFinite(period)) {
      return theta[parameter];
    }
    Node slope = slopes.get(parameter).get(slowest(parameter, theta));
    Node angle = angles.get(parameter).get(slowest(parameter, theta));
    double middle =
        theta[parameter]
            - angle.evaluate(theta, sample.predictors(), sample.size() / 2) / slope.evaluate(theta);
    double centre = slope.hasParameters() && Math.abs(middle) > NEARBY_TURNS * period ? middle : 0;
    return centre + Math.IEEEremainder(theta[parameter] - centre, period);
  }

  /**
   * Returns a point with the shifts that have run far away at their principal values; itself if
   * none has.
   */
  double[] unwound(double[] theta, Sample sample) {
    double[] unwound = theta;
    for (int p = 0; p < slopes.size(); p++) {
      double principal =
          slopes.get(p).isEmpty() || sample.size() == 0 ? theta[p] : principal(p, theta, sample);
      if (Math.abs(theta[p] - principal) > NEARBY_TURNS * period(p, theta) + Math.abs(principal)) {
        unwound = unwound.clone();
        unwound[p] = principal;
      }
    }
    return unwound;
  }
}
