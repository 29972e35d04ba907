package io.tacfit.spark;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The executor's part: fits one group after another. Spark gives each task its own copy. */
final class GroupTask implements FlatMapGroupsFunction<Row, Row, Row> {
  private static final long serialVersionUID = 1;

  private final Recipe recipe;
  private final String[] names;
  private final int[] positions;
  private final int[] sortOrder;
  private transient @Nullable Formula formula;

  /**
   * Takes all of the dataset's column names, the position of each in a shuffled row (negative if it
   * stayed behind), and the positions to sort by.
   */
  GroupTask(Recipe recipe, List<String> names, int[] positions, int[] sortOrder) {
    this.recipe = recipe;
    this.names = names.toArray(String[]::new);
    this.positions = positions;
    this.sortOrder = sortOrder;
  }

  @Override
  public Iterator<Row> call(Row key, Iterator<Row> group) {
    TaskContext task = TaskContext.get();
    task.killTaskIfInterrupted();
    if (formula == null) {
      formula = Formula.parse(recipe.formula(), recipe.functions());
    }
    Table table = table(group);
    try {
      Problem problem = recipe.constrained(recipe.weighted(formula, table));
      // By default Spark kills a task by a flag, not by an interrupt, so a long search must look.
      Fit fit =
          recipe
              .chain()
              .fitter()
              .withProgress((stage, done, total) -> task.killTaskIfInterrupted())
              .fit(problem);
      return only(Results.fitted(key, fit, recipe.derived(fit)), fit.proof().orElse(null));
    } catch (InputException | NoFitException e) {
      return only(Results.failed(key, e), null);
    }
  }

  private Iterator<Row> only(Row row, @Nullable Proof proof) {
    return List.of(recipe.chain().proves() ? Results.withProof(row, proof) : row).iterator();
  }

  private Table table(Iterator<Row> group) {
    List<Row> rows = new ArrayList<>();
    group.forEachRemaining(rows::add);
    // A shuffle delivers rows in any order, and the order of a sum decides its last bits.
    rows.sort(this::compare);
    Table.Builder table = Table.builder();
    for (int column = 0; column < names.length; column++) {
      // Unread columns keep their names, for the warning that a parameter resembles one of them.
      table.add(names[column], new RowColumn(rows, positions[column], recipe.notation()));
    }
    return table.build();
  }

  /** Unlike Spark's order, this tells -0.0 from 0.0 and knows no collation: only equal rows tie. */
  @SuppressWarnings("unchecked") // A column's cells are numbers, strings or booleans of one class.
  private int compare(Row first, Row second) {
    for (int position : sortOrder) {
      Object a = first.get(position);
      Object b = second.get(position);
      int order =
          a == null || b == null
              ? Boolean.compare(a != null, b != null)
              : ((Comparable<Object>) a).compareTo(b);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
