package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TimeScale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which rows count how much, and what is known of the parameters. */
final class ProblemOptions {
  @Option(
      names = "--where",
      paramLabel = "EXPR",
      description = "Keep these rows, as in 'state == \"treated\" & conc > 0'.")
  @Nullable String where;

  @Option(names = "--weights", paramLabel = "EXPR", description = "Relative weights, as in R.")
  @Nullable String weights;

  @Option(names = "--sigma", paramLabel = "EXPR", description = "Known standard deviations.")
  @Nullable String sigma;

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description = "squares (default), huber or bisquare.")
  Loss loss = Loss.SQUARES;

  @Option(
      names = "--bound",
      paramLabel = "P=LO:HI",
      description = "A hard limit; either side may be empty.")
  List<String> bounds = new ArrayList<>();

  @Option(names = "--fix", paramLabel = "P=V", description = "Hold a parameter at a value.")
  List<String> fixed = new ArrayList<>();

  @Option(
      names = "--range",
      paramLabel = "P=LO:HI",
      description = "Where to search for a nonlinear parameter.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "P=V",
      description = "Offer a value as one more candidate.")
  List<String> starts = new ArrayList<>();

  /** One constraint, and the parameter that it names. */
  record Constraint(String parameter, UnaryOperator<Problem> apply) {}

  /** Returns the texts that may use columns as labels. */
  List<String> expressions(List<String> formulas) {
    List<String> texts = new ArrayList<>(formulas);
    for (String text : new String[] {where, weights, sigma}) {
      texts.add(text == null ? "" : text);
    }
    return texts;
  }

  @Nullable Expression weighting() {
    if (weights != null && sigma != null) {
      throw new InputException("give --weights or --sigma, not both");
    }
    return weights != null
        ? Expression.parse(weights)
        : sigma != null ? Expression.parse(sigma) : null;
  }

  Table selectRows(Table table, Console console) {
    Table kept = where == null ? table : Expression.parse(where).filter(table);
    if (kept.size() == 0) {
      throw new InputException(
          table.size() == 0 ? "the table has no rows" : "no row satisfies --where " + where);
    }
    int unknown =
        where == null
            ? 0
            : table.size()
                - kept.size()
                - Expression.parse("!(" + where + ")").filter(table).size();
    if (unknown > 0) {
      console.notice(
          Words.count(unknown, "row")
              + " dropped because --where is undefined there, as for a missing value");
    }
    // Quoted text is a label, and a name before a bracket is a function.
    List<String> texts =
        expressions(List.of()).stream()
            .map(text -> text.replaceAll("\"[^\"]*\"|'[^']*'|[\\w.]+\\(", " "))
            .toList();
    InputOptions.asSpelt(InputOptions.words(texts), table, console);
    for (String name : InputOptions.words(where == null ? List.of() : List.of(where))) {
      if (table.names().contains(name)) {
        TimeScale.of(table, name)
            .ifPresent(scale -> console.notice("in --where, " + name + " is " + scale));
      }
    }
    return kept;
  }

  List<Constraint> constraints() {
    List<Constraint> all = new ArrayList<>();
    for (String text : Setting.separated(bounds)) {
      Setting bound = Setting.parse("--bound", "NAME=LO:HI", text);
      double[] ends = bound.ends();
      all.add(
          new Constraint(
              bound.name(), problem -> problem.withBounds(bound.name(), ends[0], ends[1])));
    }
    for (Setting range : distinct("--range", "NAME=LO:HI", ranges)) {
      double[] ends = range.ends();
      all.add(
          new Constraint(
              range.name(), problem -> problem.withRange(range.name(), ends[0], ends[1])));
    }
    for (Setting start : distinct("--start", "NAME=VALUE", starts)) {
      double value = start.number();
      all.add(new Constraint(start.name(), problem -> problem.withStart(start.name(), value)));
    }
    for (Setting fix : distinct("--fix", "NAME=VALUE", fixed)) {
      double value = fix.number();
      all.add(new Constraint(fix.name(), problem -> problem.withFixed(fix.name(), value)));
    }
    // What is said of one parameter, or of one level, overrides what is said of many.
    all.sort(
        Comparator.comparing((Constraint constraint) -> !constraint.parameter().contains("*"))
            .thenComparing(constraint -> constraint.parameter().contains("[")));
    return all;
  }

  private static List<Setting> distinct(String option, String form, List<String> texts) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (String text : Setting.separated(texts)) {
      Setting setting = Setting.parse(option, form, text);
      if (settings.put(setting.name(), setting) != null) {
        throw new InputException(option + " is given twice for " + setting.name());
      }
    }
    return List.copyOf(settings.values());
  }

  /** Returns what makes a formula's problem on any rows, with these constraints. */
  Function<Table, Problem> problemOf(Formula formula, List<Constraint> constraints) {
    Expression weighting = weighting();
    return table -> {
      Problem problem = formula.on(table).withLoss(loss);
      if (weighting != null) {
        double[] values = weighting.evaluate(table);
        problem = sigma == null ? problem.withWeights(values) : problem.withSigmas(values);
      }
      for (Constraint constraint : constraints) {
        problem = constraint.apply().apply(problem);
      }
      return problem;
    };
  }
}
