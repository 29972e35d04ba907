package io.tacfit.io.plot;

import static io.tacfit.io.plot.Samples.decay;
import static io.tacfit.io.plot.Samples.doseResponse;
import static io.tacfit.io.plot.Samples.even;
import static io.tacfit.io.plot.Samples.fit;
import static io.tacfit.io.plot.Samples.groups;
import static io.tacfit.io.plot.Samples.labelled;
import static io.tacfit.io.plot.Samples.labels;
import static io.tacfit.io.plot.Samples.parsed;
import static io.tacfit.io.plot.Samples.table;
import static io.tacfit.io.plot.Samples.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.search.TacSearch;
import io.tacfit.formula.Formula;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.VarPro;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String HOSTILE = "</svg><script>&\"'\u0001]]>";
  private static final String SHOWN = "</svg><script>&\"'\uFFFD]]>";

  private static Document page(Report report) {
    return Jsoup.parse(report.html());
  }

  @Test
  void listsTheChosenIntervalsDerivedQuantitiesAndCommand() {
    Fit fit = Fitters.standard().fit(decay());
    Document page =
        page(
            Report.of(fit)
                .withIntervals(f -> Intervals.profile(f, 0.9))
                .withDerived(
                    f -> Map.of("tau", Quantity.derive(f.curve(), p -> 1 / p.get("k"), 0.9)))
                .withCommand("tacfit fit a.csv"));
    List<String> k = page.select("tr:has(th:matchesOwn(^k$)) td").eachText();
    assertThat(Double.parseDouble(k.get(0)))
        .isCloseTo(fit.parameter("k").estimate(), withinPercentage(0.01));
    assertThat(Double.parseDouble(k.get(3)))
        .isCloseTo(Intervals.profile(fit, 0.9).get("k").upper(), withinPercentage(0.01));
    assertThat(page.text())
        .contains(
            "90% profile", "90% confidence band", "tau (derived)", "tried at sizes from", "AICc");
    assertThat(page.select("pre").text()).isEqualTo("tacfit fit a.csv");
    assertThat(page.select(".warnings")).isEmpty();
  }

  @Test
  void warningsComeBeforeThePlot() {
    Fit fit = Fitters.standard().fit(decay().withBounds("k", 1, 2));
    assertThat(page(Report.of(fit)).select(".warnings:has(+ figure) li").eachText())
        .contains(fit.warnings().get(0).message());
  }

  @Test
  void mapsOneOrTwoAxesAndSaysWhyNotOtherwise() {
    assertThat(page(Report.of(Fitters.standard().fit(decay()))).select("svg title").eachText())
        .contains("The sum of squares over k");
    assertThat(page(Report.of(doseResponse())).select("svg title").eachText())
        .contains("The sum of squares over ic50 and h");
    assertThat(page(Report.of(Fitters.standard().fit(decay().withFixed("k", 0.5)))).text())
        .contains("every free parameter is linear", "k (fixed)");
    assertThat(page(Report.of(fit("y ~ a*exp(-k[g]*x)", labelled(labels(3)).build()))).text())
        .contains("3 nonlinear parameters are more than");
  }

  @Test
  void theLandscapeIsTheProfiledSumOfSquaresWithTheFitAtItsBottom() {
    Fit fit = Fitters.standard().fit(decay());
    Landscape curve = Landscape.of(fit);
    assertThat(Span.of(curve.ssr()[0]).low())
        .isCloseTo(fit.statistics().ssr(), withinPercentage(1e-6));
    int node = curve.nodes(0).length * 3 / 4;
    Fit held = Fitters.standard().fit(decay().withFixed("k", curve.nodes(0)[node]));
    assertThat(curve.ssr()[0][node]).isCloseTo(held.statistics().ssr(), withinPercentage(1e-6));

    Fit dose = doseResponse();
    Landscape map = Landscape.of(dose);
    int column = Arrays.binarySearch(map.nodes(0), dose.parameter("ic50").estimate());
    int row = Arrays.binarySearch(map.nodes(1), dose.parameter("h").estimate());
    assertThat(map.ssr()[row][column]).isCloseTo(dose.statistics().ssr(), withinPercentage(1e-6));
  }

  @Test
  void aGridSearchIsMappedOverItsRangeAndLongDataAreThinned() {
    Table table = table(even(10_000, 0, 10), x -> Math.exp(-x / 2), 0.1);
    Problem problem = Formula.parse("y ~ a*exp(-k*x)").on(table).withRange("k", 0.1, 3);
    Fit fit = new Fitter(TacSearch.standard(), new VarPro()).fit(problem);
    assertThat(Span.of(Landscape.of(fit).nodes(0))).isEqualTo(new Span(0.1, 3));
    assertThat(page(Report.of(fit)).text()).contains("The data were thinned to");
  }

  @Test
  void groupsGetATidyTable() {
    Document page = page(Report.ofGroups(groups(labels(3))));
    assertThat(page.selectFirst("table").select("tbody th").eachText())
        .containsExactly("s0", "s1", "s2");
    assertThat(page.selectFirst("table").select("thead th").eachText()).contains("a", "k");
    assertThat(page.select(".warnings").text()).contains("g = s2: failed: fewer rows");
    assertThat(page(Report.ofGroups(groups(labels(502)))).text())
        .contains("first 500 groups and leave out 2", "g = s501: failed");
  }

  @Test
  void usersTextStaysTextAndNothingIsLoaded() throws Exception {
    Table table =
        labelled(List.of(HOSTILE, "\uD800<b>"))
            .add(HOSTILE, Column.ofNumbers(Vectors.tabulate(20, i -> i % 10)))
            .build();
    Fit fit = fit("y ~ a[g]*exp(-k*`" + HOSTILE + "`)", table);
    List<GroupFit> groups = groups(List.of(HOSTILE, "<img src=x>"));
    assertThat(texts(Plot.of(fit))).contains(SHOWN, "g = " + SHOWN, "g = \uFFFD<b>");
    assertThat(texts(Plot.ofGroups(groups))).contains("g = " + SHOWN);
    for (Plot plot : List.of(Plot.of(fit), Plot.ofGroups(groups))) {
      assertThat(parsed(plot.svg()).select("script, img, b")).isEmpty();
    }
    for (Report report : List.of(Report.of(fit), Report.ofGroups(groups))) {
      Document page =
          page(
              report
                  .withCommand(HOSTILE)
                  .withDerived(f -> Map.of(HOSTILE, Quantity.derive(f.curve(), p -> 1, 0.95))));
      assertThat(page.select("img, b, link, [src], [href]")).isEmpty();
      assertThat(page.select("script"))
          .hasSizeLessThan(2)
          .allMatch(script -> script.data().startsWith("for (const head of"));
      assertThat(page.html()).doesNotContainPattern("url\\((?!#)");
      assertThat(page.select("pre").text()).isEqualTo(SHOWN);
      assertThat(page.select("th").eachText()).contains(SHOWN + " (derived)");
      assertThat(page.select("svg text").eachText()).contains("g = " + SHOWN);
      assertThat(page.select("clipPath").eachAttr("id")).isNotEmpty().doesNotHaveDuplicates();
    }
  }
}
