import org.jspecify.annotations.NullMarked;

/** The refiners, the standard fitter, and the Guice wiring that plug-ins extend. */
@NullMarked
module io.tacfit.refine {
  requires transitive io.tacfit.core;
  requires transitive com.google.guice;
  requires commons.math3;

  exports io.tacfit.refine;

  uses com.google.inject.Module;
}
