package io.tacfit.spark;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.ProveSearch;
import io.tacfit.core.text.Words;
import io.tacfit.refine.Plugins;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The search and the refiner. The descent and the effort are kept apart from the search until a
 * fitter is made, so that they can be set in any order.
 */
record Chain(
    Search search,
    Refiner refiner,
    @Nullable Refiner descent,
    @Nullable Integer effort,
    Map<String, Option> options)
    implements Serializable {
  private static final String PROOF = "proof";
  private static final List<String> SEARCHES = List.of("auto", "tac", "prove", "none");
  private static final List<String> REFINERS = List.of("varpro", "lm", "gn", "none");

  /** A setting of the fitter, which itself cannot travel. */
  interface Option extends UnaryOperator<Fitter>, Serializable {}

  static Chain standard() {
    return new Chain(searchNamed("auto"), refinerNamed("varpro"), null, null, Map.of());
  }

  static Search searchNamed(String name) {
    return Plugins.search(builtIn(name, "search", SEARCHES));
  }

  static Refiner refinerNamed(String name) {
    return Plugins.refiner(builtIn(name, "refiner", REFINERS));
  }

  /** Any other name would send {@link Plugins} to Guice, which is not here. */
  private static String builtIn(String name, String kind, List<String> names) {
    if (!names.contains(name)) {
      throw new InputException(
          "there is no built-in %s named %s; there are %s. On Spark, give a plug-in as an instance"
              .formatted(kind, name, Words.list(names)));
    }
    return name;
  }

  Chain withSearch(Search other) {
    return new Chain(other, refiner, descent, effort, options);
  }

  Chain withRefiner(Refiner other) {
    return new Chain(search, other, descent, effort, options);
  }

  Chain withDescent(Refiner other) {
    return new Chain(search, refiner, other, effort, options);
  }

  Chain withEffort(int factor) {
    return new Chain(search, refiner, descent, factor, options);
  }

  Chain withProof(double gap) {
    return withOption(PROOF, fitter -> fitter.withProof(gap));
  }

  /** Returns whether each fit will have a proof. */
  boolean proves() {
    return search instanceof ProveSearch || options.containsKey(PROOF);
  }

  /** Replaces what was said before of the same subject. */
  Chain withOption(String subject, Option option) {
    Map<String, Option> all = new LinkedHashMap<>(options);
    all.put(subject, option);
    return new Chain(search, refiner, descent, effort, all);
  }

  /** Returns a fitter that works on the caller's thread alone. */
  Fitter fitter() {
    Fitter fitter = new Fitter(tunedSearch(), refiner).withThreads(1);
    for (Option option : options.values()) {
      fitter = option.apply(fitter);
    }
    return fitter;
  }

  private Search tunedSearch() {
    if (search instanceof AutoSearch auto) {
      AutoSearch persistent = effort == null ? auto : auto.withEffort(effort);
      return descent == null ? persistent : persistent.withDescent(descent);
    }
    if (effort != null || descent != null) {
      throw new InputException(
          (effort != null ? "withEffort" : "withDescent")
              + " applies only to the automatic search");
    }
    return search;
  }
}
