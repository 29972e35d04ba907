package io.tacfit.laws;

import static io.tacfit.laws.Feature.ERRORS_IN_X;
import static io.tacfit.laws.Feature.JAVA;
import static io.tacfit.laws.Feature.ONE_RESPONSE;
import static io.tacfit.laws.Feature.SEPARATE_VARIANCES;
import static io.tacfit.laws.Feature.TWO_RESPONSES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Warning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every pair of features is either fitted in the {@link Design} or refused. */
class PairsTest {
  @Test
  void everyPairOccursUnlessItIsExcluded() {
    List<List<Feature>> absent = new ArrayList<>();
    for (Feature one : Feature.values()) {
      for (Feature other : Feature.values()) {
        if (one.slot.compareTo(other.slot) < 0
            && Exclusion.allows(List.of(one, other))
            && Design.COMBINATIONS.stream().noneMatch(c -> c.has(one) && c.has(other))) {
          absent.add(List.of(one, other));
        }
      }
    }
    // Separate variances need several responses, which these exclude.
    assertThat(absent)
        .containsExactly(
            List.of(JAVA, SEPARATE_VARIANCES), List.of(ERRORS_IN_X, SEPARATE_VARIANCES));
  }

  static List<Exclusion> exclusions() {
    return Exclusion.ALL;
  }

  @ParameterizedTest
  @MethodSource("exclusions")
  void anExcludedPairIsRefusedByBothNamesInEitherOrder(Exclusion exclusion) {
    Feature first = exclusion.first();
    Feature second = exclusion.second();
    Feature responses =
        first == SEPARATE_VARIANCES || second == SEPARATE_VARIANCES ? TWO_RESPONSES : ONE_RESPONSE;
    Specimen specimen = Specimen.draw(Combination.of(responses, first, second), 1);
    Problem bare = specimen.model().apply(specimen.table());
    for (List<Feature> order : List.of(List.of(first, second), List.of(second, first))) {
      assertThatThrownBy(
              () -> {
                Problem both = order.get(1).addTo(order.get(0).addTo(bare, specimen), specimen);
                // A proof is asked of the fitter, so only a fit can refuse it.
                if (order.contains(Feature.PROOF)) {
                  specimen.fitter().fit(both);
                }
              },
              "%s",
              order)
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(exclusion.words().toArray(String[]::new));
    }
  }

  @Test
  void aProofOfAHundredLevelsThatHasNoTimeIsLeftOpen() {
    Specimen specimen =
        Specimen.draw(Combination.of(Exclusion.TOO_SLOW.toArray(Feature[]::new)), 1);
    Fit fit = specimen.fitter().withTimeLimit(Duration.ofNanos(1)).fit(specimen.problem());
    assertThat(fit.proof().orElseThrow().proved()).isFalse();
    assertThat(fit.warnings()).map(Warning::code).contains("not-proved");
  }

  @Test
  void aJavaModelIsRefusedSeparateVariancesAndSaving() {
    assertThatThrownBy(Specimen.draw(Combination.of(JAVA, SEPARATE_VARIANCES), 1)::problem)
        .isInstanceOf(InputException.class)
        .hasMessage("separate variances need a model of several responses");
    Specimen specimen = Specimen.draw(Combination.of(JAVA), 1);
    Fit fit = specimen.fit();
    assertThatThrownBy(() -> Saving.after(fit, specimen))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("saved", "lambda model");
  }
}
