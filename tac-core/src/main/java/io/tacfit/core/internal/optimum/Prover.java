package io.tacfit.core.internal.optimum;

import io.tacfit.core.InputException;
import io.tacfit.core.Proof;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.problem.BoundProblem;
import java.util.ServiceLoader;

/** The service that the module tac-prove provides. */
public interface Prover {
  /**
   * The outcome of a proof.
   *
   * @param theta the best point known at its end
   * @param stop why it ended
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Attempt(Proof proof, double[] theta, Stop stop) {}

  /** Refuses, by name, a problem that it cannot prove anything of. */
  void check(BoundProblem problem);

  /** Tries to prove that nothing is better than a point. */
  Attempt prove(BoundProblem problem, double[] theta, double gap);

  /** Tries to find the best point, and to prove it. */
  Attempt search(BoundProblem problem, double gap);

  static Prover load() {
    return ServiceLoader.load(Prover.class, Prover.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "a proof needs the module io.tacfit:tac-prove; add it to the class or module path"));
  }
}
