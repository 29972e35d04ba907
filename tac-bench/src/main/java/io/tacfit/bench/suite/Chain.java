package io.tacfit.bench.suite;

import io.tacfit.core.fit.Fitter;
import io.tacfit.refine.Plugins;
import io.tacfit.refine.internal.ChainSyntax;

/** A search and a refiner, named as {@code tacfit bench} names them. */
record Chain(String name, Fitter fitter) {
  /** Resolves {@code SEARCH[:DESCENT][+REFINER]} among the built-in names and the plug-ins. */
  static Chain parse(String name) {
    return new Chain(name, ChainSyntax.parse(name, Plugins::search, Plugins::refiner));
  }
}
