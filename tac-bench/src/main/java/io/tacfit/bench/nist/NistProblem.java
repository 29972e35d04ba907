package io.tacfit.bench.nist;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One of NIST's Statistical Reference Datasets for nonlinear regression, from NIST's own file. */
public record NistProblem(Formula formula, Table table, List<Certified> parameters) {
  /** One line of a file's table of starts and certified values. */
  public record Certified(
      String name, double firstStart, double secondStart, double value, double stdError) {}

  private static final int DATA_HEADER_LINE = 59;
  private static final Map<String, String> FORMULAS = new TreeMap<>();

  static {
    define("y ~ b1*(b2+x)^(-1/b3)", "Bennett5");
    define("y ~ b1*(1-exp(-b2*x))", "BoxBOD", "Misra1a");
    define("y ~ exp(-b1*x)/(b2+b3*x)", "Chwirut1", "Chwirut2");
    define("y ~ b1*x^b2", "DanWood");
    define(
        "y ~ b1 + b2*cos(2*pi*x/12) + b3*sin(2*pi*x/12) + b5*cos(2*pi*x/b4) + b6*sin(2*pi*x/b4)"
            + " + b8*cos(2*pi*x/b7) + b9*sin(2*pi*x/b7)",
        "ENSO");
    define("y ~ (b1/b2)*exp(-0.5*((x-b3)/b2)^2)", "Eckerle4");
    define(
        "y ~ b1*exp(-b2*x) + b3*exp(-(x-b4)^2/b5^2) + b6*exp(-(x-b7)^2/b8^2)",
        "Gauss1",
        "Gauss2",
        "Gauss3");
    define("y ~ (b1+b2*x+b3*x^2+b4*x^3)/(1+b5*x+b6*x^2+b7*x^3)", "Hahn1", "Thurber");
    define("y ~ (b1+b2*x+b3*x^2)/(1+b4*x+b5*x^2)", "Kirby2");
    define("y ~ b1*exp(-b2*x) + b3*exp(-b4*x) + b5*exp(-b6*x)", "Lanczos1", "Lanczos2", "Lanczos3");
    define("y ~ b1*(x^2+x*b2)/(x^2+x*b3+b4)", "MGH09");
    define("y ~ b1*exp(b2/(x+b3))", "MGH10");
    define("y ~ b1 + b2*exp(-x*b4) + b3*exp(-x*b5)", "MGH17");
    define("y ~ b1*(1-(1+b2*x/2)^(-2))", "Misra1b");
    define("y ~ b1*(1-(1+2*b2*x)^(-0.5))", "Misra1c");
    define("y ~ b1*b2*x*((1+b2*x)^(-1))", "Misra1d");
    define("log(y) ~ b1 - b2*x1*exp(-b3*x2)", "Nelson");
    define("y ~ b1/(1+exp(b2-b3*x))", "Rat42");
    define("y ~ b1/((1+exp(b2-b3*x))^(1/b4))", "Rat43");
    define("y ~ b1 - b2*x - atan(b3/(x-b4))/pi", "Roszman1");
  }

  private static void define(String formula, String... names) {
    List.of(names).forEach(name -> FORMULAS.put(name, formula));
  }

  public static List<String> names() {
    return List.copyOf(FORMULAS.keySet());
  }

  public static NistProblem read(Path folder, String name) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(folder.resolve(name + ".dat"), StandardCharsets.ISO_8859_1).stream()
            .map(line -> List.of(line.strip().split("\\s+", -1)))
            .toList();
    List<Certified> parameters = new ArrayList<>();
    for (List<String> words : lines.subList(0, DATA_HEADER_LINE)) {
      if (words.size() == 6 && words.get(0).matches("b\\d") && words.get(1).equals("=")) {
        double[] numbers = words.stream().skip(2).mapToDouble(Double::parseDouble).toArray();
        parameters.add(new Certified(words.get(0), numbers[0], numbers[1], numbers[2], numbers[3]));
      }
    }
    List<String> header = lines.get(DATA_HEADER_LINE);
    Table.Builder table = Table.builder();
    for (int j = 1; j < header.size(); j++) {
      int column = j - 1;
      table.add(
          header.get(j),
          Column.ofNumbers(
              lines.stream()
                  .skip(DATA_HEADER_LINE + 1)
                  .filter(words -> words.size() > 1)
                  .mapToDouble(words -> Double.parseDouble(words.get(column)))
                  .toArray()));
    }
    return new NistProblem(
        Formula.parse(FORMULAS.getOrDefault(name, "")), table.build(), parameters);
  }
}
