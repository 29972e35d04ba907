package io.tacfit.io.plot;

import static io.tacfit.io.plot.Samples.columns;
import static io.tacfit.io.plot.Samples.even;
import static io.tacfit.io.plot.Samples.fit;
import static io.tacfit.io.plot.Samples.noisy;
import static io.tacfit.io.plot.Samples.parsed;
import static io.tacfit.io.plot.Samples.table;
import static io.tacfit.io.plot.Samples.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.formula.Formula;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.PlusMinus;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.Fitters;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a plot says besides its points and curves. */
class CaptionTest {
  /** Returns a line through the origin for each slope, with noise of 0.01. */
  private static List<GroupFit> plate(String formula, double... slopes) {
    double[] x = Vectors.tabulate(10 * slopes.length, i -> i % 10);
    double[] noise = noisy(x, v -> 0, 0.01);
    double[] y = Vectors.tabulate(x.length, i -> slopes[i / 10] * x[i] + noise[i]);
    List<String> wells = IntStream.range(0, x.length).mapToObj(i -> "w" + (i / 10)).toList();
    Table table = columns(x, y).add("g", Column.ofText(wells)).build();
    return GroupFits.fit(Fitters.standard(), table, List.of("g"), Formula.parse(formula)::on);
  }

  @Test
  void barsAreAsLongAsTheGivenErrorsInBothDirections() throws Exception {
    Problem line =
        Formula.parse("y ~ a + b*x")
            .on(table(even(5, 0, 4), x -> 10 * x, 0))
            .withSigmas(even(5, 2, 2))
            .withSigmasOf("x", even(5, 0.25, 0.25));
    String path =
        parsed(Plot.of(Fitters.standard().fit(line)).svg()).select("path").eachAttr("d").stream()
            .filter(d -> d.chars().filter(c -> c == 'M').count() == 10)
            .findFirst()
            .orElseThrow();
    double[] at =
        Pattern.compile("[0-9.]+")
            .matcher(path)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group()))
            .toArray();
    // Each point has eight numbers, its vertical bar first. Points are 1 apart in x and 10 in y.
    assertThat((at[3] - at[1]) / (at[9] - at[1])).isCloseTo(0.4, within(0.01));
    assertThat((at[6] - at[4]) / (at[8] - at[0])).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aDeadWellSharesTheScaleButAClearSmallCurveDoesNot() throws Exception {
    assertThat(texts(Plot.ofGroups(plate("y ~ a + b*x", 10, 0))))
        .contains("g = w1 (no-better-than-constant)")
        .filteredOn("80"::equals)
        .hasSize(2);
    assertThat(texts(Plot.ofGroups(plate("y ~ a + b*x", 10, 0.1))))
        .contains("g = w0", "g = w1 (own scale)");
  }

  @Test
  void marksGroupsWithWarnings() throws Exception {
    Plot plot = Plot.ofGroups(plate("y ~ a + b*x + c*x", 1, 2));
    assertThat(texts(plot)).contains("g = w0 (redundant)");
    assertThat(texts(plot.withStyle(PlotStyle.standard().withOverlay(true))))
        .contains("g = w0 (warning)");
  }

  @Test
  void namesEveryWarning() throws Exception {
    Problem problem =
        Formula.parse("y ~ a + b*x + c*x")
            .on(table(even(9, 0, 4), x -> x, 0.1))
            .withBounds("a", 1, 2);
    Fit fit = Fitters.standard().fit(problem);
    List<String> codes = fit.warnings().stream().map(Warning::code).toList();
    assertThat(codes).hasSizeGreaterThan(1);
    assertThat(String.join(" ", texts(Plot.of(fit)))).contains(codes);
  }

  @Test
  void namesTheFamily() throws Exception {
    Problem counts =
        Formula.parse("y ~ a*exp(-k*x)")
            .on(table(even(9, 0, 4), x -> Math.rint(90 * Math.exp(-x)), 0))
            .withFamily(Family.named("poisson"), even(9, 1, 1));
    assertThat(texts(Plot.of(Fitters.standard().fit(counts)))).contains("Family: poisson.");
  }

  @Test
  void reportsStateTheOriginAndUnitOfDates() {
    byte[] csv =
        "g,day,y\na,2024-01-01,1\na,2024-01-02,2.1\na,2024-01-05,4.9\n"
            .getBytes(StandardCharsets.UTF_8);
    Table table = TableReader.standard().read(new ByteArrayInputStream(csv), "days.csv");
    String scale = "The formula takes day in days since 2024-01-01.";
    assertThat(Report.of(fit("y ~ a + b*day", table)).html()).containsOnlyOnce(scale);
    List<GroupFit> groups =
        GroupFits.fit(Fitters.standard(), table, List.of("g"), Formula.parse("y ~ a + b*day")::on);
    assertThat(Report.ofGroups(groups).html()).containsOnlyOnce(scale);
  }

  @Test
  void anEstimateAndItsErrorEndAtTheSameDigit() {
    assertThat(PlusMinus.of(90.312, 0.7004)).isEqualTo("90.31 ± 0.70");
    assertThat(PlusMinus.of(2, 0.0123)).isEqualTo("2.000 ± 0.012");
    assertThat(PlusMinus.of(-5.4321, 0.0996)).isEqualTo("-5.43 ± 0.10");
    assertThat(PlusMinus.of(12345, 678)).isEqualTo("12350 ± 680");
    assertThat(PlusMinus.of(0.04, 1.5)).isEqualTo("0.0 ± 1.5");
    assertThat(PlusMinus.of(2.1e-8, 5e-10)).isEqualTo("(2.100 ± 0.050)e-08");
    assertThat(PlusMinus.of(3.21e9, 4e8)).isEqualTo("(3.21 ± 0.40)e+09");
    assertThat(PlusMinus.of(1700000000.25, 0.5)).isEqualTo("1700000000.25 ± 0.50");
    assertThat(PlusMinus.of(2, 1.1e-16)).isEqualTo("2 ± 1.1e-16");
  }

  @Test
  void aTitleWrapsBetweenStatements() throws Exception {
    String first = "rise = amplitude * (1 - exp(-rate * x));";
    String second = "y ~ baseline + rise + drift * x + bend * x^2";
    Fit fit = fit(first + " " + second, table(even(20, 0, 9), x -> 1 - Math.exp(-x), 0.01));
    assertThat(texts(Plot.of(fit).withStyle(PlotStyle.standard().withSize(450, 500))))
        .contains(first, second);
  }
}
