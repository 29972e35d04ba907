package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.solve.Point;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What an exploration found.
 *
 * @param candidates the best point and its close rivals; empty if the model was never finite
 * @param axes how each parameter was searched, in words
 * @param rounds the rounds run
 * @param points the points screened
 * @param descents the points followed downhill
 * @param agreed how many of those reached the best
 * @param reason why it stopped
 */
record Findings(
    List<Point> candidates,
    Supplier<Map<String, String>> axes,
    int rounds,
    long points,
    int descents,
    int agreed,
    String reason) {
  Findings withCandidates(List<Point> others) {
    return new Findings(others, axes, rounds, points, descents, agreed, reason);
  }
}
