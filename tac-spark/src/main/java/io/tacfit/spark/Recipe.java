package io.tacfit.spark;

import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to do with each group, in a form that travels to the executors. */
record Recipe(
    String formula,
    List<FormulaFunction> functions,
    List<Setting> settings,
    @Nullable Weighting weighting,
    Loss loss,
    Chain chain)
    implements Serializable {
  interface Change extends UnaryOperator<Problem>, Serializable {}

  record Setting(String parameter, Change change) implements Serializable {}

  record Weighting(String expression, boolean sigmas) implements Serializable {}

  Recipe with(Setting setting) {
    List<Setting> all = Stream.concat(settings.stream(), Stream.of(setting)).toList();
    return new Recipe(formula, functions, all, weighting, loss, chain);
  }

  Recipe with(Weighting newWeighting) {
    return new Recipe(formula, functions, settings, newWeighting, loss, chain);
  }

  Recipe with(Loss newLoss) {
    return new Recipe(formula, functions, settings, weighting, newLoss, chain);
  }

  Recipe with(Chain newChain) {
    return new Recipe(formula, functions, settings, weighting, loss, newChain);
  }

  /** Binds the formula, which the caller keeps compiled, and applies the weights and the loss. */
  Problem weighted(Formula parsed, Table table) {
    Problem problem = parsed.on(table).withLoss(loss);
    if (weighting == null) {
      return problem;
    }
    double[] values = Expression.parse(weighting.expression()).evaluate(table);
    return weighting.sigmas() ? problem.withSigmas(values) : problem.withWeights(values);
  }

  Problem constrained(Problem problem) {
    Problem result = problem;
    for (Setting setting : settings) {
      result = setting.change().apply(result);
    }
    return result;
  }
}
