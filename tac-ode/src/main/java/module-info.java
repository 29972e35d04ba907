import org.jspecify.annotations.NullMarked;

/** Differential equations in formulas. It exports nothing: having it on the path is enough. */
@NullMarked
module io.tacfit.ode {
  requires io.tacfit.formula;

  provides io.tacfit.formula.internal.dynamics.DynamicsSolver with
      io.tacfit.ode.OdeSolver;
}
