package io.tacfit.laws;

import io.tacfit.core.Check;
import io.tacfit.core.Curve;
import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.Proof;
import io.tacfit.core.Solution;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.inference.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a fit reports, by name and in the units that its data were drawn in, so that two can be
 * compared. Each number has a yardstick, of which a tolerance is a share: for an estimate its
 * standard error, and for most others their own size.
 */
final class Outcome {
  private static final class Numbers {
    final double[] values;
    final double[] yardsticks;

    Numbers(double[] values, double[] yardsticks) {
      this.values = values;
      this.yardsticks = yardsticks;
    }
  }

  // Only the factories add to these.
  private final Map<String, Object> facts = new LinkedHashMap<>();
  private final Map<String, Numbers> numbers = new LinkedHashMap<>();

  private Outcome() {}

  static Outcome of(Fit fit, Specimen specimen) {
    Outcome outcome = new Outcome();
    outcome.addVerdict(fit.converged(), fit.warnings());
    outcome.addCurve(fit.curve(), specimen.units());
    outcome.addStatistics(fit.statistics(), specimen);
    outcome.addSolutions(fit, specimen);
    fit.checks().forEach(outcome::addCheck);
    fit.proof().ifPresent(proof -> outcome.addProof(proof, specimen));
    return outcome;
  }

  /** Returns that of the parts which a saved fit keeps. */
  static Outcome ofKept(
      boolean converged,
      List<Warning> warnings,
      Curve curve,
      Statistics statistics,
      Prediction prediction,
      Specimen specimen) {
    Outcome outcome = new Outcome();
    outcome.addVerdict(converged, warnings);
    outcome.addCurve(curve, specimen.units());
    outcome.addStatistics(statistics, specimen);
    outcome.addPrediction(prediction);
    return outcome;
  }

  /** Says how another differs from this. A tolerance of zero asks for the same bits. */
  List<String> differences(Outcome other, double tolerance) {
    List<String> found = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>(facts.keySet());
    names.addAll(other.facts.keySet());
    for (String name : names) {
      if (!Objects.equals(facts.get(name), other.facts.get(name))) {
        found.add(name + ": " + facts.get(name) + " became " + other.facts.get(name));
      }
    }
    // Where a name or an entry is missing, the facts have said so.
    numbers.forEach(
        (name, own) -> {
          Numbers theirs = other.numbers.get(name);
          if (theirs != null && theirs.values.length == own.values.length) {
            found.addAll(worst(name, own, theirs.values, tolerance));
          }
        });
    return found;
  }

  private static List<String> worst(String name, Numbers own, double[] theirs, double tolerance) {
    IntToDoubleFunction gap = i -> Math.abs(theirs[i] - own.values[i]) / own.yardsticks[i];
    return IntStream.range(0, theirs.length)
        .filter(i -> Double.compare(own.values[i], theirs[i]) != 0)
        .filter(i -> tolerance == 0 || !(gap.applyAsDouble(i) <= tolerance))
        .boxed()
        .max(Comparator.comparingDouble(gap::applyAsDouble))
        .map(
            i ->
                "%s%s: %s became %s, off by %.1e"
                    .formatted(
                        name,
                        theirs.length > 1 ? " #" + i : "",
                        own.values[i],
                        theirs[i],
                        gap.applyAsDouble(i)))
        .stream()
        .toList();
  }

  private void addVerdict(boolean converged, List<Warning> warnings) {
    facts.put("converged", converged);
    facts.put(
        "warnings",
        warnings.stream()
            .map(warning -> warning.code() + warning.parameters().stream().sorted().toList())
            .sorted()
            .toList());
  }

  /** Levels are listed as they first appear, so the parameters are put in the order of names. */
  private void addCurve(Curve curve, Units units) {
    List<Parameter> listed = curve.parameters();
    int n = listed.size();
    List<Integer> order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparing(i -> listed.get(i).name()))
            .toList();
    List<Parameter> sorted = order.stream().map(listed::get).toList();
    double[] unit = tabulate(n, i -> units.of(sorted.get(i).name()));
    double[] error = tabulate(n, i -> sorted.get(i).stdError() / unit[i]);
    double[][] covariance = curve.covariance();
    facts.put("parameters", sorted.stream().map(Parameter::name).toList());
    double[] estimate = tabulate(n, i -> sorted.get(i).estimate() / unit[i]);
    // A minimax fit has no errors. Those of the others are mostly over a hundredth of the value.
    add(
        "estimates",
        n,
        i -> estimate[i],
        i -> Double.isNaN(error[i]) ? Math.abs(estimate[i]) / 100 : error[i]);
    add("standard errors", n, i -> error[i], i -> error[i]);
    add("parameters' p values", n, i -> sorted.get(i).pValue(), i -> 1);
    add(
        "covariance",
        n * n,
        i -> covariance[order.get(i / n)][order.get(i % n)] / (unit[i / n] * unit[i % n]),
        i -> error[i / n] * error[i % n]);
  }

  private void addStatistics(Statistics statistics, Specimen specimen) {
    int rows = statistics.observations();
    facts.put("observations", rows);
    facts.put("degrees of freedom", statistics.degreesOfFreedom());
    addSize("ssr", statistics.ssr() / specimen.unitOfSsr());
    addSize("deviance", statistics.deviance() / specimen.unitOfSsr());
    addSize("sigma", statistics.sigma() / Math.sqrt(specimen.unitOfSsr()));
    addSize("largest residual", statistics.maxResidual() / Math.sqrt(specimen.unitOfSsr()));
    addSize("reduced chi-square", statistics.reducedChiSquare());
    add("R-squared", statistics.rSquared(), Math.abs(1 - statistics.rSquared()));
    // A density is per unit of the response. It moves by the rows times the SSR's relative change.
    double shift = rows * Math.log(specimen.units().y());
    add("log-likelihood", statistics.logLikelihood() + shift, rows);
    add("AIC", statistics.aic() - 2 * shift, rows);
    add("AICc", statistics.aicc() - 2 * shift, rows);
    add("BIC", statistics.bic() - 2 * shift, rows);
  }

  private void addSolutions(Fit fit, Specimen specimen) {
    List<Solution> solutions = fit.solutions();
    facts.put("solutions", solutions.stream().map(Solution::kind).toList());
    for (int s = 0; s < solutions.size(); s++) {
      Map<String, Double> estimates = solutions.get(s).estimates();
      List<String> names = estimates.keySet().stream().sorted().toList();
      IntToDoubleFunction unit = i -> specimen.units().of(names.get(i));
      addSize("ssr of solution " + (s + 2), solutions.get(s).ssr() / specimen.unitOfSsr());
      add(
          "estimates of solution " + (s + 2),
          names.size(),
          i -> estimates.get(names.get(i)) / unit.applyAsDouble(i),
          i -> fit.parameter(names.get(i)).stdError() / unit.applyAsDouble(i));
    }
  }

  /** Rounding may change which boxes are cut, so only the same bits must give the same work. */
  private void addProof(Proof proof, Specimen specimen) {
    facts.put("proved", proof.proved());
    add("boxes", (double) proof.boxes(), Double.POSITIVE_INFINITY);
    add("lower bound", proof.lowerBound() / specimen.unitOfSsr(), Double.POSITIVE_INFINITY);
  }

  private void addCheck(Check check) {
    facts.put(check.name() + " made", true);
    facts.put(check.name() + " failed", check.failed());
    add(check.name() + " statistic", check.statistic(), Math.max(1, Math.abs(check.statistic())));
    // A small p value is compared by its exponent, or all would pass as zero.
    double exponent = Math.log(check.pValue());
    add(check.name() + " log p", exponent, Math.max(1, -exponent));
  }

  private void addPrediction(Prediction prediction) {
    int n = prediction.size();
    IntToDoubleFunction size = i -> Math.abs(prediction.fitted(i));
    facts.put("predictions", n);
    add("fitted", n, prediction::fitted, size);
    add("confidence band's bottom", n, i -> prediction.confidenceBand(i).lower(), size);
    add("confidence band's top", n, i -> prediction.confidenceBand(i).upper(), size);
    add("prediction band's bottom", n, i -> prediction.predictionBand(i).lower(), size);
    add("prediction band's top", n, i -> prediction.predictionBand(i).upper(), size);
  }

  private void addSize(String name, double value) {
    add(name, value, Math.abs(value));
  }

  private void add(String name, double value, double yardstick) {
    add(name, 1, i -> value, i -> yardstick);
  }

  private void add(
      String name, int count, IntToDoubleFunction value, IntToDoubleFunction yardstick) {
    numbers.put(name, new Numbers(tabulate(count, value), tabulate(count, yardstick)));
  }

  private static double[] tabulate(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).toArray();
  }
}
