package io.tacfit.testkit;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.spi.Projector;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test of the contract fails a search with the fault that it looks for. */
class BrokenSearchesTest {
  private static final Search SOUND = TacSearch.standard();
  private static final Search ALL_ONES = problem -> found(problem.estimate(ones(problem)));

  private static Map<String, Search> faultByTest() {
    SharedField<Problem> current = new SharedField<>();
    Random sharedDice = new Random(1);
    return Map.ofEntries(
        entry("findsTheGlobalOptimumAmongLocalOnes", problem -> onePoint(problem, 0.1)),
        entry("passesOverPointsThatAreNotFinite", problem -> onePoint(problem, 0.9)),
        entry(
            "copesWithNothingToSearch",
            problem ->
                found(
                    problem.estimate(Arrays.stream(ones(problem)).map(v -> Double.NaN).toArray()))),
        entry("looksInTheRange", ALL_ONES),
        entry(
            "offersACandidateNoWorseThanTheStart",
            problem -> found(SOUND.search(problem).stage().estimate())),
        entry("keepsToBoundsThatExcludeTheOptimum", problem -> found(problem.estimate(5, 0.7, 1))),
        entry(
            "neverCallsTheModelOutsideTheBounds",
            problem -> {
              problem.estimate(5, 0.7, 1);
              return SOUND.search(problem);
            }),
        entry(
            "reportsTrueSumsOfSquaresAndSaysWhyItStopped",
            problem -> SOUND.search(problem.withWeights(Simulated.even(30, 1, 1)))),
        entry(
            "givesTheSameBitsOnAnyNumberOfThreads",
            problem -> onePoint(problem, sharedDice.nextDouble())),
        entry(
            "givesTheSameBitsFromConcurrentCalls",
            problem -> SOUND.search(current.writeThenRead(problem))),
        entry(
            "stopsWhenInterruptedPartWay",
            problem -> {
              try {
                return SOUND.search(problem);
              } catch (CancellationException e) {
                Thread.interrupted();
                throw e;
              }
            }),
        entry("throwsWhereTheModelIsNowhereFinite", ALL_ONES));
  }

  static List<String> tests() {
    return Verdicts.testsOf(SearchContract.class);
  }

  @ParameterizedTest
  @MethodSource("tests")
  void failsABrokenSearch(String test) {
    Search broken = faultByTest().get(test);
    assertThat(broken).isNotNull();
    SearchContract contract =
        new SearchContract() {
          @Override
          protected Search search() {
            return broken;
          }
        };
    assertThat(Verdicts.passes(contract, test)).as(test).isFalse();
  }

  private static double[] ones(Problem problem) {
    return problem.parameters().stream().mapToDouble(name -> 1).toArray();
  }

  private static SearchResult onePoint(Problem problem, double share) {
    Projector projector = Projector.of(problem);
    double[] unit = projector.nonlinear().stream().mapToDouble(unknown -> share).toArray();
    return found(projector.at(projector.place(unit)));
  }

  private static SearchResult found(Estimate estimate) {
    Stage stage = new Stage("broken", estimate, 1, 0, Stop.CONVERGED, "done");
    return new SearchResult(stage, List.of(), Map.of(), 1, 1, 1);
  }
}
