package io.tacfit.examples;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import io.tacfit.core.Refiner;

/** Binds the refiner {@code simplex}. The command line finds this module in META-INF/services. */
public final class SimplexModule extends AbstractModule {
  @Override
  protected void configure() {
    MapBinder.newMapBinder(binder(), String.class, Refiner.class)
        .addBinding("simplex")
        .toInstance(new SimplexRefiner());
  }
}
