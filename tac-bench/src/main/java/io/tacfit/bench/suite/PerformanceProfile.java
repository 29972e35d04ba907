package io.tacfit.bench.suite;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Dolan and Moré's comparison of solvers: each one's cost on each problem, over the least. */
final class PerformanceProfile {
  private PerformanceProfile() {}

  /**
   * Returns, for each chain and in ascending order, its evaluations over the fewest with which any
   * chain solved the same problem. The ratio is infinite for a problem that it did not solve.
   */
  static Map<String, double[]> ratios(Map<String, List<Outcome>> chains) {
    int problems = chains.values().iterator().next().size();
    double[] fewest = new double[problems];
    Arrays.setAll(
        fewest,
        problem ->
            chains.values().stream()
                .mapToDouble(outcomes -> cost(outcomes.get(problem)))
                .min()
                .orElseThrow());
    Map<String, double[]> ratios = new LinkedHashMap<>();
    chains.forEach(
        (chain, outcomes) ->
            ratios.put(
                chain,
                IntStream.range(0, problems)
                    .mapToDouble(
                        problem ->
                            outcomes.get(problem).solved()
                                ? cost(outcomes.get(problem)) / fewest[problem]
                                : Double.POSITIVE_INFINITY)
                    .sorted()
                    .toArray()));
    return ratios;
  }

  private static double cost(Outcome outcome) {
    return outcome.solved() ? outcome.evaluations() : Double.POSITIVE_INFINITY;
  }
}
