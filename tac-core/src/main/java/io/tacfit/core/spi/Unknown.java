package io.tacfit.core.spi;

import io.tacfit.core.inference.Interval;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of a free parameter before it is fitted. Immutable and thread-safe.
 *
 * @see ProblemDetails#unknowns
 */
public final class Unknown {
  private final String name;
  private final boolean linear;
  private final Bounds limits;

  Unknown(Objective objective, int parameter) {
    name = objective.name(parameter);
    linear = objective.isLinear(parameter);
    limits = objective.bounds(parameter);
  }

  static List<Unknown> listOf(Objective objective, int[] parameters) {
    return Arrays.stream(parameters).mapToObj(p -> new Unknown(objective, p)).toList();
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns whether it can be solved for, once the nonlinear parameters are given. */
  public boolean isLinear() {
    return linear;
  }

  /** Returns its hard limits, which are infinite where there is none. */
  public Interval bounds() {
    return new Interval(limits.lower(), limits.upper());
  }

  /** Returns where the user said to search, cut at the bounds. */
  public Optional<Interval> range() {
    return limits.hasRange()
        ? Optional.of(new Interval(limits.searchLow(), limits.searchHigh()))
        : Optional.empty();
  }

  /** Returns the value that the user offered. */
  public OptionalDouble start() {
    return limits.hasStart() ? OptionalDouble.of(limits.start()) : OptionalDouble.empty();
  }
}
