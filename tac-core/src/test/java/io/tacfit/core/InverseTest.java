package io.tacfit.core;

import static io.tacfit.core.Data.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.inference.Reading;
import io.tacfit.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InverseTest {
  private static final Table SATURATING = Data.simulate("10*x/(2 + x)", even(12, 0.5, 8), 0.3, 1);

  private static Derived at(Fit fit, double height) {
    return Intervals.wald(fit, 0.95).invert("q", values -> height);
  }

  @Test
  void anInverseHasTheErrorAndProfileOfTheParameterThatItCouldBe() {
    for (int seed = 0; seed < 10; seed++) {
      Table table = Data.simulate("1 + 9/(1 + (3/x)^2)", even(16, 0, 15), 0.5, seed);
      Fit fit = Data.fit("c + d/(1 + (e/x)^b)", table);
      Fit written = Data.fit("c + d/(1 + (q/x)^b/9)", table);
      Quantity q =
          Intervals.profile(fit, 0.95)
              .invert("q", p -> p.get("c") + 0.9 * p.get("d"))
              .quantities()
              .get("q");
      assertThat(q.estimate()).isCloseTo(written.parameter("q").estimate(), withinPercentage(1e-4));
      assertThat(q.stdError()).isCloseTo(written.parameter("q").stdError(), withinPercentage(1e-3));
      Interval wanted = Intervals.profile(written, 0.95).get("q");
      assertThat(q.interval().lower()).isCloseTo(wanted.lower(), withinPercentage(0.01));
      assertThat(q.interval().upper()).isCloseTo(wanted.upper(), withinPercentage(0.01));
    }
  }

  @Test
  void aHeightThatTheCurveMayNeverReachHasAnOpenInterval() {
    Fit fit = Data.fit("v*x/(k + x)", SATURATING);
    double height = fit.parameter("v").estimate() - fit.parameter("v").stdError();
    for (Intervals intervals :
        List.of(Intervals.profile(fit, 0.95), Intervals.bootstrap(fit, 0.95, 1))) {
      Interval interval = intervals.invert("q", values -> height).quantities().get("q").interval();
      assertThat(interval.lower()).isBetween(8.0, 40.0);
      assertThat(interval.upper()).as(intervals.method()).isEqualTo(Double.POSITIVE_INFINITY);
    }
  }

  @Test
  void anInverseJustBelowAPlateauHasAnOpenProfile() {
    double[] x = IntStream.range(0, 16).mapToDouble(i -> Math.pow(10, i / 5.0)).toArray();
    for (int seed = 0; seed < 10; seed++) {
      Fit fit = Data.fit("c + (d - c)/(1 + (e/x)^b)", Data.simulate("2/(1 + 20/x)", x, 0.05, seed));
      double height = fit.parameter("d").estimate() - 0.2 * fit.parameter("d").stdError();
      assertThat(
              Intervals.profile(fit, 0.95)
                  .invert("q", p -> height)
                  .quantities()
                  .get("q")
                  .interval()
                  .upper())
          .as("seed %d", seed)
          .isInfinite();
    }
  }

  @Test
  void aProductOfRedundantParametersHasItsProfile() {
    Interval wanted = Intervals.profile(Data.fit("v*x/(k + x)", SATURATING), 0.95).get("v");
    Interval found =
        Intervals.profile(Data.fit("a*b*x/(k + x)", SATURATING), 0.95)
            .derive("v", p -> p.get("a") * p.get("b"))
            .quantities()
            .get("v")
            .interval();
    assertThat(found.lower()).isCloseTo(wanted.lower(), withinPercentage(0.01));
    assertThat(found.upper()).isCloseTo(wanted.upper(), withinPercentage(0.01));
  }

  @Test
  void aHeightOfATransformedResponseIsSaidToBeSo() {
    Fit fit = Data.FITTER.fit(Formula.parse("log(y) ~ log(v*x/(k + x))").on(SATURATING));
    assertThat(at(fit, 1.5).notices())
        .containsExactly("q: the height is taken as a value of log(y)");
  }

  @Test
  void aMeasurementJustAboveThePlateauHasALowerLimit() {
    Fit fit = Data.fit("v*x/(k + x)", Data.simulate("10*x/(2 + x)", even(30, 0.5, 100), 0.3, 1));
    Reading reading =
        Reading.of(
            fit.parameter("v").estimate() + 0.1,
            x -> Prediction.of(fit.curve(), Data.of(x, x), 0.95),
            "x",
            new Interval(0.5, 100));
    assertThat(reading.remark()).contains("no solution");
    assertThat(reading.x().interval().lower()).isBetween(15.0, 100.0);
    assertThat(reading.x().interval().upper()).isInfinite();
  }

  @Test
  void noSolutionSeveralAndOneOutsideAreEachSaid() {
    Fit fit = Data.fit("v*x/(k + x)", SATURATING);
    assertThat(at(fit, 5).notices()).isEmpty();
    assertThat(at(fit, 9).notices()).singleElement().asString().contains("outside the data");
    // The formula has that value beyond its pole, at a negative x.
    assertThat(at(fit, 15).notices()).singleElement().asString().contains("no solution");
    assertThat(at(fit, 15).quantities().get("q").estimate()).isNaN();
    Fit peak =
        Data.fit("a*exp(-(x - m)^2)", Data.simulate("exp(-(x - 5)^2)", even(40, 0, 10), 0.01, 1));
    assertThat(at(peak, 0.5).notices())
        .singleElement()
        .asString()
        .contains("several solutions", "4.1", "5.8");
  }

  @Test
  void anUndefinedQuantityGetsANotice() {
    Derived derived =
        Intervals.profile(Data.fit("v*x/(k + x)", SATURATING), 0.95)
            .derive("q", p -> Math.log(-p.get("k")));
    assertThat(derived.notices()).containsExactly("q is undefined at the estimates");
  }

  @Test
  void aDerivedQuantityFollowsTheMethodOfItsIntervals() {
    Fit fit = Data.fit("v*x/(k + x)", SATURATING);
    for (Intervals intervals :
        List.of(Intervals.profile(fit, 0.9), Intervals.bootstrap(fit, 0.9, 1))) {
      Interval inverted =
          intervals.derive("q", p -> 1 / p.get("k")).quantities().get("q").interval();
      assertThat(inverted.lower())
          .isCloseTo(1 / intervals.get("k").upper(), withinPercentage(1e-3));
      assertThat(inverted.upper())
          .isCloseTo(1 / intervals.get("k").lower(), withinPercentage(1e-3));
    }
  }
}
