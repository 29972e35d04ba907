package io.tacfit.examples;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.formula.FormulaFunction;

/**
 * Binds the search {@code de}, the refiners {@code dogleg} and {@code simplex}, and the function
 * {@code arps}. It is found through META-INF/services on the class path, and through module-info on
 * the module path.
 */
public final class ExamplePlugins extends AbstractModule {
  @Override
  protected void configure() {
    MapBinder.newMapBinder(binder(), String.class, Search.class)
        .addBinding("de")
        .toInstance(new DifferentialEvolution());

    MapBinder<String, Refiner> refiners =
        MapBinder.newMapBinder(binder(), String.class, Refiner.class);
    refiners.addBinding("dogleg").toInstance(new Dogleg());
    refiners.addBinding("simplex").toInstance(new SimplexRefiner());

    Multibinder.newSetBinder(binder(), FormulaFunction.class)
        .addBinding()
        .toInstance(new FormulaFunction("arps", 2, v -> arps(v[0], v[1])));
  }

  /**
   * Arps's decline curve, {@code (1 + q*u)^(-1/q)}. Unlike that formula, it passes smoothly through
   * {@code exp(-u)} at q = 0.
   */
  private static double arps(double u, double q) {
    return Math.exp(q == 0 ? -u : -Math.log1p(q * u) / q);
  }
}
