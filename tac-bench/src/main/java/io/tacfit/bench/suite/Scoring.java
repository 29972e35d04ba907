package io.tacfit.bench.suite;

import io.tacfit.testkit.GeneratedProblem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs chains on the first problems of some families.
 *
 * @param problems how many of each family
 */
record Scoring(List<String> families, long seed, int problems, Hints hints) {
  /** Fits problems in parallel, and returns each chain's outcomes by family, then index. */
  Map<String, List<Outcome>> run(List<Chain> chains) {
    int jobs = Math.multiplyExact(families.size(), problems);
    Outcome[][] outcomes = new Outcome[chains.size()][jobs];
    IntStream.range(0, jobs)
        .parallel()
        .forEach(
            job -> {
              // Families take turns, or one thread would be left with all the slow problems.
              int family = job % families.size();
              int index = job / families.size();
              String name = families.get(family);
              GeneratedProblem generated = GeneratedProblem.of(name, seed, index);
              for (int c = 0; c < outcomes.length; c++) {
                outcomes[c][family * problems + index] =
                    Outcome.of(chains.get(c), hints, name, index, generated);
              }
            });
    Map<String, List<Outcome>> byChain = new LinkedHashMap<>();
    for (int c = 0; c < outcomes.length; c++) {
      byChain.put(chains.get(c).name(), List.of(outcomes[c]));
    }
    return byChain;
  }
}
