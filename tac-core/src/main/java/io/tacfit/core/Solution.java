package io.tacfit.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Another optimum that is worth knowing of, as listed by {@link Fit#solutions}. Immutable and
 * thread-safe.
 *
 * @param kind why it is listed: {@code twin}, the same curve from other values; {@code start},
 *     where the user's starts lead; {@code regular}, the best with no pole and no runaway; {@code
 *     positive}, the best with no negative rate, width, exponent or amplitude; {@code rival}, one
 *     that explains nearly as much; or {@code best}, where another was asked for. Later releases
 *     may add kinds.
 * @param ssr its weighted sum of squared residuals
 * @param estimates its value for every parameter, in their order
 * @param notable whether a reader should look at it; summaries and reports show only those
 */
public record Solution(String kind, double ssr, Map<String, Double> estimates, boolean notable) {
  /** Copies the map. */
  public Solution {
    estimates = Collections.unmodifiableMap(new LinkedHashMap<>(estimates));
  }

  /** Creates one that is notable. */
  public Solution(String kind, double ssr, Map<String, Double> estimates) {
    this(kind, ssr, estimates, true);
  }
}
