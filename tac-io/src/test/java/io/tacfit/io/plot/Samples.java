package io.tacfit.io.plot;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.formula.Formula;
import io.tacfit.io.internal.Vectors;
import io.tacfit.refine.Fitters;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;

/** Seeded data and fits for the tests of charts, plots and reports. */
public final class Samples {
  private Samples() {}

  public static double[] even(int count, double low, double high) {
    return Vectors.tabulate(count, i -> low + (high - low) * i / (count - 1));
  }

  public static double[] noisy(double[] x, DoubleUnaryOperator truth, double noise) {
    Random random = new Random(1);
    return Arrays.stream(x)
        .map(v -> truth.applyAsDouble(v) + noise * random.nextGaussian())
        .toArray();
  }

  static Table.Builder columns(double[] x, double[] y) {
    return Table.builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y));
  }

  static Table table(double[] x, DoubleUnaryOperator truth, double noise) {
    return columns(x, noisy(x, truth, noise)).build();
  }

  static Fit fit(String formula, Table table) {
    return Fitters.standard().fit(Formula.parse(formula).on(table));
  }

  static Problem decay() {
    return Formula.parse("y ~ a*exp(-k*x) + c")
        .on(table(even(30, 0, 10), x -> 5 * Math.exp(-x / 2) + 1, 0.1));
  }

  static Fit doseResponse() {
    double[] doses = Vectors.tabulate(24, i -> i < 3 ? 0 : Math.pow(10, Math.floorDiv(i, 3) - 12));
    return fit("y ~ top/(1 + (x/ic50)^h)", table(doses, x -> 100 / (1 + x / 2e-8), 2));
  }

  /** Returns a decay of 10 rows for each label in column g, each higher than the last. */
  static Table.Builder labelled(List<String> labels) {
    double[] x = Vectors.tabulate(10 * labels.size(), i -> i % 10);
    double[] y = noisy(x, v -> 5 * Math.exp(-v / 3), 0.05);
    Arrays.setAll(y, i -> y[i] * (1 + 0.2 * Math.floorDiv(i, 10)));
    List<String> column = IntStream.range(0, x.length).mapToObj(i -> labels.get(i / 10)).toList();
    return columns(x, y).add("g", Column.ofText(column));
  }

  static List<String> labels(int count) {
    return IntStream.range(0, count).mapToObj(i -> "s" + i).toList();
  }

  /** Fits each label on its own. The last has a single row, and fails. */
  static List<GroupFit> groups(List<String> labels) {
    Table table = labelled(labels).build();
    Table cut = table.select(IntStream.range(0, table.size() - 9).toArray());
    return GroupFits.fit(
        Fitters.standard(), cut, List.of("g"), Formula.parse("y ~ a*exp(-k*x)")::on);
  }

  /** Parses an SVG, which a strict XML parser must accept too. */
  static Document parsed(String svg) throws Exception {
    DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    return Jsoup.parse(svg, Parser.xmlParser());
  }

  static List<String> texts(Plot plot) throws Exception {
    return parsed(plot.svg()).select("text").eachText();
  }
}
