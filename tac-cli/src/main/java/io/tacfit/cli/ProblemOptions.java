package io.tacfit.cli;

import io.tacfit.core.InputException;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which rows count, how they scatter, and what is known of the parameters. */
final class ProblemOptions {
  @Option(
      names = "--where",
      paramLabel = "EXPR",
      description = "Keep these rows, as in 'state == \"treated\" & conc > 0'.")
  @Nullable String where;

  @Mixin ErrorOptions errors = new ErrorOptions();

  @Option(
      names = "--bound",
      paramLabel = "P=LO:HI",
      description = "A hard limit; either side may be empty.")
  List<String> bounds = new ArrayList<>();

  @Option(names = "--fix", paramLabel = "P=V", description = "Hold a parameter at a value.")
  List<String> fixed = new ArrayList<>();

  @Option(
      names = "--constrain",
      paramLabel = "EXPR",
      description = "A linear constraint, as in 'f1 + f2 == 1' or 'a <= b'.")
  List<String> relations = new ArrayList<>();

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

  /** One constraint, and the parameters that it names. */
  record Constraint(List<String> parameters, UnaryOperator<Problem> apply) {
    Constraint(String parameter, UnaryOperator<Problem> apply) {
      this(List.of(parameter), apply);
    }
  }

  /** Returns the texts that may use columns as labels. */
  List<String> expressions(List<String> formulas) {
    List<String> texts = new ArrayList<>(formulas);
    texts.add(where == null ? "" : where);
    texts.addAll(errors.expressions());
    return texts;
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
        Comparator.comparing(
                (Constraint constraint) -> !constraint.parameters().get(0).contains("*"))
            .thenComparing(constraint -> constraint.parameters().get(0).contains("[")));
    for (String text : relations) {
      Expression relation =
          Expression.parse(text.replaceAll("(?<![<>=!])=(?![=<>])(?![^\\[]*\\])", "=="));
      all.add(new Constraint(relation.names(), relation::asConstraint));
    }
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
    UnaryOperator<Problem> withErrors = errors.applier();
    return table -> {
      Problem problem = withErrors.apply(formula.on(table));
      for (Constraint constraint : constraints) {
        problem = constraint.apply().apply(problem);
      }
      return problem;
    };
  }
}
