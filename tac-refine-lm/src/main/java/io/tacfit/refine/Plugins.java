package io.tacfit.refine;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.ProveSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.search.TacSearch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds searches, refiners and formula functions by way of the Guice modules that jars list in
 * {@code META-INF/services/com.google.inject.Module}, or provide as named modules.
 *
 * <pre>{@code
 * Fitter fitter = new Fitter(Plugins.search("tac"), Plugins.refiner("dogleg"));
 * }</pre>
 *
 * <p>Guice takes about half a second to start, so a built-in name is resolved without it. Every
 * method throws {@link InputException} if a name is not bound, or a plug-in cannot be loaded.
 */
public final class Plugins {
  private Plugins() {}

  /** Returns {@code auto}, {@code tac}, {@code prove}, {@code none} or a plug-in's search. */
  public static Search search(String name) {
    Search builtIn = builtInSearches().get(name);
    return builtIn != null ? builtIn : Injected.search(name);
  }

  /** Returns {@code varpro}, {@code lm}, {@code gn}, {@code none} or a plug-in's refiner. */
  public static Refiner refiner(String name) {
    Refiner builtIn = builtInRefiners().get(name);
    return builtIn != null ? builtIn : Injected.refiner(name);
  }

  /** Returns all that plug-ins have added to the {@code Multibinder} of a type. */
  public static <T> List<T> all(Class<T> type) {
    return Injected.all(type);
  }

  static Map<String, Search> builtInSearches() {
    Map<String, Search> searches = new LinkedHashMap<>();
    searches.put("auto", AutoSearch.standard());
    searches.put("tac", TacSearch.standard());
    searches.put("prove", new ProveSearch());
    searches.put("none", new StartSearch());
    return searches;
  }

  static Map<String, Refiner> builtInRefiners() {
    Map<String, Refiner> refiners = new LinkedHashMap<>();
    refiners.put("varpro", new VarPro());
    refiners.put("lm", new LevenbergMarquardt());
    refiners.put("gn", new GaussNewton());
    refiners.put("none", Refiner.none());
    return refiners;
  }
}
