package io.tacfit.core.inference;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Statistics;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.optimum.Refits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Several fits to the same observations, side by side.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(List.of(oneExponential, twoExponentials));
 * Fit preferred = comparison.ranking().get(0).fit();
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class Comparison {
  /**
   * One fit's standing.
   *
   * @param fit the fit
   * @param deltaAicc its AICc less the least; NaN if it has none
   * @param weight its Akaike weight; these sum to 1
   */
  public record Entry(Fit fit, double deltaAicc, double weight) {}

  /**
   * An extra-sum-of-squares test or, under a family or with known standard deviations, a
   * likelihood-ratio test. It means something only if the smaller model is a special case of the
   * larger, which is not checked.
   *
   * @param smaller the fit with fewer parameters
   * @param larger the fit with more
   * @param f the F statistic; for a likelihood ratio, the fall in deviance or chi-square for each
   *     further parameter
   * @param pValue the chance of so large a gain if the smaller model is true
   */
  public record FTest(Fit smaller, Fit larger, double f, double pValue) {}

  private final List<Entry> ranking;
  private final List<FTest> tests;

  private Comparison(List<Entry> ranking, List<FTest> tests) {
    this.ranking = List.copyOf(ranking);
    this.tests = List.copyOf(tests);
  }

  /**
   * Compares fits that assume the same errors.
   *
   * @throws InputException if there are fewer than two, if their responses, rows or weights differ,
   *     or if one has a loss other than squares
   */
  public static Comparison of(List<Fit> fits) {
    if (fits.size() < 2) {
      throw new InputException("a comparison needs at least two models");
    }
    fits.forEach(fit -> checkComparable(SolvedFit.from(fits.get(0)), SolvedFit.from(fit)));
    List<Fit> sorted = new ArrayList<>(fits);
    sorted.sort(
        Comparator.comparingDouble(Comparison::score)
            .thenComparingInt(fit -> -fit.statistics().degreesOfFreedom()));
    double least = score(sorted.get(0));
    double[] deltas =
        Indices.tabulate(
            sorted.size(), i -> score(sorted.get(i)) == least ? 0 : score(sorted.get(i)) - least);
    double total =
        Arrays.stream(deltas).filter(Double::isFinite).map(delta -> Math.exp(-delta / 2)).sum();
    List<Entry> ranking = new ArrayList<>();
    for (int i = 0; i < deltas.length; i++) {
      ranking.add(new Entry(sorted.get(i), deltas[i], Math.exp(-deltas[i] / 2) / total));
    }
    return new Comparison(ranking, testsBetweenSizes(fits));
  }

  /** An exact fit has no finite likelihood, and beats all others. NaN sorts last. */
  private static double score(Fit fit) {
    Statistics statistics = fit.statistics();
    return statistics.ssr() == 0
            && statistics.degreesOfFreedom() > 0
            && Double.isNaN(statistics.aic())
        ? Double.NEGATIVE_INFINITY
        : statistics.aicc();
  }

  private static void checkComparable(SolvedFit first, SolvedFit other) {
    other.problem().scatter().checkSumsSquares("a comparison, which needs a likelihood");
    if (!other.problem().scatter().hasLikelihood()) {
      throw new InputException(
          "robust fits have no likelihood, so they cannot be compared by AICc");
    }
    Sample a = first.problem().objective().sample();
    Sample b = other.problem().objective().sample();
    String response = first.curve().schema().response();
    String otherResponse = other.curve().schema().response();
    if (!Arrays.equals(a.response(), b.response())) {
      throw new InputException(
          response.equals(otherResponse)
              ? "the fits use different rows, so they cannot be compared"
              : "the responses differ ("
                  + response
                  + " and "
                  + otherResponse
                  + "), so the sums of squares cannot be compared");
    }
    if (!Arrays.equals(a.rootWeights(), b.rootWeights())
        || !first.problem().errors().areLike(other.problem().errors(), a.size())) {
      throw new InputException(
          "the fits use different weights or families, so they cannot be compared");
    }
  }

  /** Tests the best fit of each size against the best of the size below. */
  private static List<FTest> testsBetweenSizes(List<Fit> fits) {
    List<Fit> bySize = new ArrayList<>(fits);
    bySize.sort(
        Comparator.comparingInt((Fit fit) -> -fit.statistics().degreesOfFreedom())
            .thenComparingDouble(fit -> fit.statistics().ssr()));
    List<FTest> tests = new ArrayList<>();
    Fit smaller = bySize.get(0);
    for (Fit larger : bySize) {
      int degrees = larger.statistics().degreesOfFreedom();
      int extra = smaller.statistics().degreesOfFreedom() - degrees;
      if (extra > 0 && degrees > 0) {
        tests.add(test(SolvedFit.from(smaller), SolvedFit.from(larger), extra));
        smaller = larger;
      }
    }
    return tests;
  }

  private static FTest test(SolvedFit smaller, SolvedFit larger, int extra) {
    Statistics statistics = larger.statistics();
    double before = smaller.statistics().ssr();
    if (!larger.optimum().scatter().minimisesCost()) {
      // Each fit has weights of its own, and sums of squares compare only under the same ones.
      Refits own = smaller.refits();
      Sample rows =
          own.objective.sample().withRootWeights(larger.optimum().scatter().sample.rootWeights());
      before = own.best(own.objective.on(rows), smaller.optimum().theta()).ssr();
    }
    double f = (before - statistics.ssr()) / extra / (larger.errorScale() * larger.errorScale());
    return new FTest(
        smaller, larger, f, Distributions.upperF(f, extra, larger.curve().noise().degrees()));
  }

  /** Returns the fits by AICc, best first. */
  public List<Entry> ranking() {
    return ranking;
  }

  /** Returns the tests between successive sizes, smallest first. */
  public List<FTest> tests() {
    return tests;
  }
}
