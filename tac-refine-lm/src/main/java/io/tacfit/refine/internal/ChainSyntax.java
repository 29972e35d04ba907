package io.tacfit.refine.internal;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of {@code --chain}: {@code SEARCH[:DESCENT][+REFINER]}, as in {@code auto:lm+gn}. */
public final class ChainSyntax {
  private static final Pattern CHAIN = Pattern.compile("([^:+]+)(?::([^:+]+))?(?:\\+([^:+]+))?");

  private ChainSyntax() {}

  /**
   * Returns the fitter that a chain names, given what finds its parts by their names.
   *
   * @throws InputException if it is malformed, or gives a descent to a search that takes none
   */
  public static Fitter parse(
      String chain, Function<String, Search> searches, Function<String, Refiner> refiners) {
    Matcher parts = CHAIN.matcher(chain);
    if (!parts.matches()) {
      throw new InputException(
          "--chain takes SEARCH, SEARCH+REFINER or auto:DESCENT+REFINER, not " + chain);
    }
    Search search = searches.apply(parts.group(1));
    if (parts.group(2) != null) {
      if (!(search instanceof AutoSearch auto)) {
        throw new InputException("in " + chain + ", only the automatic search takes a descent");
      }
      search = auto.withDescent(refiners.apply(parts.group(2)));
    }
    return new Fitter(
        search, parts.group(3) == null ? Refiner.none() : refiners.apply(parts.group(3)));
  }
}
