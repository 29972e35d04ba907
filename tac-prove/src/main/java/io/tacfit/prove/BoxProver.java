package io.tacfit.prove;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.optimum.Prover;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;

/** Proves optima by branch and bound over the nonlinear parameters alone. */
public final class BoxProver implements Prover {
  /** Creates the service. */
  public BoxProver() {}

  @Override
  public void check(BoundProblem problem) {
    Objective objective = problem.objective();
    problem.scatter().checkLeastSquares("a proof (--prove)");
    if (!objective.relations().isEmpty()) {
      throw Expressions.refusal("constraints among parameters (--constrain)");
    }
    Encloser.check(Expressions.of(objective), objective);
  }

  @Override
  public Attempt prove(BoundProblem problem, double[] theta, double gap) {
    return new BranchAndBound(problem.objective(), theta, gap).run();
  }

  @Override
  public Attempt search(BoundProblem problem, double gap) {
    return new BranchAndBound(problem.objective(), null, gap).run();
  }
}
