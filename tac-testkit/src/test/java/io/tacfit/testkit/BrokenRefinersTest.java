package io.tacfit.testkit;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.spi.Projector;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test of the contract passes a sound refiner, and fails one with the fault it looks for. */
class BrokenRefinersTest {
  private static final Refiner SOUND =
      (problem, start) -> {
        Projector projector = Projector.of(problem);
        return projector.descend(projector.nonlinearValues(start));
      };
  private static final Refiner IDLE = (problem, start) -> converged(start);
  private static final Refiner NEVER_CONVERGES =
      (problem, start) ->
          new Stage("meek", SOUND.refine(problem, start).estimate(), 1, 1, Stop.STALLED, "unsure");

  private static Map<String, Refiner> faultByTest() {
    SharedField<Problem> current = new SharedField<>();
    return Map.ofEntries(
        entry("convergesFromNearby", IDLE),
        entry("convergesOnExactData", NEVER_CONVERGES),
        entry(
            "minimisesTheWeightedSum",
            (problem, start) -> SOUND.refine(problem.withWeights(Simulated.even(30, 1, 1)), start)),
        entry("convergesWithLinearParametersAlone", IDLE),
        entry("convergesWithEveryParameterFixed", NEVER_CONVERGES),
        entry(
            "isNeverWorseThanItsStartAndSaysWhyItStopped",
            (problem, start) ->
                converged(
                    problem.estimate(Arrays.stream(start.values()).map(v -> v + 1).toArray()))),
        entry("keepsItsBestPointWhereThereIsNoOptimum", IDLE),
        entry("rejectsATrialThatIsNotFinite", BrokenRefinersTest::oneFullStep),
        entry("doesNotCallAZeroJacobianSuccess", IDLE),
        entry("doesNotCallAModelThatIsNotFiniteSuccess", IDLE),
        entry("findsTheBoundedOptimumWhenRunAsAFitterRunsIt", BrokenRefinersTest::oneFullStep),
        entry(
            "givesTheSameBitsFromConcurrentCalls",
            (problem, start) -> SOUND.refine(current.writeThenRead(problem), start)),
        entry(
            "stopsWhenInterrupted",
            (problem, start) -> {
              Thread.interrupted();
              return SOUND.refine(problem, start);
            }));
  }

  static List<String> tests() {
    return Verdicts.testsOf(RefinerContract.class);
  }

  @ParameterizedTest
  @MethodSource("tests")
  void tellsSoundFromBroken(String test) {
    assertThat(Verdicts.passes(contract(SOUND), test)).as("sound").isTrue();
    assertThat(faultByTest()).containsKey(test);
    assertThat(Verdicts.passes(contract(faultByTest().get(test)), test)).as("broken").isFalse();
  }

  private static Stage oneFullStep(Problem problem, Estimate start) {
    double[] values = start.values();
    double[] step = Projector.of(problem).linearize(values).orElseThrow().step();
    Arrays.setAll(values, p -> values[p] + step[p]);
    return converged(problem.estimate(values));
  }

  private static Stage converged(Estimate estimate) {
    return new Stage("broken", estimate, 1, 0, Stop.CONVERGED, "done");
  }

  private static RefinerContract contract(Refiner refiner) {
    return new RefinerContract() {
      @Override
      protected Refiner refiner() {
        return refiner;
      }
    };
  }
}
