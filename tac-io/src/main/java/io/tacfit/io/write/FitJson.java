package io.tacfit.io.write;

import io.tacfit.core.Check;
import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.ResponseFit;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.io.read.TimeScale;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit's JSON. Keys may be added here, but never removed or renamed. */
final class FitJson {
  private FitJson() {}

  static GroupWriter ofGroups(Function<GroupFit, Outcome> outcomeOf, Writer out)
      throws IOException {
    Json.Items items = new Json.Items(Map.of(), "groups", out);
    return new GroupWriter() {
      private long observations;
      private double ssr;
      private boolean whole = true;

      @Override
      public void add(GroupFit group) throws IOException {
        Outcome outcome = outcomeOf.apply(group);
        items.add(ofGroup(outcome));
        if (outcome instanceof Result result) {
          observations += result.fit().statistics().observations();
          ssr += result.fit().statistics().ssr();
        } else {
          whole = false;
        }
      }

      @Override
      public void finish() throws IOException {
        // A total that left out a failed group would look better than the fits are.
        Map<String, @Nullable Object> totals = Json.object();
        totals.put("observations", whole ? observations : null);
        totals.put("ssr", whole ? ssr : null);
        items.finish(totals);
      }
    };
  }

  static Map<String, @Nullable Object> ofGroup(Outcome outcome) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("group", outcome.labels());
    if (outcome instanceof Result result) {
      json.putAll(of(result));
    } else if (outcome instanceof Outcome.Failure failure) {
      json.put("converged", false);
      json.put("error", failure.error());
      json.put("parameters", List.of());
      json.put("warnings", List.of());
    }
    return json;
  }

  static Map<String, @Nullable Object> of(Result result) {
    Fit fit = result.fit();
    Problem problem = fit.problem();
    ProblemDetails details = ProblemDetails.of(problem);
    Map<String, @Nullable Object> json = headline(fit);
    json.put(
        "parameters",
        Json.each(fit.curve().parameters(), p -> parameter(p, result.intervals().get(p.name()))));
    json.put("interval", result.intervals().method());
    json.put("level", result.intervals().level());
    json.put(
        "derived",
        Json.each(
            List.copyOf(result.derived().quantities().entrySet()),
            d -> derived(d.getKey(), d.getValue())));
    json.put("warnings", warnings(fit));
    json.put("checks", checks(fit));
    if (CurveDetails.of(fit.curve()).responses().size() > 1) {
      json.put("responses", Json.each(ResponseFit.of(fit), FitJson::response));
    }
    json.put("solutions", Json.each(fit.solutions(), FitJson::solution));
    boolean full = CurveDetails.of(fit.curve()).hasFullCovariance();
    json.put("covariance", full ? fit.curve().covariance() : null);
    json.put("correlation", full ? fit.curve().correlation() : null);
    json.put("columns", problem.columns());
    json.put("droppedRows", details.droppedRows());
    json.put(
        "notices",
        Stream.concat(problem.notices().stream(), result.derived().notices().stream()).toList());
    json.put("constraints", details.constraints());
    Map<String, @Nullable Object> timeScales = Json.object();
    for (String column : problem.columns()) {
      TimeScale.of(problem.data(), column)
          .ifPresent(scale -> timeScales.put(column, scale.toString()));
    }
    json.put("timeScales", timeScales);
    json.put("family", word(details.family().map(Family::name).orElse("normal")));
    json.put("loss", word(details.loss().name()));
    json.put("downWeighted", details.loss().equals(Loss.SQUARES) ? List.of() : downWeighted(fit));
    if (details.loss().equals(Loss.MAX)) {
      json.put("maxResidualRows", maxResidualRows(fit));
    }
    json.put("search", search(fit));
    json.put("refiner", stage(fit.refinement()));
    return json;
  }

  static Map<String, @Nullable Object> headline(Fit fit) {
    Statistics statistics = fit.statistics();
    Map<String, @Nullable Object> json = Json.object();
    json.put("formula", fit.problem().formula());
    json.put("observations", statistics.observations());
    json.put("df", statistics.degreesOfFreedom());
    json.put("ssr", statistics.ssr());
    if (!Double.isNaN(statistics.deviance())) {
      json.put("deviance", statistics.deviance());
    }
    if (!Double.isNaN(statistics.maxResidual())) {
      json.put("maxResidual", statistics.maxResidual());
    }
    json.put("sigma", statistics.sigma());
    json.put("rSquared", statistics.rSquared());
    json.put("reducedChiSquare", statistics.reducedChiSquare());
    json.put("logLik", statistics.logLikelihood());
    json.put("aic", statistics.aic());
    json.put("aicc", statistics.aicc());
    json.put("bic", statistics.bic());
    json.put("converged", fit.converged());
    fit.proof().ifPresent(proof -> json.put("proof", proof(proof)));
    return json;
  }

  private static Object proof(Proof proof) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("proved", proof.proved());
    json.put("lowerBound", proof.lowerBound());
    json.put("gap", proof.gap());
    json.put("termCap", proof.termCap());
    json.put("improved", proof.improved());
    json.put("boxes", proof.boxes());
    json.put("region", ends(proof.region()));
    if (!proof.leastSizes().isEmpty()) {
      json.put("leastSizes", proof.leastSizes());
    }
    if (!proof.proved()) {
      json.put("doubt", ends(proof.doubt()));
    }
    json.put("statement", proof.statement());
    return json;
  }

  private static Object ends(Map<String, Proof.Side> sides) {
    Map<String, @Nullable Object> json = Json.object();
    sides.forEach((name, side) -> json.put(name, List.of(side.low(), side.high())));
    return json;
  }

  static Iterable<Object> warnings(Fit fit) {
    return Json.each(fit.warnings(), FitJson::warning);
  }

  static Iterable<Object> checks(Fit fit) {
    return Json.each(fit.checks(), FitJson::check);
  }

  private static Object check(Check check) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", check.name());
    json.put("statistic", check.statistic());
    json.put("pValue", check.pValue());
    json.put("failed", check.failed());
    return json;
  }

  private static Object response(ResponseFit response) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", response.name());
    json.put("observations", response.observations());
    json.put("rmsResidual", response.rmsResidual());
    return json;
  }

  private static Object solution(Solution solution) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("kind", solution.kind());
    json.put("notable", solution.notable());
    json.put("ssr", solution.ssr());
    json.put("estimates", solution.estimates());
    return json;
  }

  private static Object warning(Warning warning) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("code", warning.code());
    json.put("message", warning.message());
    json.put("parameters", warning.parameters());
    return json;
  }

  private static Object parameter(Parameter parameter, Interval interval) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", parameter.name());
    json.put("estimate", parameter.estimate());
    json.put("stdError", parameter.stdError());
    json.put("tValue", parameter.tValue());
    json.put("pValue", parameter.pValue());
    json.put("lower", interval.lower());
    json.put("upper", interval.upper());
    json.put("lowerOpen", Double.isInfinite(interval.lower()));
    json.put("upperOpen", Double.isInfinite(interval.upper()));
    json.put("linear", parameter.isLinear());
    json.put("fixed", parameter.isFixed());
    return json;
  }

  private static Object derived(String name, Quantity quantity) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", name);
    json.put("estimate", quantity.estimate());
    json.put("stdError", quantity.stdError());
    json.put("lower", quantity.interval().lower());
    json.put("upper", quantity.interval().upper());
    json.put("lowerOpen", Double.isInfinite(quantity.interval().lower()));
    json.put("upperOpen", Double.isInfinite(quantity.interval().upper()));
    return json;
  }

  private static Object downWeighted(Fit fit) {
    List<Object> rows = new ArrayList<>();
    double[] weights = fit.robustWeights();
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] < Loss.NOTABLE_WEIGHT) {
        Map<String, @Nullable Object> json = Json.object();
        json.put("line", fit.problem().data().line(row));
        json.put("weight", weights[row]);
        rows.add(json);
      }
    }
    return rows;
  }

  private static Object maxResidualRows(Fit fit) {
    List<Object> rows = new ArrayList<>();
    double[] residuals = fit.residuals();
    for (int row : fit.maxResidualRows()) {
      Map<String, @Nullable Object> json = Json.object();
      json.put("line", fit.problem().data().line(row));
      json.put("residual", residuals[row]);
      rows.add(json);
    }
    return rows;
  }

  private static Object search(Fit fit) {
    SearchResult search = fit.search();
    Map<String, @Nullable Object> json = stage(search.stage());
    Map<String, @Nullable Object> estimates = Json.object();
    double[] values = search.stage().estimate().values();
    fit.problem().parameters().forEach(name -> estimates.put(name, values[estimates.size()]));
    json.put("estimates", estimates);
    json.put("axes", search.axes());
    json.put("points", search.points());
    json.put("candidates", search.candidates());
    json.put("agreed", search.agreed());
    return json;
  }

  private static Map<String, @Nullable Object> stage(Stage stage) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", stage.name());
    json.put("iterations", stage.iterations());
    json.put("tolerance", stage.tolerance());
    json.put("ssr", stage.estimate().ssr());
    json.put("stop", word(stage.stop().name()));
    json.put("message", stage.message());
    return json;
  }

  private static String word(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
