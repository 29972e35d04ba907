package io.tacfit.io.write;

import io.tacfit.core.spi.CurveDetails;
import io.tacfit.formula.Expression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file that a saved fit is: the fit's usual JSON, a version, and under "model" whatever else
 * prediction needs. Every version once released must stay readable by {@link SavedFit}.
 */
final class SavedFormat {
  static final String NAME = "tacfit-fit";

  /** The second holds a sparse factor of the covariance. Only a file that needs one has it. */
  static final List<Double> VERSIONS = List.of(1.0, 2.0);

  private SavedFormat() {}

  static Map<String, @Nullable Object> of(Result result, @Nullable Expression weighting) {
    Map<String, @Nullable Object> json = heading(List.of(result));
    json.putAll(FitJson.of(result));
    json.put("model", model(result, weighting));
    return json;
  }

  static Map<String, @Nullable Object> ofGroups(
      List<Outcome> outcomes, @Nullable Expression weighting) {
    Map<String, @Nullable Object> json = heading(outcomes);
    json.put(
        "groups",
        Json.each(
            outcomes,
            outcome -> {
              Map<String, @Nullable Object> group = FitJson.ofGroup(outcome);
              if (outcome instanceof Result result) {
                group.put("model", model(result, weighting));
              }
              return group;
            }));
    return json;
  }

  private static Map<String, @Nullable Object> heading(List<? extends Outcome> outcomes) {
    boolean sparse =
        outcomes.stream()
            .anyMatch(
                outcome ->
                    outcome instanceof Result result
                        && !CurveDetails.of(result.fit().curve()).hasFullCovariance());
    Map<String, @Nullable Object> json = Json.object();
    json.put("format", NAME);
    json.put("formatVersion", sparse ? 2 : 1);
    return json;
  }

  private static Object model(Result result, @Nullable Expression weighting) {
    Map<String, @Nullable Object> json = Json.object();
    json.putAll(CurveDetails.of(result.fit().curve()).state());
    json.put("weighting", weighting == null ? null : weighting.toString());
    return json;
  }
}
