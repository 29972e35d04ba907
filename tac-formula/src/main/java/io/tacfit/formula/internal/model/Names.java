package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
 * @param echo the response, if the right side reads it too
 */
record Names(
    String formula,
    String response,
    Responses responses,
    List<String> parameters,
    List<Predictor> predictors,
    List<String> columns,
    Map<String, Bounds> domains,
    @Nullable Echo echo) {
  Schema schema() {
    List<String> labelColumns = new ArrayList<>();
    List<String> numbers = new ArrayList<>();
    for (Predictor predictor : predictors) {
      if (predictor.label() != null && !labelColumns.contains(predictor.column())) {
        labelColumns.add(predictor.column());
      }
      numbers.add(predictor.label() == null && !predictor.isDate() ? predictor.column() : "");
    }
    return new Schema(
        formula,
        true,
        response,
        responses,
        columns,
        List.copyOf(labelColumns),
        List.copyOf(numbers),
        table -> Predictor.read(predictors, table));
  }
}
