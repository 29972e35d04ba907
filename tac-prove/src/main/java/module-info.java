import org.jspecify.annotations.NullMarked;

/** Proofs of the optimum. It exports nothing: having it on the path is enough. */
@NullMarked
module io.tacfit.prove {
  requires io.tacfit.formula;
  requires org.apache.commons.numbers.gamma;

  provides io.tacfit.core.internal.optimum.Prover with
      io.tacfit.prove.BoxProver;
}
