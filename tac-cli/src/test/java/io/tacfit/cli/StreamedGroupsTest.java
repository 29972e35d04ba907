package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TableReader;
import io.tacfit.io.write.SavedFit;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamedGroupsTest {
  private static final String LINE = "y ~ a + b*x";

  @TempDir Path folder;

  /** The first group has too few rows. */
  private static String table(int groups) {
    StringBuilder table = new StringBuilder("g,x,y\n0,1,1\n");
    for (int row = 3; row < 3 * groups; row++) {
      table.append(row / 3 + "," + row % 3 + "," + (row / 3 + row % 3 * (row % 3)) + "\n");
    }
    return table.toString();
  }

  @Test
  void groupsAreHandedOnBeforeTheLastIsFitted() throws IOException {
    Table table =
        TableReader.standard().read(Files.writeString(folder.resolve("in.csv"), table(1200)));
    AtomicInteger posed = new AtomicInteger();
    List<Integer> ahead = new ArrayList<>();
    Formula formula = Formula.parse(LINE);
    GroupFits.forEach(
        Fitters.standard().withThreads(2),
        table,
        List.of("g"),
        rows -> {
          posed.incrementAndGet();
          return formula.on(rows);
        },
        group -> {
          assertThat(group.labels()).containsEntry("g", Integer.toString(ahead.size()));
          ahead.add(posed.get() - ahead.size());
        });
    assertThat(ahead).hasSize(1200).allMatch(waiting -> waiting <= 512);
  }

  @Test
  void everyOutputHoldsEveryGroupInOrder() throws IOException {
    Path saved = folder.resolve("fit.json");
    Path residuals = folder.resolve("residuals.csv");
    Run run =
        Run.given(
            table(1200),
            "fit",
            "-",
            LINE,
            "--by",
            "g",
            "--format",
            "csv",
            "--save",
            saved,
            "--residuals",
            residuals);
    assertThat(run.out().lines().skip(1).map(line -> Integer.parseInt(line.split(",", 2)[0])))
        .containsExactlyElementsOf(IntStream.range(0, 1200).boxed().toList());
    assertThat(SavedFit.openAll(saved)).hasSize(1199);
    assertThat(Files.readAllLines(residuals)).hasSize(1 + 3 * 1199);
  }

  @Test
  void aCallThatFailsWritesNothingAndKeepsTheOldFile() throws IOException {
    Path saved = Files.writeString(folder.resolve("fit.json"), "old");
    Run run =
        Run.given(
            table(5),
            "fit",
            "-",
            LINE,
            "--by",
            "g",
            "--format",
            "json",
            "--fix",
            "q=1",
            "--save",
            saved);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(saved).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("fit.json");
  }

  @Test
  void aFullDiskDoesNotCostTheOtherOutputs() throws IOException {
    Path full = Path.of("/dev/full");
    Assumptions.assumeTrue(Files.isWritable(full));
    Path saved = folder.resolve("fit.json");
    Run run =
        Run.given(table(1200), "fit", "-", LINE, "--by", "g", "--residuals", full, "--save", saved);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write /dev/full");
    assertThat(run.out().lines()).hasSize(1201);
    assertThat(SavedFit.openAll(saved)).hasSize(1199);
  }
}
