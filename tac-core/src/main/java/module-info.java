import org.jspecify.annotations.NullMarked;

/** Problems, searches, fits and their statistics. Enough on its own to fit a lambda model. */
@NullMarked
module io.tacfit.core {
  requires static transitive org.jspecify;
  requires transitive commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports io.tacfit.core;
  exports io.tacfit.core.model;
  exports io.tacfit.core.search;
  exports io.tacfit.core.fit;
  exports io.tacfit.core.inference;
  exports io.tacfit.core.spi;
  exports io.tacfit.core.text;
  exports io.tacfit.core.internal.model to
      io.tacfit.prove,
      io.tacfit.formula;
  exports io.tacfit.core.internal.curve to
      io.tacfit.formula;
  exports io.tacfit.core.internal.problem to
      io.tacfit.prove,
      io.tacfit.formula;
  exports io.tacfit.core.internal.plugged to
      io.tacfit.formula;
  exports io.tacfit.core.internal.numeric to
      io.tacfit.prove,
      io.tacfit.formula,
      io.tacfit.ode,
      io.tacfit.vector;
  exports io.tacfit.core.internal.solve to
      io.tacfit.prove;
  exports io.tacfit.core.internal.scatter to
      io.tacfit.prove;
  exports io.tacfit.core.internal.auto to
      io.tacfit.prove;
  exports io.tacfit.core.internal.optimum to
      io.tacfit.prove;

  uses io.tacfit.core.internal.optimum.Prover;
  uses io.tacfit.core.internal.numeric.Kernels;
}
