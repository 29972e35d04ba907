package io.tacfit.cli;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;

/** A plug-in that the tests' class path provides. */
public final class IdlePlugin extends AbstractModule {
  @Override
  protected void configure() {
    MapBinder.newMapBinder(binder(), String.class, Refiner.class)
        .addBinding("idle")
        .toInstance(
            (problem, start) -> new Stage("idle", start, 0, 0, Stop.CONVERGED, "it did nothing"));
  }
}
