package io.tacfit.io.write;

import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The file that a saved fit is: the fit's usual JSON, a version, and under "model" whatever else
 * prediction needs. Every version once released must stay readable by {@link SavedFit}.
 */
final class SavedFormat {
  static final String NAME = "tacfit-fit";

  /**
   * The second adds a family, formulas of several statements, and a sparse factor of the
   * covariance. Only a file that needs it has it.
   */
  static final List<Double> VERSIONS = List.of(1.0, 2.0);

  private SavedFormat() {}

  static Map<String, @Nullable Object> of(Result result, RowExpressions weighting) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("format", NAME);
    json.put("formatVersion", versionFor(result));
    json.putAll(FitJson.of(result));
    json.put("model", model(result, weighting));
    return json;
  }

  /** The version comes last, since it depends on every group. */
  static GroupWriter ofGroups(
      Function<GroupFit, Outcome> outcomeOf, RowExpressions weighting, Writer out)
      throws IOException {
    Json.Items items = new Json.Items(Map.of("format", NAME), "groups", out);
    return new GroupWriter() {
      private int version = 1;

      @Override
      public void add(GroupFit group) throws IOException {
        Outcome outcome = outcomeOf.apply(group);
        Map<String, @Nullable Object> json = FitJson.ofGroup(outcome);
        if (outcome instanceof Result result) {
          json.put("model", model(result, weighting));
          version = Math.max(version, versionFor(result));
        }
        items.add(json);
      }

      @Override
      public void finish() throws IOException {
        items.finish(Map.of("formatVersion", version));
      }
    };
  }

  private static int versionFor(Result result) {
    return CurveDetails.of(result.fit().curve()).hasFullCovariance()
            && Double.isNaN(result.fit().statistics().deviance())
            && !result.fit().curve().formula().contains("; ")
        ? 1
        : 2;
  }

  private static Object model(Result result, RowExpressions weighting) {
    Map<String, @Nullable Object> json = Json.object();
    json.putAll(CurveDetails.of(result.fit().curve()).state());
    json.put("weighting", Objects.toString(weighting.weighting(), null));
    json.put("trials", Objects.toString(weighting.trials(), null));
    ProblemDetails.of(result.fit())
        .axis()
        .ifPresent(
            axis -> {
              DoubleSummaryStatistics values =
                  Arrays.stream(result.fit().problem().data().numbers(axis)).summaryStatistics();
              json.put("axis", axis);
              json.put("axisLowest", values.getMin());
              json.put("axisHighest", values.getMax());
            });
    return json;
  }
}
