package io.tacfit.formula.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Face;
import io.tacfit.core.internal.model.Responses;
import java.util.List;
import java.util.Map;

/**
 * What a model is called and what it reads.
 *
 * @param formula the whole text
 * @param response its left side, or a list of them
 * @param responses each of those
 * @param parameters the names, by index
 * @param predictors what the data leaves stand for, by index
 * @param columns the columns that those read
 * @param domains the limits that built-in models set, by parameter
 */
record Names(
    String formula,
    String response,
    Responses responses,
    List<String> parameters,
    List<Predictor> predictors,
    List<String> columns,
    Map<String, Constraint> domains)
    implements Face {
  @Override
  public double[][] predictors(Table table) {
    return Predictor.read(predictors, table);
  }

  @Override
  public List<String> labelColumns() {
    return predictors.stream()
        .filter(predictor -> predictor.label() != null)
        .map(Predictor::column)
        .distinct()
        .toList();
  }

  @Override
  public int predictorOf(String column) {
    return predictors.indexOf(new Predictor(column, null, false));
  }
}
