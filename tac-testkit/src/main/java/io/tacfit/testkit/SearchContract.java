package io.tacfit.testkit;

import static io.tacfit.testkit.Checks.assertCancelled;
import static io.tacfit.testkit.Checks.assertNoWorse;
import static io.tacfit.testkit.Checks.assertReaches;
import static io.tacfit.testkit.Checks.assertSameWhenConcurrent;
import static io.tacfit.testkit.Checks.assertTrueSsr;
import static io.tacfit.testkit.Checks.assertWithinBounds;
import static io.tacfit.testkit.Simulated.DECAY;
import static io.tacfit.testkit.Simulated.decay;
import static io.tacfit.testkit.Simulated.even;
import static io.tacfit.testkit.Simulated.problem;
import static io.tacfit.testkit.Simulated.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tacfit.core.Estimate;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.model.LambdaModel;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * JUnit tests of what every {@link Search} promises. Extend it to run them on yours:
 *
 * <pre>{@code
 * class AnnealingTest extends SearchContract {
 *   protected Search search() { return new Annealing(); }
 * }
 * }</pre>
 *
 * <p>Every nonlinear parameter is given a range, so a search may insist on ranges, but not on
 * starts. It must:
 *
 * <ul>
 *   <li>find the global optimum's basin on easy problems with local optima, with its estimate or a
 *       rival; also where part of a range is not finite, and with nothing nonlinear to search;
 *   <li>look in the ranges, and offer a candidate no worse than the start;
 *   <li>keep to the bounds, and never call the model outside them;
 *   <li>report true sums of squares, a name and a reason;
 *   <li>give the same bits on any number of threads and from concurrent calls, so seed its dice in
 *       each call;
 *   <li>stop when interrupted, and throw {@link NoFitException} if the model is nowhere finite.
 * </ul>
 *
 * <p>Later releases may test these promises on more problems. To score a search on hard ones, see
 * {@link GeneratedProblem}.
 */
public abstract class SearchContract {
  private static final Table NOISY = decay(30, 0.05, 1);

  /** An offset in a parameter that nothing in the data hints at. */
  private static final double HIDDEN = 271_828;

  /** For subclasses. */
  protected SearchContract() {}

  /** Returns the search to test. */
  protected abstract Search search();

  private static List<Estimate> candidates(SearchResult result) {
    return Stream.concat(Stream.of(result.stage().estimate()), result.rivals().stream()).toList();
  }

  private static Estimate best(Stream<Estimate> estimates) {
    return estimates.min(Comparator.comparingDouble(Estimate::ssr)).orElseThrow();
  }

  /** The last digits are a refiner's job, so each candidate is first taken downhill. */
  private void assertFindsBasin(Problem problem, double... truth) {
    SearchResult result = search().search(problem);
    assertTrue(
        Double.isFinite(result.stage().estimate().ssr()),
        problem.formula() + " is not finite at the estimate");
    Stream<Estimate> refined =
        candidates(result).stream().map(candidate -> Optimum.near(problem, candidate.values()));
    assertReaches(Optimum.near(problem, truth), best(refined), problem.formula());
  }

  private static Problem rangedDecay(Table table) {
    return problem(DECAY, table).withRange("k", 0.05, 5);
  }

  /** Returns the decay as a model that tells of every rate it is called with. */
  private static Problem watchedDecay(DoubleConsumer watcher) {
    return LambdaModel.of("y", "x")
        .plusTerm(
            "a",
            List.of("k"),
            (x, b) -> {
              watcher.accept(b[0]);
              return Math.exp(-b[0] * x[0]);
            })
        .plusTerm("c", List.of(), (x, b) -> 1)
        .on(NOISY)
        .withRange("k", 0.05, 5);
  }

  /** Returns a peak that is flat unless m is within a few units of {@code HIDDEN + 4}. */
  private static Problem hiddenPeak() {
    return LambdaModel.of("y", "x")
        .plusTerm("a", List.of("m"), (x, b) -> bell(x[0] - (b[0] - HIDDEN)) + 0.01)
        .on(table(x -> 3 * bell(x - 4), even(50, 0, 10), 0.05, 2));
  }

  private static double bell(double distance) {
    return Math.exp(-distance * distance);
  }

  @Test
  void findsTheGlobalOptimumAmongLocalOnes() {
    Table wave = table(x -> 2 * Math.sin(3.1 * x) + 1, even(60, 0, 6), 0.1, 3);
    assertFindsBasin(problem("a*sin(w*x) + c", wave).withRange("w", 0.5, 4), 2, 3.1, 1);

    Table peaks = table(x -> 3 * bell(x - 2) + 2 * bell(x - 9), even(80, 0, 20), 0.05, 4);
    Problem taller =
        problem("a*exp(-((x - m)/s)^2)", peaks).withRange("m", 0, 16).withRange("s", 0.5, 2);
    assertFindsBasin(taller, 3, 2, 1);
  }

  @Test
  void passesOverPointsThatAreNotFinite() {
    Table table = table(x -> 2 * Math.log(x - 0.5), even(30, 1, 6), 0.02, 5);
    assertFindsBasin(problem("a*log(x - c)", table).withRange("c", -1, 4), 2, 0.5);
  }

  @Test
  void copesWithNothingToSearch() {
    assertFindsBasin(problem("a*x + c", NOISY), 0, 0);
    assertFindsBasin(problem(DECAY, NOISY).withFixed("k", 0.7), 5, 1);
  }

  @Test
  void looksInTheRange() {
    assertFindsBasin(hiddenPeak().withRange("m", HIDDEN, HIDDEN + 10), 3, HIDDEN + 4);
  }

  @Test
  void offersACandidateNoWorseThanTheStart() {
    Problem problem =
        hiddenPeak().withRange("m", 0, 1e7).withStart("a", 3).withStart("m", HIDDEN + 4.2);
    assertNoWorse(
        problem.estimate(3, HIDDEN + 4.2), best(candidates(search().search(problem)).stream()));
  }

  @Test
  void keepsToBoundsThatExcludeTheOptimum() {
    Problem problem = rangedDecay(NOISY).withBounds("k", 0.9, 3).withBounds("a", 0, 4.5);
    candidates(search().search(problem)).forEach(found -> assertWithinBounds(problem, found));
    assertFindsBasin(problem, 4.5, 0.9, 1);
  }

  @Test
  void neverCallsTheModelOutsideTheBounds() {
    DoubleAccumulator least = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    DoubleAccumulator most = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
    DoubleConsumer watcher = least::accumulate;
    search().search(watchedDecay(watcher.andThen(most::accumulate)).withBounds("k", 0.9, 3));
    assertTrue(
        least.get() >= 0.9 && most.get() <= 3,
        "k is bounded by 0.9 and 3, but was tried from " + least + " to " + most);
  }

  @Test
  void reportsTrueSumsOfSquaresAndSaysWhyItStopped() {
    Problem plain = rangedDecay(NOISY).withStart("k", 2);
    for (Problem problem : List.of(plain, plain.withWeights(even(30, 0.1, 10)))) {
      SearchResult result = search().search(problem);
      candidates(result).forEach(found -> assertTrueSsr(problem, found));
      assertFalse(result.stage().name().isBlank(), "the stage has no name");
      assertFalse(result.stage().message().isBlank(), "the stage does not say why it stopped");
    }
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    // So many rows that sharing them among threads pays.
    Problem problem = rangedDecay(decay(40_000, 0.05, 6));
    Fitter fitter = new Fitter(search(), Refiner.none());
    assertArrayEquals(
        fitter.withThreads(1).fit(problem).search().stage().estimate().values(),
        fitter.withThreads(3).fit(problem).search().stage().estimate().values(),
        "on one thread, and on three");
  }

  @Test
  void givesTheSameBitsFromConcurrentCalls() throws InterruptedException {
    Search shared = search();
    assertSameWhenConcurrent(
        5,
        thread -> shared.search(rangedDecay(decay(200, 0.05, thread))).stage().estimate().values());
  }

  @Test
  void stopsWhenInterruptedPartWay() {
    Search search = search();
    Thread caller = Thread.currentThread();
    AtomicInteger rows = new AtomicInteger();
    Problem problem =
        watchedDecay(
            rate -> {
              if (rows.incrementAndGet() == 3 * NOISY.size()) {
                caller.interrupt();
              }
            });
    assertCancelled(() -> search.search(problem));
  }

  @Test
  void throwsWhereTheModelIsNowhereFinite() {
    Search search = search();
    Problem problem = problem("a*log(-1 - (x - c)^2)", NOISY).withRange("c", 0, 6);
    assertThrows(NoFitException.class, () -> search.search(problem));
  }
}
