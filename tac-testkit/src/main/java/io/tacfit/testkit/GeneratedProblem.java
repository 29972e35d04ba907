package io.tacfit.testkit;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Formula;
import io.tacfit.testkit.internal.Experiment;
import io.tacfit.testkit.internal.Families;
import io.tacfit.testkit.internal.Family;
import java.util.List;
import java.util.Map;

/**
 * A simulated experiment from the sciences, with random parameters, units, sizes and noise, whose
 * answer is known.
 *
 * <pre>{@code
 * for (String family : GeneratedProblem.developmentFamilies()) {
 *   GeneratedProblem generated = GeneratedProblem.of(family, 1, 0);
 *   boolean solved = generated.isSolvedBy(fitter.fit(generated.problem()).statistics().ssr());
 * }
 * }</pre>
 *
 * <p>It depends only on the family's name, the seed and the index, though the response's last bits
 * may differ between processors. Later releases may add families. Immutable and thread-safe.
 */
public final class GeneratedProblem {
  private static final double RELATIVE_TOLERANCE = 1e-6;

  // On exact data both sums of squares are rounding error, and their ratio means nothing.
  private static final double ROUNDING_FLOOR = 1e-22;

  private final Experiment experiment;
  private final double referenceSsr;

  private GeneratedProblem(Experiment experiment) {
    this.experiment = experiment;
    Problem problem = problem();
    referenceSsr =
        Optimum.near(
                problem,
                problem.parameters().stream().mapToDouble(experiment.truth()::get).toArray())
            .ssr();
  }

  /** Returns the names of the well-designed experiments to tune a search on. */
  public static List<String> developmentFamilies() {
    return Families.DEVELOPMENT.stream().map(Family::name).toList();
  }

  /**
   * Returns the names of further families to tune it on, with awkward data or formulas: seasonal
   * gaps, few rows, unseen plateaus, tied peaks, indexed parameters, large epochs and thresholds.
   */
  public static List<String> awkwardFamilies() {
    return Families.AWKWARD.stream().map(Family::name).toList();
  }

  /** Returns the names of the families of both kinds to score it on, once it is tuned. */
  public static List<String> heldAsideFamilies() {
    return Families.HELD_ASIDE.stream().map(Family::name).toList();
  }

  /**
   * Returns the names of families of differential equations and of complex data, to tune a search
   * on.
   */
  public static List<String> systemFamilies() {
    return Families.SYSTEMS.stream().map(Family::name).toList();
  }

  /** Returns the names of further such families to score it on. */
  public static List<String> heldAsideSystemFamilies() {
    return Families.HELD_ASIDE_SYSTEMS.stream().map(Family::name).toList();
  }

  /**
   * Generates one of a family's problems for a seed.
   *
   * @throws InputException if no family has this name
   */
  public static GeneratedProblem of(String family, long seed, int index) {
    return new GeneratedProblem(Families.named(family).generate(seed, index));
  }

  /** Parses and binds the problem as a user would pose it: with no starts and no ranges. */
  public Problem problem() {
    return Formula.parse(experiment.formula()).on(experiment.table());
  }

  /** Returns the value of each parameter that the data were made with. */
  public Map<String, Double> truth() {
    return experiment.truth();
  }

  /** Returns the sum of squares that {@link Projector#descend} reaches from the truth. */
  public double referenceSsr() {
    return referenceSsr;
  }

  /**
   * Returns whether a sum of squares is no worse than the reference, within 1e-6 of it plus 1e-22
   * times the sum of the squared responses.
   */
  public boolean isSolvedBy(double ssr) {
    return ssr
        <= referenceSsr * (1 + RELATIVE_TOLERANCE) + ROUNDING_FLOOR * experiment.responseSquares();
  }
}
