package io.tacfit.laws;

import static io.tacfit.laws.Feature.BINOMIAL;
import static io.tacfit.laws.Feature.HUNDRED_LEVELS;
import static io.tacfit.laws.Feature.JAVA;
import static io.tacfit.laws.Feature.POISSON;
import static io.tacfit.laws.Feature.UNCONSTRAINED;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A change that must leave a fit as it is. A new law is one entry here. */
enum Law {
  SHUFFLED_ROWS {
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, specimen.table().size()).boxed().toList());
      Collections.shuffle(order, new Random(specimen.seed()));
      Specimen shuffled =
          specimen.on(specimen.table().select(order.stream().mapToInt(i -> i).toArray()));
      Outcome expected = Outcome.of(fit, specimen);
      Outcome actual = Outcome.of(shuffled.fit(), shuffled);
      return expected.differences(actual, REFITTED);
    }
  },

  UNIT_OF_X {
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      return converted(specimen, fit, new Units(factor(specimen), 1));
    }
  },

  UNIT_OF_Y {
    /** Counts have no unit. */
    @Override
    boolean appliesTo(Combination combination) {
      return !combination.has(POISSON, BINOMIAL);
    }

    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      return converted(specimen, fit, new Units(1, factor(specimen)));
    }
  },

  IDLE_BOUND {
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      Problem bounded = specimen.problem();
      Combination combination = specimen.combination();
      // A constraint together with bounds on a hundred amplitudes takes many seconds.
      boolean slow = combination.has(HUNDRED_LEVELS) && !combination.has(UNCONSTRAINED);
      for (String name : List.of(slow ? "a[" + Models.label(1) + "]" : "a", "k")) {
        bounded = bounded.withBounds(name, 0, 5 * specimen.truth(name));
      }
      return compare(specimen, fit, specimen.fitter().fit(bounded), REFITTED);
    }
  },

  IDLE_CONSTRAINT {
    @Override
    boolean appliesTo(Combination combination) {
      return !combination.has(Feature.LARGEST_RESIDUAL, Feature.PROOF);
    }

    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      String rate = Models.firstRate(specimen.combination());
      // The sum is 2 at the truth.
      Map<String, Double> sum =
          new TreeMap<>(Map.of("c", 1 / specimen.truth("c"), rate, 1 / specimen.truth(rate)));
      Problem constrained = specimen.problem().withConstraint(sum, Double.NEGATIVE_INFINITY, 10);
      return compare(specimen, fit, specimen.fitter().fit(constrained), REFITTED);
    }
  },

  THREAD_COUNT {
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      return compare(
          specimen, fit, specimen.fitter().withThreads(3).fit(specimen.problem()), SAME_BITS);
    }
  },

  IDLE_TIME_LIMIT {
    /** A limit that does pass must leave a marked fit, with every feature. */
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      Fit stopped = specimen.fitter().withTimeLimit(Duration.ofNanos(1)).fit(specimen.problem());
      if (stopped.converged()
          || stopped.warnings().stream()
              .noneMatch(warning -> warning.code().equals("stopped-early"))) {
        return List.of("a fit with no time is not marked as stopped");
      }
      return compare(
          specimen,
          fit,
          specimen.fitter().withTimeLimit(Duration.ofHours(1)).fit(specimen.problem()),
          SAME_BITS);
    }
  },

  AMONG_GROUPS {
    /** Another group comes first: copies of some early rows, each placed before its original. */
    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      int[] rows =
          IntStream.concat(IntStream.range(0, 24), IntStream.range(0, specimen.table().size()))
              .sorted()
              .toArray();
      List<String> labels =
          IntStream.range(0, rows.length)
              .mapToObj(i -> i < 48 && i % 2 == 0 ? "other" : "own")
              .toList();
      Table both = specimen.table().select(rows).with("batch", Column.ofText(labels));
      GroupFit own =
          GroupFits.fit(
                  specimen.fitter().withThreads(2),
                  both,
                  List.of("batch"),
                  group -> specimen.on(group).problem())
              .get(1);
      return own.fit()
          .map(among -> compare(specimen, fit, among, SAME_BITS))
          .orElseGet(() -> List.of(own.error().orElseThrow()));
    }
  },

  SAVED_AND_REOPENED {
    /** No text could bring a Java model back, so it is refused. */
    @Override
    boolean appliesTo(Combination combination) {
      return !combination.has(JAVA);
    }

    @Override
    List<String> breaches(Specimen specimen, Fit fit) {
      return Saving.before(fit, specimen).differences(Saving.after(fit, specimen), ROUNDING);
    }
  };

  static final double SAME_BITS = 0;

  /** The same numbers, put through the same few operations in another order. */
  static final double ROUNDING = 1e-13;

  /**
   * Two descents to one optimum. A descent ends once its gain is lost in the rounding of the SSR,
   * about 1e-14 of it. That leaves a step of sqrt(1e-14 * rows) standard errors, which is 4e-6 for
   * the 1,200 values of the largest problem, and each of the two may be off by so much.
   */
  static final double REFITTED = 1e-5;

  boolean appliesTo(Combination combination) {
    return true;
  }

  /** Makes the change, and says what then differs from the specimen's own fit. */
  abstract List<String> breaches(Specimen specimen, Fit fit);

  private static List<String> compare(Specimen specimen, Fit fit, Fit other, double tolerance) {
    return Outcome.of(fit, specimen).differences(Outcome.of(other, specimen), tolerance);
  }

  private static List<String> converted(Specimen specimen, Fit fit, Units units) {
    Specimen other = specimen.in(units);
    return Outcome.of(fit, specimen).differences(Outcome.of(other.fit(), other), REFITTED);
  }

  /** None is a power of two, which would change no digit. */
  private static double factor(Specimen specimen) {
    return new double[] {3600, 1e-3, 1e6, 2.54e-7, 0.3}[Math.floorMod(specimen.seed(), 5)];
  }
}
