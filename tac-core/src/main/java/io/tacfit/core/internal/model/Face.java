package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import java.util.List;

/** How a model meets a table and its reader, apart from how it is computed. */
public interface Face {
  /** Returns the model as text. */
  String formula();

  /** Returns the left side of the formula, or a list of them. */
  String response();

  default Responses responses() {
    return Responses.of(response());
  }

  /** Returns the names of the table columns that {@link #predictors} reads. */
  List<String> columns();

  /** Returns the columns that are read as labels, not as numbers. */
  default List<String> labelColumns() {
    return List.of();
  }

  /** Reads the model's predictors from a table, with NaN for missing cells. */
  double[][] predictors(Table table);

  /** Returns which predictor is a column's numbers, or -1 if none is. */
  default int predictorOf(String column) {
    return columns().indexOf(column);
  }
}
