package io.tacfit.cli;

import io.tacfit.core.Family;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Expression;
import io.tacfit.io.write.FitWriter;
import io.tacfit.refine.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the observations scatter. */
final class ErrorOptions {
  @Option(
      names = "--weights",
      paramLabel = "EXPR",
      description = "Relative weights, as in R; may use fitted, as in '1/fitted^2'.")
  List<String> weights = new ArrayList<>();

  @Option(
      names = "--sigma",
      paramLabel = "EXPR",
      description = "Known standard deviations; for one of several responses, NAME=EXPR.")
  List<String> sigma = new ArrayList<>();

  @Option(
      names = "--separate-variances",
      description = "Estimate a variance for each of several responses.")
  boolean separateVariances;

  @Option(
      names = "--sigma-x",
      paramLabel = "X=EXPR",
      description = "Known standard deviations of a predictor.")
  List<String> sigmasOfX = new ArrayList<>();

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description = "squares (default), huber, bisquare, or max for the largest residual.")
  String loss = "squares";

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description = "normal (default), poisson, binomial, quasipoisson or quasibinomial.")
  String family = "normal";

  @Option(
      names = "--trials",
      paramLabel = "EXPR",
      description = "For binomial: the trials of each row (1).")
  @Nullable String trials;

  /** Returns the texts that read columns. */
  List<String> expressions() {
    List<String> texts = new ArrayList<>(sigmasOfX);
    texts.addAll(weights);
    texts.addAll(sigma);
    texts.add(trials == null ? "" : trials);
    return texts;
  }

  private ByResponse given() {
    if (!weights.isEmpty() && !sigma.isEmpty()) {
      throw new InputException("give --weights or --sigma, not both");
    }
    return sigma.isEmpty()
        ? new ByResponse("--weights", weights)
        : new ByResponse("--sigma", sigma);
  }

  /** Returns a writer that saves what the bands of new rows need. */
  FitWriter recordedBy(FitWriter writer) {
    Expression weighting = given().expression();
    FitWriter weighted = weighting == null ? writer : writer.withWeighting(weighting);
    return trials == null ? weighted : weighted.withTrials(Expression.parse(trials));
  }

  /** Checks the options, and returns what applies them to a problem. */
  UnaryOperator<Problem> applier() {
    ByResponse given = given();
    Expression weighting = given.expression();
    LossFunction chosenLoss = chosenLoss();
    Family chosenFamily = chosenFamily();
    Expression counts = trials == null ? null : Expression.parse(trials);
    if (counts != null && (chosenFamily == null || Double.isInfinite(chosenFamily.highest()))) {
      throw new InputException("--trials needs --family binomial");
    }
    Map<String, Expression> ofX =
        Setting.expressions("--sigma-x", "PREDICTOR=EXPRESSION", sigmasOfX);
    return bound -> {
      ProblemDetails details = ProblemDetails.of(bound);
      Table table = details.source();
      Problem problem = bound.withLoss(chosenLoss);
      if (weighting != null) {
        given.check(details, !sigma.isEmpty());
        problem = sigma.isEmpty() ? weighting.asWeights(problem) : weighting.asSigmas(problem);
      }
      problem = separateVariances ? problem.withSeparateVariances() : problem;
      if (chosenFamily != null) {
        problem =
            problem.withFamily(
                chosenFamily, counts == null ? new double[0] : counts.evaluate(table));
      }
      for (Map.Entry<String, Expression> own : ofX.entrySet()) {
        problem =
            problem.withSigmasOf(
                Words.matching(own.getKey(), table.names()).orElse(own.getKey()),
                own.getValue().evaluate(table));
      }
      return problem;
    };
  }

  /** Refuses an option that rests on least squares, if it was given under another measure. */
  void checkSumsSquares(boolean given, String option) {
    if (given && chosenLoss().equals(Loss.MAX)) {
      throw new InputException(
          "the largest residual (--loss max) cannot be combined with " + option);
    }
  }

  private LossFunction chosenLoss() {
    for (Loss builtIn : Loss.values()) {
      if (builtIn.name().equalsIgnoreCase(loss)) {
        return builtIn;
      }
    }
    return plugged(LossFunction.class, LossFunction::name, loss)
        .orElseThrow(
            () ->
                new InputException(
                    "--loss takes squares, huber, bisquare, max or a plug-in's loss, not " + loss));
  }

  private @Nullable Family chosenFamily() {
    if (family.equalsIgnoreCase("normal") || family.equalsIgnoreCase("gaussian")) {
      return null;
    }
    try {
      return Family.named(family);
    } catch (InputException unknown) {
      return plugged(Family.class, Family::name, family).orElseThrow(() -> unknown);
    }
  }

  private static <T> Optional<T> plugged(Class<T> type, Function<T, String> nameOf, String name) {
    return Plugins.all(type).stream()
        .filter(each -> nameOf.apply(each).equalsIgnoreCase(name))
        .findFirst();
  }
}
