package io.tacfit.core.internal.diagnosis;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Stop;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.check.Checks;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.optimum.Rival;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Goodness;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Puts into words what the data cannot answer. The codes are promised never to change. */
public final class Diagnosis {

  /** Nearly dependent derivatives promise gains that no step would bring. */
  private static final double DEPENDENT = 1e-6;

  /** Residuals, or gains, below these shares of the response's length are its rounding. */
  private static final double EXACT = 1e-11;

  private static final double NO_GAIN = 1e-10;

  /**
   * A model that leaves less than this share of the variation is no constant, however few the rows.
   */
  private static final double UNEXPLAINED = 0.1;

  private static final double SIGNIFICANCE = 0.05;

  /** The warnings after which the best finite and regular solution is worth listing. */
  private static final Set<String> UNSOUND =
      Set.of("runaway", "irregular-curve", "cancelling-peaks", "collapsed");

  /** A fit is confirmed if this share of the search's descents ended at it. */
  private static final double CONFIRMING_SHARE = 0.1;

  /** A rise in chi-square of ten standard errors. */
  private static final double RULED_OUT = 100;

  private final BoundProblem problem;
  private final Optimum optimum;
  private final ExaminedFit fit;
  private final Objective objective;
  private final double[] theta;
  private final List<Warning> warnings = new ArrayList<>();
  private final ListedSolutions solutions;

  public Diagnosis(BoundProblem problem, Optimum optimum, Goodness goodness, ExaminedFit fit) {
    this.problem = problem;
    this.optimum = optimum;
    this.fit = fit;
    objective = fit.objective;
    theta = fit.theta;
    naming();
    completion();
    constraints();
    if (optimum.wasCutShort()) {
      // Nothing can be learnt by moving away from a point that is no optimum.
      solutions = new ListedSolutions(fit, optimum.withRivals(List.of()), true);
      return;
    }
    if (!problem.scatter().sumsSquares()) {
      warnings.addAll(optimum.scatter().doubts());
      shape();
      solutions = new ListedSolutions(fit, optimum, true);
      return;
    }
    boolean shortOfOptimum = shortOfOptimum();
    optimum.scatter().doubt(fit.curve, objective).ifPresent(warnings::add);
    // A simulation that never settled is mostly a wild one, and probing it costs more than the
    // search did.
    if (optimum.converged() || !objective.traits().runsForward()) {
      determination(shortOfOptimum);
    }
    shape();
    boolean sound = warnings.stream().noneMatch(warning -> UNSOUND.contains(warning.code()));
    solutions = new ListedSolutions(fit, optimum, sound);
    signs();
    alternative();
    if (!constant()) {
      waves();
    }
    confirmation(goodness);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  public List<Rival> solutions() {
    return List.copyOf(solutions.listed);
  }

  private void naming() {
    warnings.addAll(problem.binding().warnings());
    // Whoever fixes e at a value has not mistaken it for the constant.
    warnings.removeIf(
        warning ->
            warning.code().equals("resembles-constant")
                && !problem.parameters().containsAll(warning.parameters()));
  }

  private void completion() {
    if (optimum.wasCutShort()) {
      add(
          "stopped-early",
          new int[0],
          "The search was stopped before it had finished, so these are only the best values so far, and have not been checked.");
    } else if (!optimum.converged()) {
      add(
          "not-converged",
          new int[0],
          "The fit did not converge, so these are only the best values seen. The reason is given"
              + " with the last stage.");
    }
    if (fit.degrees() == 0) {
      add(
          "no-degrees-of-freedom",
          new int[0],
          "There are only as many rows as parameters, so nothing is left to test the fit or to"
              + " estimate its errors from.");
    }
  }

  /**
   * Warns if the estimate is unrefined, and a Gauss-Newton step from it would take much off the
   * SSR.
   */
  private boolean shortOfOptimum() {
    boolean stopped =
        optimum.converged()
            && optimum.refinement().stop() == Stop.NOT_RUN
            && !Indices.any(objective.free(), fit::isAtBound)
            && binding().isEmpty()
            && fit.jacobian.reduced.explained(DEPENDENT)
                > ListedSolutions.CLEARLY * fit.variance
                    + NO_GAIN * NO_GAIN * objective.sample().squares();
    if (stopped) {
      add(
          "not-at-optimum",
          new int[0],
          "The estimate was not refined, and nearby values fit clearly better. Use a refiner, or widen the ranges.");
    }
    return stopped;
  }

  private void signs() {
    // Errors of known size can rule the positive fit out, and then it is only listed.
    boolean ruledOut =
        solutions.meant >= 0
            && problem.errors().sigmasKnown()
            && solutions.listed.get(solutions.meant).ssr() - optimum.cost()
                > RULED_OUT * Math.max(1, fit.variance);
    if ((solutions.meant < 0 || ruledOut) && !solutions.hasNegativeRate()) {
      return;
    }
    String remedy =
        solutions.meant < 0
            ? "No fit without was found; check the signs in the formula."
            : "The best fit with none has SSR "
                + number(solutions.listed.get(solutions.meant).ssr())
                + " against "
                + number(optimum.cost())
                + "; --solution "
                + (solutions.listed.get(solutions.meant).kind() == Rival.Kind.POSITIVE
                    ? "positive"
                    : solutions.meant + 1)
                + " reports it.";
    add(
        "negative-parameter",
        solutions.negative,
        "The fit needs a negative value where a positive one is the rule: "
            + list(solutions.negative, this::valued)
            + ". "
            + remedy);
  }

  private void alternative() {
    for (Rival rival : solutions.otherCurves) {
      int[] moved = solutions.likeness.movedIn(rival.theta());
      boolean said = solutions.meant >= 0 && rival.kind() == Rival.Kind.POSITIVE;
      if (rival.notable() && !said && solutions.isClose(rival) && moved.length > 0) {
        boolean better = optimum.cost() - rival.ssr() > ListedSolutions.CLEARLY * fit.variance;
        add(
            "alternative-solution",
            moved,
            "A different solution fits "
                + (better ? "better" : "about as well")
                + (" (SSR "
                    + number(rival.ssr())
                    + " against "
                    + number(optimum.cost())
                    + "), with ")
                + list(
                    objective.freeNonlinear(),
                    p -> objective.name(p) + " = " + number(rival.theta()[p]))
                + ". It is listed under the solutions; a bound or --solution chooses between them.");
        return;
      }
    }
  }

  /** The search can afford few starts on a simulation, whose optima are narrow if it oscillates. */
  private void confirmation(Goodness goodness) {
    if (objective.traits().runsForward()
        && optimum.search().agreed() < CONFIRMING_SHARE * optimum.search().candidates()
        && Checks.of(problem, optimum, goodness).stream()
            .anyMatch(check -> check.name().equals("serial") && check.failed())) {
      add(
          "unconfirmed",
          new int[0],
          "Few starts led to this fit, and its residuals are not noise, so there may be a better one."
              + " Try --effort 4, or a --range for a parameter that you know roughly.");
    }
  }

  private void shape() {
    if (objective.collapses(theta)) {
      add(
          "collapsed",
          new int[0],
          "The response is on both sides of the formula, and the right side mostly repeats it, so the small residuals are no sign of a fit. Solve the formula for the response, or bound the parameters.");
    }
    objective
        .irregularity(theta)
        .ifPresent(
            found ->
                add(
                    "irregular-curve",
                    new int[0],
                    "The curve "
                        + (found.pole() ? "has a pole" : "is undefined")
                        + " between two rows, near "
                        + found.where()
                        + ", so it describes the rows but not what lies between them. A bound can rule that out"
                        + (problem.scatter().sumsSquares() ? "; see the solutions too." : ".")));
    int[] cancelling = CancellingPeaks.find(fit.projection, fit.axes, theta);
    if (cancelling.length > 0) {
      add(
          "cancelling-peaks",
          cancelling,
          "Peaks of huge opposite heights cancel each other: "
              + list(cancelling, this::valued)
              + ". They fit a shape that the model lacks, and are not features of the data. To prevent it: "
              + CancellingPeaks.remedy(objective, fit.axes, theta, cancelling));
    }
  }

  private void waves() {
    int[] chance = ChanceWaves.find(fit);
    if (chance.length > 0) {
      add(
          "chance-wave",
          chance,
          "Noise alone often shows a wave as strong as that of "
              + list(chance, this::valued)
              + ", at one of the many frequencies tried, so it is no finding. More rows, or a narrow range (--range) known beforehand, can settle it.");
    }
  }

  private List<Relation> binding() {
    return objective.relations().isEmpty()
        ? List.of()
        : objective.relations().stream().filter(relation -> relation.binds(theta)).toList();
  }

  private void constraints() {
    int[] atBound = Indices.filter(objective.free(), fit::isAtBound);
    if (atBound.length > 0) {
      add(
          "at-bound",
          atBound,
          list(
                  atBound,
                  p ->
                      valued(p)
                          + " is at its "
                          + side(p)
                          + " bound"
                          + (objective.bounds(p).isAtImpliedBound(theta[p])
                              ? ", which the built-in model sets and --bound can move"
                              : ""))
              + ". The fit is the best within the bounds"
              + (problem.scatter().sumsSquares()
                  ? "; standard errors take no account of them."
                  : "."));
    }
    List<Relation> binding = binding();
    if (!binding.isEmpty()) {
      add(
          "at-bound",
          binding.stream()
              .flatMapToInt(relation -> Arrays.stream(relation.parameters()))
              .distinct()
              .toArray(),
          (binding.size() == 1 ? "The constraint " : "The constraints ")
              + Words.list(objective.describeRelations(binding::contains))
              + (binding.size() == 1 ? " binds" : " bind")
              + ". The fit is the best within the constraints; standard errors take no account of inequalities.");
    }
    int[] outside =
        Indices.filter(objective.free(), p -> objective.bounds(p).isOutsideRange(theta[p]));
    if (outside.length > 0) {
      add(
          "left-range",
          outside,
          list(outside, p -> valued(p) + " is outside its search range, " + range(p))
              + ". A range says only where to search; to keep a parameter inside, bound it.");
    }
  }

  private void determination(boolean shortOfOptimum) {
    int[] redundant = Indices.filter(objective.free(), p -> fit.identification.redundant[p]);
    boolean exact = Math.sqrt(fit.ssr) <= EXACT * fit.projection.responseNorm();
    Refits refits =
        problem.scatter() instanceof WeightRule && optimum.scatter().minimisesCost()
            ? new Refits(problem, optimum)
            : null;
    UndeterminedParameters doubts =
        new UndeterminedParameters(
            fit, refits, !exact && !shortOfOptimum, exact || fit.isStationary());
    Runaways.Fate[] fates = doubts.fates;
    int[] running = Indices.filter(objective.free(), p -> fates[p] != Runaways.Fate.STAYS);
    if (running.length > 0) {
      boolean overflow = Indices.any(running, p -> fates[p] == Runaways.Fate.OVERFLOW);
      add(
          "runaway",
          running,
          list(running, p -> objective.name(p) + " " + fates[p].words)
              + ". The curve is the best found, but such a value is only where the fit stopped."
              + (overflow
                  ? " If a predictor is far from zero, as years are, subtract an origin from it."
                  : " A simpler model, a bound or more data may settle it."));
    }
    if (redundant.length > 0) {
      add(
          "redundant",
          redundant,
          redundant.length == 1
              ? "A small change of "
                  + objective.name(redundant[0])
                  + " has no effect on the fitted curve, so it has no standard error. Either it is not needed, or it sets a step that could lie anywhere between two rows."
              : "The data cannot determine "
                  + list(redundant, objective::name)
                  + " separately: other values give the same curve, so they have no standard"
                  + " errors. Fix one of them, or simplify the formula.");
    }
    int[] barely =
        Indices.filter(objective.free(), p -> doubts.weak[p] && fates[p] == Runaways.Fate.STAYS);
    if (barely.length > 0) {
      add(
          "poorly-determined",
          barely,
          "The data barely determine "
              + list(barely, objective::name)
              + ": the fit hardly responds to a change, and standard errors are a poor guide here. Profile intervals show the range.");
    }
  }

  /** Returns whether it warned. */
  private boolean constant() {

    int extra = fit.identification.rank - objective.schema().responses().names().size();
    int degrees = fit.degrees();
    double total =
        optimum.scatter().measureOfConstant() * problem.shareWithinResponses(optimum.scatter());
    double cost = optimum.cost();
    if (objective.schema().columns().isEmpty() || cost < UNEXPLAINED * total) {
      return false;
    }
    boolean known = problem.scatter().fixesDispersion();
    double ratio = (total - cost) / extra / (known ? 1 : cost / degrees);
    boolean useless =
        cost >= total
            || (extra > 0
                && degrees > 0
                && Distributions.upperF(ratio, extra, known ? Double.POSITIVE_INFINITY : degrees)
                    > SIGNIFICANCE);
    if (useless) {
      add(
          "no-better-than-constant",
          new int[0],
          "The model fits no better than a constant would (SSR "
              + number(cost)
              + " against "
              + number(total)
              + "). Check the formula and the columns.");
    }
    return useless;
  }

  private String valued(int p) {
    return objective.name(p) + " = " + number(theta[p]);
  }

  private String side(int p) {
    return theta[p] == objective.bounds(p).lower() ? "lower" : "upper";
  }

  private String range(int p) {
    Bounds bounds = objective.bounds(p);
    return number(bounds.low()) + " to " + number(bounds.high());
  }

  private static List<String> describe(int[] parameters, IntFunction<String> words) {
    List<String> items = new ArrayList<>();
    for (int parameter : parameters) {
      items.add(words.apply(parameter));
    }
    return items;
  }

  private static String list(int[] parameters, IntFunction<String> words) {
    return Words.list(describe(parameters, words));
  }

  private void add(String code, int[] parameters, String message) {
    warnings.add(new Warning(code, message, describe(parameters, objective::name)));
  }
}
