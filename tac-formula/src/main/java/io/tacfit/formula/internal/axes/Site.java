package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.formula.internal.graph.Node;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where parameters meet the data: a scalar expression of parameters, and the data
 * expression that it multiplies or is added to. A plausible value for the scalar follows from the
 * gauge's values, and a parameter's from that.
 *
 * @param rule how to choose the scalar's value
 * @param scalar the parameters' expression
 * @param gauge the data expression
 * @param rank how much the place says about scale
 * @param angle the argument of the sine or cosine around it, if any
 */
record Site(Rule rule, Node scalar, Node gauge, int rank, @Nullable Node angle) {
  /** The ranks: a guess, a match with the response, a balance of terms, an argument, an angle. */
  static final int GUESSED = 1;

  static final int MATCHED = 2;
  static final int TRUSTED = 3;
  static final int TELLING = 4;
  static final int SHARP = 5;

  // Written out, since a record's own cost a new process some 20 ms to set up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && parts().equals(site.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(rule, scalar, gauge, rank, angle);
  }

  /**
   * Returns whether one parameter here is surely a scale, an exponent or a smooth feature's place.
   */
  boolean isPlain() {
    return switch (rule) {
          case RATE, BALANCE, ARGUMENT_OFFSET, EXPONENT -> true;
          case LOCATION -> !gauge.hasParameters();
          default -> false;
        }
        && rank >= TRUSTED
        && scalar.parameterList().length == 1
        && !scalar.isOpaque();
  }

  /** How to choose a scalar's value. */
  enum Rule {
    /** Times the gauge, it should change by about 1 somewhere over the data. */
    RATE(Role.SCALE),
    /** Times the gauge, it should be about 1 somewhere. */
    BALANCE(Role.SCALE),
    /** Times the gauge, it should be about 1 on the rows that matter: the gauge holds 1/y. */
    AMPLITUDE(Role.SCALE),
    /** Plus the gauge, it should cross zero in or near the data. */
    LOCATION(Role.LOCATION),
    /** A location that is also an argument's offset, and so may be a few units outside. */
    ARGUMENT_OFFSET(Role.LOCATION),
    /** A location at which the curve has a corner or a jump. */
    CORNER(Role.LOCATION),
    /** Plus the gauge, it probably should not cross zero. */
    OFFSET(Role.OFFSET),
    EXPONENT(Role.EXPONENT),
    /** Times the gauge, it is an angle. */
    FREQUENCY(Role.FREQUENCY),
    PHASE(Role.PHASE),
    /** It is an argument of a supplied function, and could be anything. */
    UNSEEN(Role.UNKNOWN);

    final Role role;

    Rule(Role role) {
      this.role = role;
    }
  }
}
