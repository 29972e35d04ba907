package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.numeric.Equations;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.formula.internal.axes.Inversion;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** New parameters that stand for expressions of a formula's own, and the way back from them. */
final class Substitutions {
  private final Graph graph;
  private final int firstNew;
  private final List<Node> expressions = new ArrayList<>();

  Substitutions(Graph graph, int firstNew) {
    this.graph = graph;
    this.firstNew = firstNew;
  }

  boolean isEmpty() {
    return expressions.isEmpty();
  }

  /** Returns a new parameter for an expression. */
  Node add(Node expression) {
    expressions.add(expression);
    return graph.parameter(firstNew + expressions.size() - 1);
  }

  /** Returns the parameter for an expression, which is new only the first time. */
  Node of(Node expression) {
    return expressions.contains(expression)
        ? graph.parameter(firstNew + expressions.indexOf(expression))
        : add(expression);
  }

  /**
   * Solves for each of the formula's parameters that is NaN: one at a time where it can, and then
   * together.
   */
  double[] back(double[] solution) {
    double[] theta =
        Arrays.copyOf(solution, Math.max(solution.length, firstNew + expressions.size()));
    for (int pass = 0; pass < expressions.size(); pass++) {
      for (int i = 0; i < expressions.size(); i++) {
        int[] unknown = unknownIn(i, theta);
        if (unknown.length == 1) {
          theta[unknown[0]] =
              Inversion.solve(expressions.get(i), unknown[0], theta[firstNew + i], theta);
        }
      }
    }
    for (int i = 0; i < expressions.size(); i++) {
      solveTogether(unknownIn(i, theta), theta);
    }
    return theta;
  }

  private int[] unknownIn(int expression, double[] theta) {
    return Indices.filter(expressions.get(expression).parameterList(), p -> Double.isNaN(theta[p]));
  }

  /** As for a height and a share from the two amplitudes that they make. */
  private void solveTogether(int[] unknown, double[] theta) {
    int[] usable =
        Indices.where(
            expressions.size(),
            i ->
                unknownIn(i, theta).length > 0
                    && !Indices.any(unknownIn(i, theta), p -> !Indices.contains(unknown, p)));
    if (unknown.length < 2
        || usable.length < unknown.length
        || Indices.any(usable, i -> expressions.get(i).isOpaque())) {
      return;
    }
    List<ToDoubleFunction<double[]>> misses = new ArrayList<>();
    for (int i : usable) {
      misses.add(point -> expressions.get(i).evaluate(point) - point[firstNew + i]);
    }
    double[] start = theta.clone();
    double size =
        Arrays.stream(usable).mapToDouble(i -> Math.abs(theta[firstNew + i])).max().orElseThrow();
    // The first to appear is usually the amplitude, and the others shares or phases.
    for (int j = 0; j < unknown.length; j++) {
      start[unknown[j]] = j == 0 ? size : 0.5;
    }
    double[] solved = Equations.solve(misses, start, unknown, Indices.gather(start, unknown));
    for (int p : unknown) {
      theta[p] = solved == null ? Double.NaN : solved[p];
    }
  }
}
