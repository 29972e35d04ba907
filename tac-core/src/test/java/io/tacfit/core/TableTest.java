package io.tacfit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table =
      Table.builder()
          .add("x", Column.ofNumbers(1, 2.5, Double.NaN))
          .add("note", Column.ofText(Arrays.asList("7", "abc", null)))
          .lines(row -> row + 10)
          .build();

  @Test
  void selectionsKeepTheirLines() {
    Table picked = table.select(2, 0).select(1);
    assertThat(picked.numbers("x")).containsExactly(1);
    assertThat(picked.line(0)).isEqualTo(10);
  }

  @Test
  void textIsAnErrorOnlyInRowsThatAreRead() {
    assertThat(table.select(0, 2).numbers("note")).containsExactly(7, Double.NaN);
    assertThatThrownBy(() -> table.numbers("note"))
        .hasMessage("line 11, column note: \"abc\" is not a number");
  }

  @Test
  void numbersServeAsLabels() {
    assertThat(table.text("x")).containsExactly("1", "2.5", null);
  }

  @Test
  void refusesColumnsOfUnequalLength() {
    Table.Builder builder = Table.builder().add("x", Column.ofNumbers(1));
    assertThatThrownBy(() -> builder.add("y", Column.ofNumbers(1, 2)))
        .hasMessage("column y has 2 rows, but the others have 1");
  }
}
