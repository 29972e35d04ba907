import org.jspecify.annotations.NullMarked;

/**
 * The paper's examples, and a search, refiners, a model and a function written as anyone else would
 * write them: on exported types alone. None of this is API.
 */
@NullMarked
module io.tacfit.examples {
  requires io.tacfit.io;
  requires io.tacfit.refine;
  requires commons.math3;

  provides com.google.inject.Module with
      io.tacfit.examples.ExamplePlugins;
}
