import org.jspecify.annotations.NullMarked;

/** The refiners, the standard fitter, and the Guice wiring that plug-ins extend. */
@NullMarked
module io.tacfit.refine {
  requires transitive io.tacfit.core;
  requires transitive com.google.guice;
  requires commons.math3;

  // Guice needs these, but as an automatic module it cannot say so.
  requires com.google.common;
  requires jakarta.inject;

  exports io.tacfit.refine;
  exports io.tacfit.refine.internal to
      io.tacfit.cli;

  // For FittingModule's provider method.
  opens io.tacfit.refine to
      com.google.guice;

  uses com.google.inject.Module;
}
