package io.tacfit.io.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Landscape;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.Fitters;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StyleTest {
  private static final PlotStyle STANDARD = PlotStyle.standard();
  private static final Fit DECAY = Fitters.standard().fit(Samples.decay());

  private static Table read(String csv) {
    return TableReader.standard()
        .read(new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)), "test");
  }

  @Test
  void takesATitleLabelsAndASize() throws Exception {
    PlotStyle style =
        STANDARD.withTitle("Cooling").withXLabel("time (s)").withYLabel("T (K)").withSize(500, 400);
    Plot plot = Plot.of(DECAY).withStyle(style);

    assertThat(Samples.texts(plot))
        .contains("Cooling", "time (s)", "T (K)")
        .doesNotContain("y ~ a*exp(-k*x) + c");
    for (Plot each :
        List.of(plot, Plot.ofGroups(Samples.groups(Samples.labels(4))).withStyle(style))) {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(each.png()));
      assertThat(image.getWidth()).isEqualTo(1000);
      assertThat(image.getHeight()).isBetween(798, 802);
    }
  }

  @Test
  void writesTheEstimatesUnlessToldNotTo() throws Exception {
    assertThat(Samples.texts(Plot.of(DECAY)))
        .anyMatch(text -> text.contains("±") && text.startsWith("a"));
    assertThat(Samples.texts(Plot.of(DECAY).withStyle(STANDARD.withEstimates(false))))
        .noneMatch(text -> text.contains("±"));
  }

  @Test
  void aDecayThroughDecadesGetsALogAxis() throws Exception {
    Plot deep =
        Plot.of(
            Samples.fit(
                "y ~ a*exp(-k*x)",
                Samples.table(Samples.even(30, 0, 7), x -> 1e7 * Math.exp(-x), 50)));

    assertThat(Samples.texts(deep)).contains("104", "105", "106");
    assertThat(Samples.texts(deep.withStyle(STANDARD.withYAxis(PlotStyle.Axis.LINEAR))))
        .doesNotContain("104");
  }

  @Test
  void aLogAxisCountsTheRowsThatItCannotShow() throws Exception {
    Fit line =
        Samples.fit("y ~ a + b*x", Samples.table(Samples.even(8, -2, 5), x -> x + 0.5, 0.01));

    assertThat(
            Samples.texts(
                Plot.of(line)
                    .withStyle(
                        STANDARD.withYAxis(PlotStyle.Axis.LOG).withXAxis(PlotStyle.Axis.LOG))))
        .anyMatch(text -> text.startsWith("2 rows at or below zero"));
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-01, 2024-01-02, 2024-01-05, 2024-01-03",
    "2019-03-01, 2021-01-02, 2024-01-05, 2022-01",
    "2024-01-01 08:10, 2024-01-01 09:00, 2024-01-01 13:00, 11:00",
    "0:20:00, 10:00:00, 36:00:00, 30:00"
  })
  void showsDatesAsDates(String first, String second, String third, String label) throws Exception {
    Table table = read("t,y\n" + first + ",1\n" + second + ",2.1\n" + third + ",4.9\n");

    assertThat(Samples.texts(Plot.of(Samples.fit("y ~ a + b*t", table))))
        .contains(label)
        .anyMatch(text -> text.contains(" since "));
  }

  @Test
  void aSecondPredictorWithFewValuesGivesACurveForEach() throws Exception {
    double[] x = IntStream.range(0, 24).mapToDouble(i -> 1 + i % 8).toArray();
    double[] z = IntStream.range(0, 24).mapToDouble(i -> 5 * Math.floorDiv(i, 8)).toArray();
    double[] y =
        IntStream.range(0, 24)
            .mapToDouble(i -> x[i] / (2 + z[i] + x[i]) + 0.002 * Math.sin(i * i))
            .toArray();
    Table table = Samples.columns(x, y).add("z", Column.ofNumbers(z)).build();

    assertThat(Samples.texts(Plot.of(Samples.fit("y ~ V*x/(K*(1 + z/Ki) + x)", table))))
        .contains("z = 0", "z = 5", "z = 10", "x");
  }

  @Test
  void overlaysGroupsAndShowsTheDataOfOneThatFailed() throws Exception {
    Plot groups = Plot.ofGroups(Samples.groups(Samples.labels(3)));

    assertThat(Samples.texts(groups.withStyle(STANDARD.withOverlay(true))))
        .contains("g = s0", "g = s1", "g = s2 (failed)")
        .containsOnlyOnce("x");
    assertThat(Samples.parsed(groups.svg()).select("path[clip-path*=clipPath3]"))
        .as("the failed group's one row")
        .hasSize(1);
  }

  @Test
  void theReportOnGroupsHasOneRowForEachAndAllowsOnlyItsOwnScript() throws Exception {
    Document page = Jsoup.parse(Report.ofGroups(Samples.groups(Samples.labels(3))).html());
    byte[] hash =
        MessageDigest.getInstance("SHA-256")
            .digest(page.select("script").get(0).data().getBytes(StandardCharsets.UTF_8));

    assertThat(page.select(".sortable tbody tr")).hasSize(3);
    assertThat(page.select("meta[http-equiv]").attr("content"))
        .endsWith("script-src 'sha256-" + Base64.getEncoder().encodeToString(hash) + "'");
  }

  @Test
  void theReportHasCorrelationsAndTheValley() {
    Landscape.Axis valley = Landscape.near(DECAY, 5).axes().get(0);

    assertThat(Jsoup.parse(Report.of(DECAY).html()).text())
        .contains(
            "Correlations",
            String.format(Locale.ROOT, "%.3f", DECAY.curve().correlation()[1][0]),
            "The valley");
    assertThat(valley.high() - valley.low())
        .isCloseTo(10 * DECAY.parameter("k").stdError(), within(1e-9));
  }
}
