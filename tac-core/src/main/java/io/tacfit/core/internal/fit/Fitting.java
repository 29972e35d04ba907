package io.tacfit.core.internal.fit;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.curve.Identification;
import io.tacfit.core.internal.curve.Jacobian;
import io.tacfit.core.internal.diagnosis.Diagnosis;
import io.tacfit.core.internal.diagnosis.ExaminedFit;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.optimum.Chain;
import io.tacfit.core.internal.optimum.ConvergenceCheck;
import io.tacfit.core.internal.optimum.DerivativeCheck;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.optimum.ProvedOptimum;
import io.tacfit.core.internal.optimum.Refinement;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.FittedScatter;
import io.tacfit.core.internal.scatter.Goodness;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.function.Function;

/** The steps of one fit. */
public final class Fitting {
  /** Below this, the squares of residuals that are a small share of the response underflow. */
  private static final double LEAST_SQUARES = 1e-290;

  private Fitting() {}

  public static SolvedFit fit(BoundProblem given, Chain chain, Execution execution) {
    BoundProblem problem = checked(given, execution);
    Optimum optimum = Refinement.best(problem, chain);
    SeparableModel differenced = problem.objective().model().withoutGivenDerivatives().orElse(null);
    Warning wrong =
        differenced == null
            ? null
            : DerivativeCheck.at(optimum.theta(), optimum.objective(), differenced).orElse(null);
    if (differenced != null && wrong != null) {
      return fit(given.withModel(differenced, wrong), chain, execution);
    }

    return conclude(given, optimum);
  }

  /** Returns the fit at an optimum that is found together with its proof. */
  public static SolvedFit proved(
      BoundProblem given, Execution execution, Function<BoundProblem, ProvedOptimum> finder) {
    ProvedOptimum proved = finder.apply(checked(given, execution));
    return conclude(given, proved.optimum()).withProof(proved.proof());
  }

  private static BoundProblem checked(BoundProblem given, Execution execution) {
    checkEnoughRows(given);
    if (!given.objective().relations().isEmpty()) {
      Passes.checkDense(given.objective().free().length, "A fit under constraints");
    }
    checkMagnitude(given.objective().sample());
    return given.with(given.objective().executed(execution));
  }

  /** Returns the fit at one of another's solutions, counted from 1. */
  public static SolvedFit atSolution(SolvedFit fit, int number, Refiner refiner) {
    int listed = fit.optimum().rivals().size();
    if (number > listed) {
      throw new InputException(
          "there is no solution "
              + number
              + ": the fit lists "
              + Words.count(listed, "other solution"));
    }
    return conclude(
        fit.problem(), Refinement.atRival(fit.problem(), fit.optimum(), number - 1, refiner));
  }

  /** Adds the errors, the statistics and the diagnosis to an optimum. */
  @SuppressWarnings("ReferenceEquality") // The very same rows need no second Jacobian.
  private static SolvedFit conclude(BoundProblem problem, Optimum claimed) {
    Projection projection = new Projection(claimed.objective());
    double[] theta = claimed.theta();
    Jacobian jacobian = new Jacobian(projection, theta);
    Optimum optimum =
        problem.scatter().sumsSquares() ? ConvergenceCheck.applied(claimed, jacobian) : claimed;
    FittedScatter scatter = optimum.scatter();
    Sample weighted = scatter.forErrors();
    Identification identification =
        new Identification(
            weighted == scatter.sample
                ? jacobian
                : new Jacobian(new Projection(optimum.objective().on(weighted)), theta));
    boolean known = problem.errors().haveKnownSize();
    Goodness goodness =
        scatter
            .assess(theta, optimum.cost(), weighted.size() - identification.rank, known)
            .against(problem.shareWithinResponses(scatter));
    double errorScale = known ? 1 : scatter.errorScale(goodness);
    FittedCurve.Noise noise =
        new FittedCurve.Noise(
            known ? 1 : goodness.sigma(),
            known ? Double.POSITIVE_INFINITY : goodness.degreesOfFreedom(),
            problem.objective().sample().rootWeights() != null,
            problem.scatter().family(),
            scatter.responseWeights());
    FittedCurve curve =
        scatter.completed(
            identification.curve(problem.objective(), errorScale, noise), optimum.objective());
    Diagnosis diagnosis =
        new Diagnosis(
            problem,
            optimum,
            goodness,
            new ExaminedFit(
                jacobian,
                identification,
                curve,
                optimum.refinement().estimate().ssr(),
                errorScale));
    return new SolvedFit(
        problem,
        optimum.withRivals(diagnosis.solutions()),
        goodness,
        curve,
        errorScale,
        diagnosis.warnings(),
        null);
  }

  private static void checkEnoughRows(BoundProblem problem) {
    int rows = problem.objective().rows();
    int parameters =
        problem.objective().free().length
            - (int) problem.objective().relations().stream().filter(Relation::isEquation).count();
    if (rows < Math.max(1, parameters)) {
      int dropped = problem.binding().source().size() - rows;
      throw new InputException(
          "fewer rows than parameters: "
              + Words.count(rows, "row")
              + (dropped == 0 ? "" : " (and " + dropped + " with a missing value or zero weight)")
              + " for "
              + Words.count(parameters, "parameter")
              + ", "
              + Words.list(problem.parameters()));
    }
  }

  private static void checkMagnitude(Sample sample) {
    boolean tiny =
        sample.squares() < LEAST_SQUARES && Arrays.stream(sample.response()).anyMatch(y -> y != 0);
    if (tiny || Double.isInfinite(sample.squares())) {
      throw new InputException(
          "the weighted response is too "
              + (tiny ? "small" : "large")
              + " for its sum of squares to fit in a double; rescale it on the formula's left side, as in y*1e"
              + (tiny ? "" : "-")
              + "150 ~ ...");
    }
  }
}
