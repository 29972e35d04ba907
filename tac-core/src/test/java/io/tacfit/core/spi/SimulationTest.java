package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The search takes up what a {@link Simulation} says of itself. */
class SimulationTest {
  private static final double[] X = Data.even(30, 0, 6);
  private static final Table EXACT = Data.simulate("5*exp(-0.7*x)", X, 0, 1);

  /** A decay that counts its calls, with only the methods that a simulation must have. */
  private static class Decay implements Simulation {
    final AtomicInteger calls = new AtomicInteger();

    double rate(double k) {
      return k;
    }

    @Override
    public List<String> linear() {
      return List.of("a");
    }

    @Override
    public List<String> nonlinear() {
      return List.of("k");
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      calls.incrementAndGet();
      Arrays.setAll(columns[0], row -> Math.exp(-rate(b[0]) * x[0][row]));
    }

    @Override
    public double accuracy() {
      return 1e-14;
    }

    @Override
    public double costOfRow() {
      return 100;
    }
  }

  private static double[] fitted(Simulation simulation, Table table) {
    return Data.FITTER
        .withThreads(1)
        .fit(simulation.on(table, "y", "x"))
        .refinement()
        .estimate()
        .values();
  }

  @Test
  void itNeedOfferNothingButItsAccuracyAndCost() {
    Simulation plain = new Decay();
    assertThat(plain.rough()).isEmpty();
    assertThat(plain.isScale("k")).isFalse();
    assertThat(plain.starts(new double[][] {X}, X)).isEmpty();
    assertThat(fitted(plain, EXACT)).containsExactly(new double[] {5, 0.7}, within(1e-10));
  }

  @Test
  void trialsThatBlowUpArePassedOver() {
    Simulation fragile =
        new Decay() {
          @Override
          double rate(double k) {
            return k > 0.3 && k < 1 ? k : Double.NaN;
          }
        };
    assertThat(fitted(fragile, EXACT)).containsExactly(new double[] {5, 0.7}, within(1e-10));
  }

  private static Decay offBy(double error, Optional<Simulation> rougher) {
    return new Decay() {
      @Override
      double rate(double k) {
        return k * (1 + error);
      }

      @Override
      public double accuracy() {
        return Math.max(error, super.accuracy());
      }

      @Override
      public Optional<Simulation> rough() {
        return rougher;
      }
    };
  }

  @Test
  void roughVersionsExploreButLeaveNoMarkOnTheResult() {
    Decay roughest = offBy(1e-4, Optional.empty());
    Decay rough = offBy(1e-6, Optional.of(roughest));
    Decay exact = offBy(0, Optional.of(rough));
    assertThat(fitted(exact, EXACT)).containsExactly(new double[] {5, 0.7}, within(1e-10));
    assertThat(rough.calls.get()).isPositive();
    assertThat(roughest.calls.get()).isPositive();
    Decay unaided = new Decay();
    assertThat(fitted(unaided, EXACT)).containsExactly(new double[] {5, 0.7}, within(1e-10));
    assertThat(exact.calls.get()).isLessThan(unaided.calls.get());
  }

  /** The rate is 50 everywhere but in a window that no sampling would hit. */
  private static class Needle extends Decay {
    @Override
    double rate(double k) {
      return Math.abs(k - 1234.5) < 0.5 ? k - 1234 : 50;
    }
  }

  @Test
  void theSearchStartsFromWhatTheDataSuggest() {
    Simulation guided =
        new Needle() {
          @Override
          public List<double[]> starts(double[][] x, double[] y) {
            double slope = Math.log(y[0] / y[1]) / (x[0][1] - x[0][0]);
            return List.of(new double[] {-3}, new double[] {1234 + 1.1 * slope});
          }
        };
    assertThat(fitted(guided, EXACT)).containsExactly(new double[] {5, 1234.7}, within(1e-9));
    assertThat(Math.abs(fitted(new Needle(), EXACT)[1] - 1234.7)).isGreaterThan(1);
  }

  /** Returns the k of each solution that is listed as positive. */
  private static List<Double> ratesFoundAs(boolean scale) {
    Simulation simulation =
        new Decay() {
          @Override
          public void evaluate(double[][] x, double[] b, double[][] columns) {
            // Only a negative k gives the true curve; a positive one adds a small floor.
            Arrays.setAll(
                columns[0], row -> Math.exp(-Math.abs(b[0]) * x[0][row]) + (b[0] > 0 ? 0.002 : 0));
          }

          @Override
          public boolean isScale(String parameter) {
            return scale;
          }
        };
    Fit fit = Data.FITTER.fit(simulation.on(Data.simulate("5*exp(-0.7*x)", X, 0.01, 1), "y", "x"));
    return fit.solutions().stream()
        .filter(other -> other.kind().equals("positive"))
        .map(other -> other.estimates().get("k"))
        .toList();
  }

  @Test
  void theBestFitWithAPositiveScaleIsListedBesideANegativeOne() {
    assertThat(ratesFoundAs(true))
        .singleElement()
        .satisfies(k -> assertThat(k).isCloseTo(0.7, within(0.01)));
    assertThat(ratesFoundAs(false)).isEmpty();
  }

  @Test
  void noTrialIsRankedBetterThanItsAccuracyCanTell() {
    double squares = Arrays.stream(EXACT.numbers("y")).map(y -> y * y).sum();
    Projector coarse = Projector.of(offBy(1e-4, Optional.empty()).on(EXACT, "y", "x"));
    Projector fine = Projector.of(new Decay().on(EXACT, "y", "x"));
    // Both meet the data at these rates, but for rounding.
    assertThat(coarse.ssr(0.7 / (1 + 1e-4)) / squares).isBetween(1e-9, 1e-6);
    assertThat(fine.ssr(0.7) / squares).isLessThan(1e-24);
  }

  private static int callsAtACostOf(double nanoseconds) {
    Decay costly =
        new Decay() {
          @Override
          public double costOfRow() {
            return nanoseconds;
          }
        };
    // No decay fits a wave, so the search goes on for as long as it may.
    assertThat(fitted(costly, Data.simulate("sin(5*x)", X, 0.1, 1))).hasSize(2);
    return costly.calls.get();
  }

  @Test
  void theBudgetGoesByTheCostOfARow() {
    assertThat(callsAtACostOf(1e7)).isLessThan(callsAtACostOf(10));
  }
}
