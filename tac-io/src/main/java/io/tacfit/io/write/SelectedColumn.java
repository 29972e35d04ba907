package io.tacfit.io.write;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import org.jspecify.annotations.Nullable;

/** A column as a table has it, in that table's selection of rows. */
record SelectedColumn(Table table, String name) implements Column {
  @Override
  public int size() {
    return table.size();
  }

  @Override
  public double number(int row) {
    return table.select(row).numbers(name)[0];
  }

  @Override
  public @Nullable String text(int row) {
    return table.select(row).text(name).get(0);
  }
}
