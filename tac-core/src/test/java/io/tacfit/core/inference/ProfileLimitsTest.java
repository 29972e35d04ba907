package io.tacfit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.search.AutoSearch;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProfileLimitsTest {
  @Test
  void eachLimitIsATaskAndEachCriticalValueIsComputedOnce() {
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(new double[] {0, 1, 2, 3, 4, 5}))
            .add("y", Column.ofNumbers(new double[] {8.1, 3.9, 2.1, 0.9, 0.6, 0.2}))
            .build();
    List<String> steps = new ArrayList<>();
    Fit fit =
        new Fitter(AutoSearch.standard(), Refiner.none())
            .withThreads(2)
            .withProgress((task, done, total) -> steps.add(done + "/" + total))
            .fit(
                LambdaModel.of("y", "x")
                    .plusTerm("a", List.of("k"), (x, b) -> Math.exp(-b[0] * x[0]))
                    .on(table));
    steps.clear();
    List<Integer> asked = new ArrayList<>();
    ProfileLimits.of(
        SolvedFit.from(fit),
        parameter -> {
          asked.add(parameter);
          return 2;
        });
    assertThat(asked).containsExactly(0, 1);
    assertThat(steps).containsExactly("1/4", "2/4", "3/4", "4/4");
  }
}
