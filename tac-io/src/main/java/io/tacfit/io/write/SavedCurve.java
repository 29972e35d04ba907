package io.tacfit.io.write;

import io.tacfit.core.Curve;
import io.tacfit.core.Parameter;
import io.tacfit.core.Statistics;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rebuilds the curves of one file, compiling a formula once however many groups share it. */
final class SavedCurve {
  private record SavedParameter(
      String name,
      double estimate,
      double stdError,
      double tValue,
      double pValue,
      boolean isLinear,
      boolean isFixed)
      implements Parameter {}

  private record SavedStatistics(
      int observations,
      int degreesOfFreedom,
      double ssr,
      double deviance,
      double maxResidual,
      double sigma,
      double rSquared,
      double reducedChiSquare,
      double logLikelihood,
      double aic,
      double aicc,
      double bic)
      implements Statistics {}

  private final Collection<FormulaFunction> functions;
  private final Map<String, Formula> formulas = new HashMap<>();

  SavedCurve(Collection<FormulaFunction> functions) {
    this.functions = functions;
  }

  static Statistics statistics(Fields fit) {
    return new SavedStatistics(
        (int) fit.get("observations").finiteNumber(),
        (int) fit.get("df").finiteNumber(),
        fit.get("ssr").number(),
        fit.has("deviance") ? fit.get("deviance").number() : Double.NaN,
        fit.has("maxResidual") ? fit.get("maxResidual").number() : Double.NaN,
        fit.get("sigma").number(),
        fit.get("rSquared").number(),
        fit.get("reducedChiSquare").number(),
        fit.get("logLik").number(),
        fit.get("aic").number(),
        fit.get("aicc").number(),
        fit.get("bic").number());
  }

  Curve read(Fields fit, Statistics statistics) {
    List<Parameter> parameters =
        fit.get("parameters")
            .list(
                row ->
                    new SavedParameter(
                        row.get("name").text(),
                        row.get("estimate").finiteNumber(),
                        row.get("stdError").number(),
                        row.get("tValue").number(),
                        row.get("pValue").number(),
                        row.get("linear").truth(),
                        row.get("fixed").truth()));
    Map<String, @Nullable Object> state = Json.object();
    fit.get("model").members().forEach((key, member) -> state.put(key, member.value()));
    return formulas
        .computeIfAbsent(fit.get("formula").text(), text -> Formula.parse(text, functions))
        .restore(fit.get("columns").list(Fields::text), parameters, statistics, state);
  }
}
