package io.tacfit.core.internal.check;

import io.tacfit.core.Check;
import io.tacfit.core.text.Words;

/** A check whose p value is worked out only when asked for, since most of a batch need none. */
abstract class LazyCheck implements Check {
  private static final double CLEAR = 0.001;

  /** Tells cheaply whether the departure would matter if it were real. */
  abstract boolean isSizeable();

  @Override
  public final boolean failed() {
    return isSizeable() && pValue() < CLEAR;
  }

  @Override
  public final String toString() {
    String p = Words.pValue(pValue(), 2);
    return name()
        + " (p "
        + (p.startsWith("<") ? p.replace("<", "< ") : "= " + p)
        + "): "
        + advice();
  }
}
