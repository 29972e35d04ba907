package io.tacfit.core.internal.problem;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;

/** Checks what a user says about parameters. */
final class Settings {
  private Settings() {}

  /**
   * Returns the parameter of this name, all levels of an indexed one, or all that a pattern fits.
   */
  static int[] named(Objective objective, String name, String what) {
    int[] exact = Indices.where(objective.parameterCount(), p -> objective.name(p).equals(name));
    int[] found =
        exact.length > 0
            ? exact
            : Indices.where(objective.parameterCount(), p -> Words.names(name, objective.name(p)));
    if (found.length == 0) {
      throw new InputException(
          "the "
              + what
              + " for "
              + name
              + " names no parameter; the parameters are "
              + Words.list(objective.model().parameters()));
    }
    return found;
  }

  static void checkRange(Objective objective, String name, double low, double high) {
    for (int p : named(objective, name, "range")) {
      if (objective.isLinear(p)) {
        throw new InputException(
            (name.contains("*") ? objective.name(p) : name)
                + " is linear, so it is solved for and takes no range; a bound (--bound) limits it");
      }
    }
    if (!Double.isFinite(high - low)) {
      throw new InputException("the range for " + name + " needs two finite ends");
    }
    checkOrder("range", name, low, high);
  }

  static void checkBounds(String name, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new InputException("the bound for " + name + " is not a number");
    }
    checkOrder("bound", name, lower, upper);
  }

  private static void checkOrder(String what, String name, double low, double high) {
    if (low > high) {
      throw new InputException(
          "the "
              + what
              + " for "
              + name
              + " is reversed: "
              + number(low)
              + " is above "
              + number(high));
    }
    if (low == high) {
      throw new InputException(
          "the " + what + " for " + name + " has equal ends; to hold a parameter, fix it (--fix)");
    }
  }

  static void checkValue(String name, String what, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the " + what + " for " + name + " is not a finite number");
    }
  }

  static void checkConsistent(String name, Bounds bounds) {
    if (!(bounds.lower() < bounds.upper())) {
      throw new InputException("the bounds for " + name + " leave it no room");
    }
    String stray = null;
    if (bounds.isFixed() && !bounds.allows(bounds.fixed())) {
      stray = "fixed value";
    } else if (bounds.hasStart() && !bounds.allows(bounds.start())) {
      stray = "start";
    } else if (bounds.low() >= bounds.upper() || bounds.high() <= bounds.lower()) {
      stray = "range";
    }
    if (stray != null) {
      throw new InputException(
          "the "
              + stray
              + " for "
              + name
              + " lies outside its bounds, "
              + number(bounds.lower())
              + " to "
              + number(bounds.upper()));
    }
  }
}
