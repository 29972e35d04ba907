package io.tacfit.laws;

import static io.tacfit.laws.Feature.REPLICATES;
import static io.tacfit.laws.Feature.RIVAL_OPTIMUM;
import static io.tacfit.laws.Feature.SIGMAS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The laws can fail: a fit that is only slightly different breaks each of them. */
class SensitivityTest {
  private static final Specimen SPECIMEN =
      Specimen.draw(Combination.of(SIGMAS, REPLICATES, RIVAL_OPTIMUM), 1);
  private static final Fit FIT = SPECIMEN.fit();

  /** Returns the fit after one response has been moved by a share of its noise. */
  private static Fit nudged(double share) {
    double[] y = SPECIMEN.numbers("y");
    y[0] += share * Simulated.NOISE;
    return SPECIMEN.on(SPECIMEN.table().with("y", Column.ofNumbers(y))).fit();
  }

  private static List<String> namesThatDiffer(Fit other, double tolerance) {
    return Outcome.of(FIT, SPECIMEN).differences(Outcome.of(other, SPECIMEN), tolerance).stream()
        .map(line -> line.split(":| #", 2)[0])
        .toList();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SAVED_AND_REOPENED")
  void aThousandthOfTheNoiseOnOneRowBreaksTheLaw(Law law) {
    assertThat(law.breaches(SPECIMEN, nudged(1e-3))).anyMatch(line -> line.startsWith("estimates"));
  }

  @Test
  void aReopenedFitIsToldFromOneThatDiffersByAMillionthOfTheNoise() {
    assertThat(
            Saving.before(nudged(1e-6), SPECIMEN)
                .differences(Saving.after(FIT, SPECIMEN), Law.ROUNDING))
        .map(line -> line.split(":| #", 2)[0])
        .contains(
            "estimates",
            "covariance",
            "ssr",
            "fitted",
            "confidence band's top",
            "prediction band's top");
  }

  @Test
  void everyKindOfNumberIsCompared() {
    assertThat(namesThatDiffer(nudged(0.3), Law.REFITTED))
        .contains(
            "estimates",
            "standard errors",
            "covariance",
            "ssr",
            "sigma",
            "reduced chi-square",
            "R-squared",
            "log-likelihood",
            "AIC",
            "AICc",
            "BIC",
            "ssr of solution 2",
            "estimates of solution 2",
            "replicates statistic",
            "serial statistic",
            "variance statistic",
            "chi-square statistic",
            "replicates log p",
            "serial log p",
            "variance log p",
            "chi-square log p");
  }

  @Test
  void warningsSolutionsAndTheChecksMadeAreCompared() {
    Fit bounded =
        Specimen.FITTER.fit(SPECIMEN.problem().withBounds("m", 2, 2.5).withLoss(Loss.HUBER));
    assertThat(namesThatDiffer(bounded, Double.MAX_VALUE))
        .contains("warnings", "solutions", "serial made", "log-likelihood");
  }

  @Test
  void theSameBitsAreStricterThanAnyTolerance() {
    Fit nearly = nudged(1e-12);
    assertThat(namesThatDiffer(nearly, Law.REFITTED)).isEmpty();
    assertThat(namesThatDiffer(nearly, Law.SAME_BITS)).contains("ssr");
  }
}
