import org.jspecify.annotations.NullMarked;

/** Models written as R formulas. */
@NullMarked
module io.tacfit.formula {
  requires transitive io.tacfit.core;
  requires org.apache.commons.numbers.gamma;

  exports io.tacfit.formula;
  exports io.tacfit.formula.internal.dynamics to
      io.tacfit.ode;
  exports io.tacfit.formula.internal.graph to
      io.tacfit.ode,
      io.tacfit.prove;

  uses io.tacfit.formula.internal.dynamics.DynamicsSolver;
}
