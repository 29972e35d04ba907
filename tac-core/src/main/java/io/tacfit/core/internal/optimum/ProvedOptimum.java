package io.tacfit.core.internal.optimum;

import io.tacfit.core.Proof;
import io.tacfit.core.Refiner;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An optimum with what was proved of it. */
public record ProvedOptimum(Optimum optimum, Proof proof) {
  /** Runs a chain and proves its result, or the better one that the proof finds. */
  public static ProvedOptimum after(BoundProblem problem, Chain chain, double gap) {
    Prover prover = Prover.load();
    prover.check(problem);
    Optimum found = Refinement.best(problem, chain);
    Prover.Attempt attempt = prover.prove(problem, found.theta(), gap);
    if (!attempt.proof().improved()) {
      return new ProvedOptimum(found, attempt.proof());
    }
    List<Rival> rivals = new ArrayList<>(found.rivals());
    if (found.converged()) {
      rivals.add(0, new Rival(found.theta(), found.cost(), Rival.Kind.UNSORTED));
    }
    Optimum better = refined(problem, attempt, chain.refiner()).withRivals(rivals);
    return new ProvedOptimum(
        found.wasCutShort() ? better.failed(Stop.TIME_LIMIT, found.refinement().message()) : better,
        attempt.proof());
  }

  /** Lets the proof be the search. */
  public static ProvedOptimum bySearching(BoundProblem problem, Refiner refiner, double gap) {
    Prover.Attempt attempt = search(problem, gap);
    return new ProvedOptimum(refined(problem, attempt, refiner), attempt.proof());
  }

  public static Prover.Attempt search(BoundProblem problem, double gap) {
    Prover prover = Prover.load();
    prover.check(problem);
    return prover.search(problem, gap);
  }

  /** Returns a proof's account of itself as a search. */
  public static SearchResult asSearch(BoundProblem problem, Prover.Attempt attempt) {
    Proof proof = attempt.proof();
    Map<String, String> axes = new LinkedHashMap<>();
    proof
        .region()
        .forEach(
            (name, side) ->
                axes.put(
                    name,
                    "from " + Words.number(side.low(), 3) + " to " + Words.number(side.high(), 3)));
    Stage stage =
        new Stage(
            "prove",
            problem.optimumAt(attempt.theta(), new Passes(problem.objective())),
            (int) Math.min(proof.boxes(), Integer.MAX_VALUE),
            Double.NaN,
            attempt.stop(),
            proof.proved() ? "every box was ruled out" : "some boxes were left open");
    return new SearchResult(stage, List.of(), axes, proof.boxes(), 1, 1);
  }

  /** The proof may have used what time there was, and its point needs only a last polish. */
  private static Optimum refined(BoundProblem problem, Prover.Attempt attempt, Refiner refiner) {
    Objective objective = problem.objective();
    BoundProblem unhurried =
        problem.with(objective.executed(objective.execution().withDeadline(Deadline.NEVER)));
    return Refinement.refine(unhurried, asSearch(unhurried, attempt), refiner, false)
        .executed(objective.execution().afterwards());
  }
}
