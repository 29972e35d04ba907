package io.tacfit.testkit;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Formula;
import io.tacfit.testkit.internal.Experiment;
import io.tacfit.testkit.internal.Families;
import io.tacfit.testkit.internal.Family;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A simulated experiment from the sciences, with random parameters, units, sizes and noise, whose
 * answer is known.
 *
 * <pre>{@code
 * for (String family : GeneratedProblem.families().get("development")) {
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

  /**
   * Returns the families' names, by set. Tune a search on {@code development} (well-designed
   * experiments), {@code awkward} (seasonal gaps, few rows, unseen plateaus, tied peaks, indexed
   * parameters, thresholds), {@code signed} (negative twins and rivals) and {@code systems}
   * (complex data, and differential equations, which need tac-ode). Then score it on {@code
   * held-aside} and {@code held-aside-systems}.
   */
  public static Map<String, List<String>> families() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    Families.SETS.forEach(
        (set, families) -> names.put(set, families.stream().map(Family::name).toList()));
    return Collections.unmodifiableMap(names);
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
