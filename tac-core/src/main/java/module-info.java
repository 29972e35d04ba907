import org.jspecify.annotations.NullMarked;

/** Problems, searches, fits and their statistics. Enough on its own to fit a lambda model. */
@NullMarked
module io.tacfit.core {
  requires static transitive org.jspecify;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports io.tacfit.core;
  exports io.tacfit.core.model;
  exports io.tacfit.core.search;
  exports io.tacfit.core.fit;
  exports io.tacfit.core.inference;
  exports io.tacfit.core.internal.text to
      io.tacfit.cli,
      io.tacfit.formula,
      io.tacfit.refine,
      io.tacfit.io;
  exports io.tacfit.core.internal.numeric to
      io.tacfit.vector,
      io.tacfit.formula,
      io.tacfit.refine,
      io.tacfit.io;
  exports io.tacfit.core.internal.model to
      io.tacfit.formula,
      io.tacfit.refine,
      io.tacfit.io;
  exports io.tacfit.core.internal.solve to
      io.tacfit.refine,
      io.tacfit.io;
  exports io.tacfit.core.internal.problem to
      io.tacfit.formula,
      io.tacfit.refine,
      io.tacfit.io;
  exports io.tacfit.core.internal.auto to
      io.tacfit.io;
  exports io.tacfit.core.internal.fit to
      io.tacfit.io;

  uses io.tacfit.core.internal.numeric.Kernels;
}
