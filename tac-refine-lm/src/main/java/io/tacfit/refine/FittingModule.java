package io.tacfit.refine;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.MapBinder;
import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.text.Words;
import java.util.Map;

/**
 * Guice wiring. It binds {@code Map<String, Search>} ({@code auto}, {@code tac}, {@code prove},
 * {@code none}), {@code Map<String, Refiner>} ({@code varpro}, {@code lm}, {@code gn}, {@code
 * none}), and the {@link Fitter} that chains the two it is given by name. A plug-in adds to either
 * map:
 *
 * <pre>{@code
 * Module plugin = binder -> MapBinder.newMapBinder(binder, String.class, Refiner.class)
 *     .addBinding("mine").to(MyRefiner.class);
 * Fitter fitter = Guice.createInjector(new FittingModule("auto", "mine"), plugin)
 *     .getInstance(Fitter.class);
 * }</pre>
 *
 * <p>Asking for the fitter fails, with an {@link InputException} as the cause, if a name is not
 * bound. Guice starts only for this module and for {@link Plugins}.
 */
public final class FittingModule extends AbstractModule {
  private final String search;
  private final String refiner;

  /** Names the search and the refiner that the injected fitter chains. */
  public FittingModule(String search, String refiner) {
    this.search = search;
    this.refiner = refiner;
  }

  @Override
  protected void configure() {
    MapBinder<String, Search> searches =
        MapBinder.newMapBinder(binder(), String.class, Search.class);
    Plugins.builtInSearches().forEach((name, own) -> searches.addBinding(name).toInstance(own));
    MapBinder<String, Refiner> refiners =
        MapBinder.newMapBinder(binder(), String.class, Refiner.class);
    Plugins.builtInRefiners().forEach((name, own) -> refiners.addBinding(name).toInstance(own));
  }

  @Provides
  Fitter fitter(Map<String, Search> searches, Map<String, Refiner> refiners) {
    return new Fitter(
        Words.lookUp(searches, "search", search), Words.lookUp(refiners, "refiner", refiner));
  }
}
