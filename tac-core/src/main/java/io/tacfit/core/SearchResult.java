package io.tacfit.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a search found and where it looked. Immutable and thread-safe; the collections are copied.
 *
 * @param stage the best estimate, and why the search stopped
 * @param rivals other estimates that are worth refining, best first
 * @param axes for each parameter that was searched, how and where, in words
 * @param points the number of points at which the sum of squares was screened
 * @param candidates the number of points that were followed downhill
 * @param agreed how many of those arrived at the best estimate
 */
public record SearchResult(
    Stage stage,
    List<Estimate> rivals,
    Map<String, String> axes,
    long points,
    int candidates,
    int agreed) {
  /** Copies the collections. */
  public SearchResult {
    rivals = List.copyOf(rivals);
    axes = Collections.unmodifiableMap(new LinkedHashMap<>(axes));
  }
}
