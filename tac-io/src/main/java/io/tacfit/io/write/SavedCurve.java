package io.tacfit.io.write;

import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.internal.fit.FittedCurve;
import io.tacfit.core.spi.Model;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.model.CompiledFormula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rebuilds the curves of one file, compiling a formula once however many groups share it. */
final class SavedCurve {
  private final Map<List<Object>, CompiledFormula> compiled = new HashMap<>();

  FittedCurve read(Fields fit) {
    Fields saved = fit.get("model");
    boolean known = saved.get("sigmasKnown").truth();
    double degrees = known ? Double.POSITIVE_INFINITY : fit.get("df").finiteNumber();
    List<Parameter> parameters =
        fit.get("parameters")
            .list(
                row ->
                    new FittedCurve.Row(
                        row.get("name").text(),
                        row.get("estimate").finiteNumber(),
                        row.get("stdError").number(),
                        degrees,
                        row.get("linear").truth(),
                        row.get("fixed").truth()));
    Model model = model(fit, saved);
    if (!model.parameters().equals(parameters.stream().map(Parameter::name).toList())) {
      throw new InputException(
          "its parameters are not the formula's, " + Words.list(model.parameters()));
    }
    List<double[]> factor = saved.get("covarianceFactor").list(Fields::numbers);
    List<double[]> blind = saved.get("blindDirections").list(Fields::numbers);
    if (blind.stream().anyMatch(direction -> direction.length != parameters.size())) {
      throw new InputException("\"blindDirections\" has the wrong shape");
    }
    if (factor.size() != parameters.size()
        || factor.stream().anyMatch(row -> row.length != factor.get(0).length)) {
      throw new InputException("\"covarianceFactor\" has the wrong shape");
    }
    FittedCurve.Noise noise =
        new FittedCurve.Noise(
            known ? 1 : fit.get("sigma").number(), degrees, saved.get("weighted").truth());
    return new FittedCurve(model, parameters, factor.toArray(new double[0][]), blind, noise);
  }

  private Model model(Fields fit, Fields saved) {
    String formula = fit.get("formula").text();
    List<String> columns = fit.get("columns").list(Fields::text);
    List<String> factors = saved.get("factors").list(Fields::text);
    List<List<String>> cells = saved.get("cells").list(cell -> cell.list(Fields::text));
    if (cells.stream().anyMatch(cell -> cell.size() != factors.size())) {
      throw new InputException("\"cells\" has the wrong shape");
    }
    return compiled
        .computeIfAbsent(List.of(formula, columns), key -> CompiledFormula.of(formula, columns))
        .model(new Cells(factors, cells));
  }
}
