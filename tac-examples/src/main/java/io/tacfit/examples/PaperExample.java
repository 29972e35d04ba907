package io.tacfit.examples;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TableReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One of the examples of the nlstac paper, with the paper's settings.
 *
 * @param title where the data come from, and what else sets the example apart
 * @param table the data
 * @param formula the model
 * @param nodes the nodes on each axis
 * @param tolerance where the grid search stops
 * @param ranges for each nonlinear parameter, its name and two ends
 * @param starts the naive start, as names and values; a parameter not listed starts at 1
 */
public record PaperExample(
    String title,
    Table table,
    Formula formula,
    int nodes,
    double tolerance,
    String ranges,
    String starts) {
  private static final String EXPAR =
      "y ~ a0 + a1*v1 + b1*v1*exp(-c*(v2-z1)^2) + a2*v2 + b2*v2*exp(-c*(v2-z2)^2)";
  private static final String DECAY_SINE = "y ~ a1*exp(-k1*x) + a2*sin(b1*x) + a3";

  /** Returns example 1, 2, 3, 4, 5a, 5b, 5c, 6 or 7. */
  public static PaperExample named(String name) {
    return switch (name) {
      case "1" ->
          new PaperExample(
              "SIMULATED cooling water (not the paper's data; name a file to use those)",
              simulatedCooling(),
              Formula.parse("temp ~ a1*exp(-k1*time) + a2"),
              10,
              1e-7,
              "k1 1e-7 1",
              "k1 0.1, a1 50, a2 20");
      case "2" ->
          shipped(
              "indometh",
              Formula.parse("conc ~ a1*exp(-k1*time) + a2*exp(-k2*time) + a3"),
              10,
              1e-7,
              "k1 1e-7 10, k2 1e-7 10",
              "");
      case "3" ->
          shipped(
              "three-peaks",
              Formula.parse(
                  "y ~ a2*exp(-b1*(x-d1)^2) + a3*exp(-b2*(x-d2)^2) + a4*exp(-b3*(x-d3)^2) + a1"),
              6,
              1e-5,
              "b1 7.7 15, b2 0 5.1, b3 1e-4 1.1, d1 0.01 1.5, d2 0.1 4, d3 0.11 11",
              "a1 0.5, a2 1, a3 3, a4 5, b1 10, b2 0.5, b3 0.1, d1 0, d2 1, d3 1");
      case "4" ->
          shipped("decay-sine", Formula.parse(DECAY_SINE), 10, 1e-7, "k1 0.1 1, b1 1.1 5", "");
      case "5a", "5b", "5c" ->
          shipped(
              "expar-" + (name.charAt(1) - 'a' + 1),
              Formula.parse(EXPAR),
              10,
              1e-5,
              "c 0 2, z1 1 3.5, z2 3 5",
              "c 1, z1 2.25, z2 4, a0 -1, a1 1, b1 -1, a2 1, b2 -1");
      case "6" ->
          shipped("ftse", Formula.parse(EXPAR), 15, 1e-7, "c 1e-7 5, z1 1e-7 5, z2 1e-7 5", "");
      case "7" -> named("4").stating("4", List.of("exp(-k1*x)", "sin(b1*x)", "1"));
      default -> throw new IllegalArgumentException("there is no example " + name);
    };
  }

  /** Returns the grid search with the paper's settings. */
  public TacSearch search() {
    return TacSearch.standard().withNodes(nodes).withTolerance(tolerance);
  }

  private static PaperExample shipped(
      String data, Formula formula, int nodes, double tolerance, String ranges, String starts) {
    try (InputStream in =
        Objects.requireNonNull(PaperExample.class.getResourceAsStream("data/" + data + ".csv"))) {
      return new PaperExample(
          "data/" + data + ".csv",
          TableReader.standard().read(in, data),
          formula,
          nodes,
          tolerance,
          ranges,
          starts);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Water cooling from 73 to 24 degrees, read once a minute from minute 39 to a tenth of a degree.
   */
  private static Table simulatedCooling() {
    Random random = new Random(1);
    double[] time = IntStream.rangeClosed(39, 221).asDoubleStream().toArray();
    double[] temp = new double[time.length];
    for (int i = 0; i < temp.length; i++) {
      temp[i] =
          Math.rint(10 * (49 * Math.exp(-0.014 * time[i]) + 24 + 0.16 * random.nextGaussian()))
              / 10;
    }
    return Table.builder()
        .add("time", Column.ofNumbers(time))
        .add("temp", Column.ofNumbers(temp))
        .build();
  }

  private PaperExample stating(String original, List<String> terms) {
    String difference =
        "\nas example "
            + original
            + ", but the linear terms are stated, not found from the formula: "
            + Words.list(terms);
    return new PaperExample(
        title + difference, table, formula.withTerms(terms), nodes, tolerance, ranges, starts);
  }

  /** Returns this example on other data. */
  public PaperExample on(String otherTitle, Table other) {
    return new PaperExample(otherTitle, other, formula, nodes, tolerance, ranges, starts);
  }

  /** Returns the problem as the grid search gets it. */
  public Problem withRanges() {
    Problem problem = formula.on(table);
    for (String[] range : entries(ranges)) {
      problem =
          problem.withRange(range[0], Double.parseDouble(range[1]), Double.parseDouble(range[2]));
    }
    return problem;
  }

  /** Returns the problem as a refiner alone gets it. */
  public Problem withNaiveStart() {
    Problem problem = formula.on(table);
    for (String parameter : problem.parameters()) {
      problem = problem.withStart(parameter, 1);
    }
    for (String[] start : entries(starts)) {
      problem = problem.withStart(start[0], Double.parseDouble(start[1]));
    }
    return problem;
  }

  private static List<String[]> entries(String list) {
    return list.isEmpty()
        ? List.of()
        : List.of(list.split(", ", -1)).stream().map(entry -> entry.split(" ", -1)).toList();
  }
}
