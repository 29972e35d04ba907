package io.tacfit.ode;

import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some functions of the states, with their total derivatives by the parameters if those are wanted.
 * Values and derivatives are laid out as the states and their sensitivities are: first the values,
 * and then the same again for each parameter. Immutable.
 */
final class StateFunction {
  private final int states;
  private final int count;
  private final int parameters;
  private final int[] varyingPredictors;
  private final Tape tape;

  /**
   * For each derivative that is not zero: its function, its state or parameter, and its register.
   */
  private final int[] byState;

  private final int[] byParameter;

  /**
   * Compiles functions.
   *
   * @param varyingPredictors those that change from one point to the next, the time first
   * @param parameters what to differentiate by, if anything
   */
  StateFunction(
      Dynamics system, List<Node> functions, int[] varyingPredictors, List<Node> parameters) {
    this.varyingPredictors = varyingPredictors;
    this.parameters = parameters.size();
    states = system.states().size();
    count = functions.size();
    List<Node> expressions = new ArrayList<>(functions);
    byState =
        derivatives(
            system.graph(),
            functions,
            parameters.isEmpty() ? List.of() : system.states(),
            expressions);
    byParameter = derivatives(system.graph(), functions, parameters, expressions);
    List<Node> leaves = new ArrayList<>(system.states());
    Arrays.stream(varyingPredictors).forEach(j -> leaves.add(system.graph().data(j)));
    tape = new Tape(leaves, expressions);
    for (int[] entries : List.of(byState, byParameter)) {
      for (int e = 2; e < entries.length; e += 3) {
        entries[e] = tape.results[entries[e]];
      }
    }
  }

  private static int[] derivatives(
      Graph graph, List<Node> functions, List<Node> leaves, List<Node> expressions) {
    IntStream.Builder entries = IntStream.builder();
    for (int k = 0; k < leaves.size(); k++) {
      Derivatives byLeaf = new Derivatives(graph, leaves.get(k), /* signedBases= */ true);
      for (int i = 0; i < functions.size(); i++) {
        Node derivative = byLeaf.of(functions.get(i));
        if (!derivative.equals(graph.zero)) {
          entries.add(i).add(k).add(expressions.size());
          expressions.add(derivative);
        }
      }
    }
    return entries.build().toArray();
  }

  /** Returns the length of what {@link #evaluate} writes. */
  int size() {
    return count * (1 + parameters);
  }

  /** Returns the steps that one evaluation takes. */
  int length() {
    return tape.length();
  }

  /**
   * Returns the registers for some parameters, and the predictors that do not vary as a row has
   * them.
   */
  double[] prepare(double[] theta, double[][] x, int row) {
    return tape.prepare(theta, x, row);
  }

  /** Sets the predictors that vary to those of a row. */
  void moveTo(double[] registers, double[][] x, int row) {
    for (int j = 0; j < varyingPredictors.length; j++) {
      registers[states + j] = x[varyingPredictors[j]][row];
    }
  }

  /**
   * Writes the functions at a time, and their derivatives by the chain rule through the
   * sensitivities.
   */
  void evaluate(double[] registers, double time, double[] y, double[] out) {
    for (int i = 0; i < states; i++) {
      registers[i] = y[i];
    }
    registers[states] = time;
    tape.run(registers);
    for (int i = 0; i < count; i++) {
      out[i] = registers[tape.results[i]];
    }
    if (parameters > 0) {
      chain(registers, y, out);
    }
  }

  private void chain(double[] registers, double[] y, double[] out) {
    Arrays.fill(out, count, size(), 0);
    for (int e = 0; e < byParameter.length; e += 3) {
      out[count * (1 + byParameter[e + 1]) + byParameter[e]] = registers[byParameter[e + 2]];
    }
    for (int e = 0; e < byState.length; e += 3) {
      double slope = registers[byState[e + 2]];
      // A root has an infinite slope at zero, where nothing has moved the state yet.
      slope = Double.isFinite(slope) ? slope : 0;
      for (int to = count + byState[e], from = states + byState[e + 1];
          to < out.length;
          to += count, from += states) {
        out[to] += slope * y[from];
      }
    }
  }
}
