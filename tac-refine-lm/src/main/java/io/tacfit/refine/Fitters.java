package io.tacfit.refine;

import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;

/**
 * The fitter for the common case.
 *
 * <pre>{@code
 * Fit fit = Fitters.standard().fit(Formula.parse("temp ~ a*exp(-k*time) + c").on(table));
 * }</pre>
 */
public final class Fitters {
  private Fitters() {}

  /** Returns the automatic search followed by {@link VarPro}. It needs no starts and no ranges. */
  public static Fitter standard() {
    return new Fitter(AutoSearch.standard(), new VarPro());
  }
}
