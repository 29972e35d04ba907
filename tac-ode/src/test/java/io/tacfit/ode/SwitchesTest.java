package io.tacfit.ode;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SwitchesTest {
  private final Graph graph = new Graph();

  /** It has 500 periods in a unit of time. */
  private final Node wave =
      graph.apply(Op.SIN, graph.multiply(graph.constant(1000 * Math.PI), graph.data(0)));

  @Test
  void anInputThatTurnsTooOftenForTheWorkAllowedIsDroppedUnintegrated() {
    Node input = graph.apply(Op.EXP, wave);
    assertThat(stops(input, 2_000)).isEmpty();
    assertThat(stops(input, 200_000)).isPresent();
  }

  @Test
  void switchesAreFoundHoweverLittleWorkIsAllowed() {
    Node input = graph.apply(Op.LESS, graph.constant(0.5), wave);
    assertThat(stops(input, 2_000).orElseThrow().inOrder()).hasSize(1000);
  }

  private Optional<StopTimes> stops(Node rate, long work) {
    List<Node> state = List.of(graph.parameter(0));
    Dynamics system =
        new Dynamics(
            graph,
            List.of(),
            state,
            List.of(rate),
            List.of(graph.zero),
            0,
            List.of(),
            List.of(),
            state,
            state,
            List.of(graph.one));
    return Optional.ofNullable(
        new Switches(system, system.rates())
            .between(0, 1, work, new double[0], new double[][] {{1}}, 0));
  }
}
