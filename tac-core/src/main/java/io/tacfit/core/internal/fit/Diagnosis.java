package io.tacfit.core.internal.fit;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Stop;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.weights.Likelihood;
import io.tacfit.core.internal.weights.SeparateVariances;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Puts into words what the data cannot answer. The codes are promised never to change. */
final class Diagnosis {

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
      Set.of("runaway", "irregular-curve", "cancelling-peaks");

  private final Optimum solution;
  private final Objective objective;
  private final double[] theta;
  private final Projection projection;
  private final Identification identification;
  private final FittedCurve curve;
  private final Axes axes;
  private final double errorScale;
  private final double variance;
  private final double ssr;
  private final boolean stationary;

  private final int[] atBound;
  private final boolean shortOfOptimum;

  private final List<Warning> warnings = new ArrayList<>();

  Diagnosis(
      Optimum solution,
      Projection projection,
      Factor r,
      Identification identification,
      FittedCurve curve,
      double errorScale) {
    this.solution = solution;
    this.projection = projection;
    this.identification = identification;
    this.curve = curve;
    objective = solution.objective;
    axes = objective.model().axes(objective);
    theta = solution.theta;
    this.errorScale = errorScale;
    variance = errorScale * errorScale;
    ssr = solution.refinement.estimate().ssr();
    atBound = Indices.filter(objective.free(), p -> objective.constraint(p).isAtBound(theta[p]));
    // Unrefined, and a Gauss-Newton step from here would take much off the SSR.
    shortOfOptimum =
        solution.converged
            && solution.refinement.stop() == Stop.NOT_RUN
            && atBound.length == 0
            && binding().isEmpty()
            && r.explained(DEPENDENT)
                > Alternatives.CLEARLY * variance
                    + NO_GAIN * NO_GAIN * objective.sample().squares();
    stationary = r.explained() <= Point.UNCHANGED * ssr;
  }

  /** What a diagnosis finds. */
  record Findings(List<Warning> warnings, List<Optimum.Rival> solutions) {}

  Findings run() {
    if (!solution.converged) {
      add(
          "not-converged",
          new int[0],
          "The fit did not converge, so these are only the best values seen. The reason is given"
              + " with the last stage.");
    }
    if (objective.rows() == identification.rank) {
      add(
          "no-degrees-of-freedom",
          new int[0],
          "There are only as many rows as parameters, so nothing is left to test the fit or to"
              + " estimate its errors from.");
    }
    constraints();
    if (shortOfOptimum) {
      add(
          "not-at-optimum",
          new int[0],
          "The estimate was not refined, and nearby values fit clearly better. Use a refiner, or widen the ranges.");
    }
    int before = warnings.size();
    determination();
    shape();
    if (solution.weighing instanceof Likelihood.Deviance deviance) {
      EdgeRows.warning(deviance, curve, objective)
          .ifPresent(warning -> warnings.add(before, warning));
    }
    if (solution.weighing instanceof SeparateVariances.ByResponse separate) {
      ScantResponses.warning(separate.responseOfRow(), curve, objective)
          .ifPresent(warning -> warnings.add(before, warning));
    }
    boolean sound =
        warnings.stream().skip(before).noneMatch(warning -> UNSOUND.contains(warning.code()));
    Alternatives alternatives =
        new Alternatives(solution, projection, axes, curve, variance, sound);
    alternatives.warning().ifPresent(warnings::add);
    if (!constant()) {
      waves();
    }
    return new Findings(warnings, alternatives.listed());
  }

  private void shape() {
    objective
        .model()
        .irregularity(theta, objective.sample())
        .ifPresent(
            found ->
                add(
                    "irregular-curve",
                    new int[0],
                    "The curve "
                        + (found.pole() ? "has a pole" : "is undefined")
                        + " between two rows, near "
                        + found.where()
                        + ", so it describes the rows but not what lies between them. A bound can rule that out; see the solutions too."));
    int[] cancelling = CancellingPeaks.find(projection, axes, theta);
    if (cancelling.length > 0) {
      add(
          "cancelling-peaks",
          cancelling,
          "Peaks of huge opposite heights cancel each other: "
              + list(cancelling, this::valued)
              + ". They fit a shape that the model lacks, and are not features of the data. To prevent it: "
              + CancellingPeaks.remedy(objective, axes, theta, cancelling));
    }
  }

  private void waves() {
    int[] chance =
        ChanceWaves.find(projection, axes, theta, ssr, objective.rows() - identification.rank);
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
                          + (objective.constraint(p).isAtImpliedBound(theta[p])
                              ? ", which the built-in model sets and --bound can move"
                              : ""))
              + ". The fit is the best within the bounds; standard errors take no account of them.");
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
        Indices.filter(objective.free(), p -> objective.constraint(p).isOutsideRange(theta[p]));
    if (outside.length > 0) {
      add(
          "left-range",
          outside,
          list(outside, p -> valued(p) + " is outside its search range, " + range(p))
              + ". A range says only where to search; to keep a parameter inside, bound it.");
    }
  }

  private void determination() {
    int[] redundant = Indices.filter(objective.free(), p -> identification.redundant[p]);
    boolean exact = Math.sqrt(ssr) <= EXACT * projection.responseNorm();
    Doubts doubts =
        new Doubts(
            projection,
            axes,
            curve,
            identification,
            new Doubts.State(ssr, errorScale, !exact && !shortOfOptimum, stationary || exact));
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
    int before = warnings.size();
    int extra = identification.rank - 1;
    int degrees = objective.rows() - identification.rank;
    double total = solution.costOfConstant();
    double cost = solution.cost();
    if (objective.model().columns().isEmpty() || cost < UNEXPLAINED * total) {
      return false;
    }
    boolean testable = extra > 0 && degrees > 0 && cost < total;
    if (testable
        ? (curve.noise().family() != null && Double.isInfinite(curve.noise().degrees())
                ? Distributions.upperChiSquare(total - cost, extra)
                : Distributions.upperF((total - cost) / extra / (cost / degrees), extra, degrees))
            > SIGNIFICANCE
        : cost >= total) {
      add(
          "no-better-than-constant",
          new int[0],
          "The model fits no better than a constant would (SSR "
              + number(cost)
              + " against "
              + number(total)
              + "). Check the formula and the columns.");
    }
    return warnings.size() > before;
  }

  private String valued(int p) {
    return objective.name(p) + " = " + number(theta[p]);
  }

  private String side(int p) {
    return theta[p] == objective.constraint(p).lower() ? "lower" : "upper";
  }

  private String range(int p) {
    Constraint constraint = objective.constraint(p);
    return number(constraint.low()) + " to " + number(constraint.high());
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
