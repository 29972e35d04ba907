package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.refine.Plugins;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A search and a refiner, named as {@code tacfit bench} names them. */
record Chain(String name, Fitter fitter) {
  private static final Pattern SYNTAX = Pattern.compile("([^:+]+)(?::([^:+]+))?(?:\\+([^:+]+))?");

  /** Resolves {@code SEARCH[:DESCENT][+REFINER]} among the built-in names and the plug-ins. */
  static Chain parse(String name) {
    Matcher parts = SYNTAX.matcher(name);
    if (!parts.matches()) {
      throw new InputException("a chain is SEARCH[:DESCENT][+REFINER], not " + name);
    }
    Search search = Plugins.search(parts.group(1));
    if (parts.group(2) != null) {
      if (!(search instanceof AutoSearch auto)) {
        throw new InputException("in " + name + ", only the automatic search takes a descent");
      }
      search = auto.withDescent(Plugins.refiner(parts.group(2)));
    }
    String refiner = parts.group(3) == null ? "none" : parts.group(3);
    return new Chain(name, new Fitter(search, Plugins.refiner(refiner)));
  }
}
