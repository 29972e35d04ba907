package io.tacfit.io.plot;

import static io.tacfit.io.plot.Samples.columns;
import static io.tacfit.io.plot.Samples.decay;
import static io.tacfit.io.plot.Samples.doseResponse;
import static io.tacfit.io.plot.Samples.even;
import static io.tacfit.io.plot.Samples.fit;
import static io.tacfit.io.plot.Samples.groups;
import static io.tacfit.io.plot.Samples.labelled;
import static io.tacfit.io.plot.Samples.labels;
import static io.tacfit.io.plot.Samples.noisy;
import static io.tacfit.io.plot.Samples.parsed;
import static io.tacfit.io.plot.Samples.table;
import static io.tacfit.io.plot.Samples.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.Fitters;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static double peak(double x, double centre) {
    return Math.exp(-(x - centre) * (x - centre));
  }

  @Test
  void showsDataCurveBandAndResiduals() throws Exception {
    Plot plot = Plot.of(Fitters.standard().fit(decay()));
    assertThat(texts(plot))
        .contains(
            "y ~ a*exp(-k*x) + c", "data", "fit", "95% confidence band", "residual", "x", "y");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(plot.png()));
    assertThat(image.getWidth()).isEqualTo(1600);
    int[] pixels = image.getRGB(0, 0, 1600, image.getHeight(), null, 0, 1600);
    assertThat(Arrays.stream(pixels).filter(p -> p == Palette.FIT.getRGB()).count())
        .isGreaterThan(2000);
  }

  @Test
  void dosesGetALogAxisWithZeroApart() throws Exception {
    assertThat(texts(Plot.of(doseResponse()))).containsSequence("0", "10−11", "10−10", "10−9");
  }

  @Test
  void namesThePeaksOfASumButNotItsDecays() throws Exception {
    Table spectrum = table(even(200, 0, 12), x -> 1 + 4 * peak(x, 4) + 2 * peak(x, 7), 1e-4);
    Fit peaks = fit("y ~ c + a1*exp(-((x - m1)/w)^2) + a2*exp(-((x - m2)/w)^2)", spectrum);
    assertThat(texts(Plot.of(peaks)))
        .contains("baseline")
        .anyMatch(text -> text.matches("a[12] at 4"))
        .anyMatch(text -> text.matches("a[12] at 7"));
    Table decays = table(even(50, 0, 12), x -> Math.exp(-x) + Math.exp(-x / 5), 1e-3);
    assertThat(texts(Plot.of(fit("y ~ a*exp(-k*x) + b*exp(-m*x)", decays))))
        .noneMatch(text -> text.contains(" at ") || text.equals("baseline"));
  }

  @Test
  void drawsACurveForEachLevelWhileTheyCanBeToldApart() throws Exception {
    Plot two = Plot.of(fit("y ~ a[g]*exp(-k*x)", labelled(labels(2)).build()));
    assertThat(texts(two)).contains("g = s0", "g = s1", "x");
    assertThat(parsed(two.svg()).select("path[fill=none][clip-path]")).hasSize(3);
    assertThat(texts(Plot.of(fit("y ~ a[g]*exp(-k*x)", labelled(labels(13)).build()))))
        .contains("fitted y", "13 levels are too many for a curve each.");
  }

  @Test
  void comparedLabelsAreLevelsToo() throws Exception {
    Fit fit = fit("y ~ (a + d*(g == \"s1\"))*exp(-k*x)", labelled(labels(2)).build());
    assertThat(texts(Plot.of(fit))).contains("g = s0", "g = s1", "x");
  }

  @Test
  void severalPredictorsGiveObservedAgainstFitted() throws Exception {
    double[] x = even(20, 1, 5);
    Table.Builder table = columns(x, noisy(x, v -> v * v, 0.05));
    table.add("z", Column.ofNumbers(noisy(x, Math::sin, 0)));
    assertThat(texts(Plot.of(fit("log(y) ~ a*log(x) + b*z", table.build()))))
        .contains("observed log(y)", "fitted log(y)", "observed = fitted");
  }

  @Test
  void statesTheOriginAndUnitOfTime() throws Exception {
    byte[] csv =
        "day,y\n2024-01-01,1\n2024-01-02,2.1\n2024-01-05,4.9\n".getBytes(StandardCharsets.UTF_8);
    Table table = TableReader.standard().read(new ByteArrayInputStream(csv), "days.csv");
    assertThat(texts(Plot.of(fit("y ~ a + b*day", table))))
        .contains("2024-01-03", "The formula takes day in days since 2024-01-01.");
  }

  @Test
  void marksDownWeightedRowsAndKnownErrors() throws Exception {
    Table table = table(even(21, 0, 10), x -> x == 5 ? 20 : x, 0.1);
    Problem line = Formula.parse("y ~ a + b*x").on(table);
    assertThat(texts(Plot.of(Fitters.standard().fit(line.withLoss(Loss.BISQUARE)))))
        .contains("down-weighted below 0.5");
    assertThat(texts(Plot.of(Fitters.standard().fit(line.withSigmas(even(21, 1, 2))))))
        .contains("data ± σ", "residual / σ")
        .doesNotContain("down-weighted below 0.5");
  }

  @Test
  void longDataGiveASmallFile() {
    Fit fit = fit("y ~ a + b*x", table(even(200_000, 0, 1), x -> x, 0.1));
    assertThat(Plot.of(fit).svg()).hasSizeLessThan(200_000).contains("200000 rows");
  }

  @Test
  void groupsAreCappedAndFailuresMarked() throws Exception {
    assertThat(texts(Plot.ofGroups(groups(labels(3))))).contains("g = s0", "g = s2 (failed)");
    assertThat(texts(Plot.ofGroups(groups(labels(1))))).contains("g = s0 (failed)");
    assertThat(texts(Plot.ofGroups(groups(labels(30)))))
        .contains("g = s23", "The first 24 of 30 groups; 6 not shown, of which 1 failed.")
        .doesNotContain("g = s24");
    assertThatThrownBy(() -> Plot.ofGroups(List.of()))
        .isInstanceOf(InputException.class)
        .hasMessage("there are no groups to show");
  }

  @Test
  void degenerateAndExtremeDataStillDraw() throws Exception {
    List<Fit> fits = new ArrayList<>();
    fits.add(fit("y ~ a*x", columns(new double[] {2}, new double[] {3}).build()));
    fits.add(fit("y ~ a*exp(-k*x) + c", table(even(9, 0, 1), x -> 0, 0)));
    fits.add(fit("y ~ a*exp(-k*x) + c", table(even(9, 0, 1), x -> 7, 0)));
    fits.add(fit("y ~ a + b*x", table(even(9, 3, 3), x -> 1, 1)));
    fits.add(fit("y ~ a + b*x", table(even(2000, 3, 3), x -> 1, 1)));
    fits.add(fit("y ~ a + b*x", table(even(9, 0, 1), x -> 2 * x, 0)));
    fits.add(fit("y ~ a[g]", labelled(labels(3)).build()));
    fits.add(fit("y ~ a[g]*exp(-k[g]*x)", labelled(labels(2)).build()));
    fits.add(fit("y ~ a*(x > b)", table(even(20, 0, 1), x -> x > 0.5 ? 1 : 0, 0.01)));
    for (double size : new double[] {1e-100, 1e100}) {
      fits.add(
          fit(
              "y ~ a*exp(-x/t)",
              table(even(9, 0, size), x -> size * Math.exp(-x / size), size / 99)));
    }
    for (Fit fit : fits) {
      assertThat(texts(Plot.of(fit))).contains("residual");
      assertThat(Plot.of(fit).png()).isNotEmpty();
      assertThat(Report.of(fit).html()).doesNotContain("NaN", "Infinity", "∞");
    }
  }
}
