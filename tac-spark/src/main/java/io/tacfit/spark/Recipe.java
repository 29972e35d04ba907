package io.tacfit.spark;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What to do with each group, in a form that travels to the executors. */
record Recipe(
    String formula,
    List<FormulaFunction> functions,
    List<Setting> settings,
    Map<String, Scatter> scatter,
    Map<String, Derivation> derivations,
    Chain chain,
    Notation notation)
    implements Serializable {

  interface Change extends UnaryOperator<Problem>, Serializable {}

  /** Says something of the errors of a problem, given the table that it is bound to. */
  interface Scatter extends BiFunction<Problem, Table, Problem>, Serializable {}

  interface Derivation extends Function<Intervals, Derived>, Serializable {}

  record Setting(List<String> parameters, Change change) implements Serializable {
    Setting(String parameter, Change change) {
      this(List.of(parameter), change);
    }
  }

  Recipe with(Setting setting) {
    List<Setting> all = Stream.concat(settings.stream(), Stream.of(setting)).toList();
    return new Recipe(formula, functions, all, scatter, derivations, chain, notation);
  }

  /** Replaces what was said before of the same subject. */
  Recipe withScatter(String subject, Scatter said) {
    return new Recipe(
        formula, functions, settings, plus(scatter, subject, said), derivations, chain, notation);
  }

  Recipe withDerivation(String name, Derivation derivation) {
    return new Recipe(
        formula,
        functions,
        settings,
        scatter,
        plus(derivations, name, derivation),
        chain,
        notation);
  }

  private static <T> Map<String, T> plus(Map<String, T> known, String key, T value) {
    Map<String, T> all = new LinkedHashMap<>(known);
    all.put(key, value);
    return all;
  }

  Recipe with(Chain newChain) {
    return new Recipe(formula, functions, settings, scatter, derivations, newChain, notation);
  }

  Recipe with(Notation newNotation) {
    return new Recipe(formula, functions, settings, scatter, derivations, chain, newNotation);
  }

  /** Binds the formula, which the caller keeps compiled, and applies what is said of the errors. */
  Problem weighted(Formula parsed, Table table) {
    Problem problem = parsed.on(table);
    for (Scatter said : scatter.values()) {
      problem = said.apply(problem, table);
    }
    return problem;
  }

  Problem constrained(Problem problem) {
    Problem result = problem;
    for (Setting setting : settings) {
      result = setting.change().apply(result);
    }
    return result;
  }

  Derived derived(Fit fit) {
    return derivations.values().stream()
        .map(derivation -> derivation.apply(Intervals.wald(fit, 0.95)))
        .reduce(Derived.of(Map.of()), Derived::plus);
  }
}
