package io.tacfit.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A saved label may hold a space that the reader of files makes plain. */
class SavedLabelsTest {
  private static final String WILD = "wild\u00a0type";
  private static final String DOSED = "5\u202fmg";

  @TempDir Path folder;

  /** The slope is 2 for the first label, and 3 for the second. */
  private static Table lines(String first, String second) {
    return Table.builder()
        .add("g", Column.ofText(List.of(first, first, second, second)))
        .add("x", Column.ofNumbers(1, 2, 1, 2))
        .add("y", Column.ofNumbers(2, 4, 3, 6))
        .build();
  }

  private Table newRows() throws IOException {
    String csv = "g,x\n" + WILD + ",10\n" + DOSED + ",10\n";
    return TableReader.standard().read(Files.writeString(folder.resolve("new.csv"), csv));
  }

  private SavedFit saved(String formula, Table table) {
    Path file = folder.resolve("fit.json");
    FitWriter.of(Format.JSON).save(Fitters.standard().fit(Formula.parse(formula).on(table)), file);
    return SavedFit.open(file);
  }

  @Test
  void levelsAndComparisonsFindTheirRows() throws IOException {
    for (String formula : List.of("y ~ a[g]*x", "y ~ (a + d*(g == \"" + DOSED + "\"))*x")) {
      var prediction = saved(formula, lines(WILD, DOSED)).predict(newRows(), 0.95);
      assertThat(prediction.fitted(0)).isCloseTo(20, within(1e-9));
      assertThat(prediction.fitted(1)).isCloseTo(30, within(1e-9));
    }
  }

  @Test
  void levelsThatWereFittedApartStayApart() {
    Table both = lines(WILD, "wild type");
    var prediction = saved("y ~ a[g]*x", both).predict(both, 0.95);
    assertThat(prediction.fitted(0)).isCloseTo(2, within(1e-9));
    assertThat(prediction.fitted(2)).isCloseTo(3, within(1e-9));
  }

  @Test
  void groupsFindTheirRows() throws IOException {
    Path file = folder.resolve("groups.json");
    FitWriter.of(Format.JSON)
        .saveGroups(
            GroupFits.fit(
                Fitters.standard(), lines(WILD, DOSED), List.of("g"), Formula.parse("y ~ a*x")::on),
            file);
    int unpredicted =
        FitWriter.of(Format.CSV)
            .writePredictions(SavedFit.openAll(file), newRows(), 0.95, new StringWriter());
    assertThat(unpredicted).isZero();
  }
}
