package io.tacfit.core.internal.scatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A kind of scatter that the product has never heard of is one class, and then all else works. */
class NewScatterTest {
  private static final double SCALE = 0.05;
  private static final double DEGREES = 4;

  /** Errors from Student's distribution, of a known scale. */
  private static final class StudentErrors extends WeightRule {
    @Override
    protected String name() {
      return "Student's errors";
    }

    @Override
    public boolean fixesDispersion() {
      return true;
    }

    @Override
    public List<Sample> firstProblems(Objective given) {
      return List.of(given.sample());
    }

    @Override
    public Weighing at(Passes passes, double[] theta) {
      Sample rows = passes.objective().sample();
      double[] fitted = passes.fitted(theta);
      double[] residuals = rows.residuals(fitted);
      double[] weights =
          Arrays.stream(residuals)
              .map(r -> (DEGREES + 1) / (DEGREES * SCALE * SCALE + r * r))
              .toArray();
      return new Weighing(
          passes.objective(), theta, rows.reweighted(weights), fitted, deviance(residuals)) {
        @Override
        protected Weighing at(double[] other) {
          return StudentErrors.this.at(passes, other);
        }

        @Override
        public boolean minimisesCost() {
          return true;
        }
      };
    }
  }

  private static double deviance(double[] residuals) {
    return Arrays.stream(residuals)
        .map(r -> (DEGREES + 1) * Math.log1p(r * r / (DEGREES * SCALE * SCALE)))
        .sum();
  }

  private static Problem plain() {
    double[] x = Data.even(40, 0, 8);
    double[] y = Data.simulate("3*exp(-0.6*x)", x, SCALE, 1).numbers("y");
    y[7] += 1;
    return Data.problem("a*exp(-k*x)", Data.of(x, y));
  }

  private static Problem student(Problem plain) {
    return BoundProblem.from(plain).withScatter(new StudentErrors());
  }

  @Test
  void theFitIsWhereItsOwnCostIsLeast() {
    Fit fit = Data.FITTER.fit(student(plain()));
    double[] best = {fit.parameter("a").estimate(), fit.parameter("k").estimate()};
    assertThat(fit.statistics().ssr()).isCloseTo(deviance(plain().residuals(best)), within(1e-9));
    for (int p = 0; p < best.length; p++) {
      for (double factor : new double[] {0.9999, 1.0001}) {
        assertThat(deviance(plain().residuals(Vectors.with(best, p, factor * best[p]))))
            .isGreaterThan(fit.statistics().ssr());
      }
    }
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void profilesAndTheBootstrapGoByIt() {
    Fit fit = Data.FITTER.fit(student(plain()));
    Interval profile = Intervals.profile(fit, 0.95).get("k");
    Fit atLimit = Data.FITTER.fit(student(plain().withFixed("k", profile.upper())));
    assertThat(atLimit.statistics().ssr() - fit.statistics().ssr())
        .isCloseTo(3.841459, within(1e-3));
    Interval bootstrap = Intervals.bootstrap(fit, 0.95, 1).get("k");
    assertThat(bootstrap.upper() - bootstrap.lower())
        .isCloseTo(profile.upper() - profile.lower(), within(0.01));
  }

  @Test
  void itIsRefusedByNameWithAnotherKind() {
    assertThatThrownBy(() -> student(plain()).withLoss(Loss.HUBER))
        .hasMessage("Student's errors cannot be combined with a robust loss (--loss)");
  }
}
