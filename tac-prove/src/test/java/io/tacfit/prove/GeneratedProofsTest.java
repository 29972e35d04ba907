package io.tacfit.prove;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.search.StartSearch;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;
import io.tacfit.prove.model.Piece;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.testkit.GeneratedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Proofs from wrong starts, on simulated experiments whose optimum is known. */
class GeneratedProofsTest {
  enum Verdict {
    SKIPPED,
    PROVED,
    IMPROVED_AND_PROVED,
    IMPROVED_AND_OPEN,
    OPEN,
    BEST_IS_OUT_OF_SCOPE,
    WRONG
  }

  @Test
  void aProofNeverConfirmsAWrongOptimum() {
    List<Verdict> verdicts = new ArrayList<>();
    for (String family : GeneratedProblem.families().get("development")) {
      Verdict verdict = verdict(family, 0, 2, 1000);
      assertThat(verdict).as(family).isNotEqualTo(Verdict.WRONG);
      verdicts.add(verdict);
    }
    assertThat(verdicts).contains(Verdict.PROVED, Verdict.IMPROVED_AND_PROVED);
  }

  static Verdict verdict(String family, int index, int mostNonlinear, int mostBoxes) {
    GeneratedProblem generated = GeneratedProblem.of(family, 1, index);
    Problem problem = generated.problem();
    Objective objective = Samples.objective(problem);
    int[] nonlinear = objective.freeNonlinear();
    if (nonlinear.length > mostNonlinear || objective.rows() > 500) {
      return Verdict.SKIPPED;
    }
    SplittableRandom dice = new SplittableRandom(family.hashCode() + (long) index);
    double[] truth = objective.origin();
    for (int p : nonlinear) {
      truth[p] = generated.truth().get(objective.name(p));
      double factor = Math.pow(10, (dice.nextBoolean() ? 1 : -1) * dice.nextDouble(0.5, 2.5));
      problem = problem.withStart(objective.name(p), objective.bounds(p).clamp(truth[p] * factor));
    }
    AtomicInteger boxes = new AtomicInteger();
    Fit fit;
    try {
      new BoxProver().check(BoundProblem.from(problem));
    } catch (InputException refused) {
      return Verdict.SKIPPED;
    }
    try {
      fit =
          new Fitter(new StartSearch(), new LevenbergMarquardt())
              .withThreads(1)
              .withProof(Proof.DEFAULT_GAP)
              .withProgress((task, done, total) -> boxes.set(done))
              .withStopSignal(() -> boxes.get() > mostBoxes)
              .fit(problem);
    } catch (NoFitException notFiniteAtTheStart) {
      return Verdict.SKIPPED;
    }
    Proof proof = fit.proof().orElseThrow();
    Projection projection = new Projection(objective);
    Point best = Descent.polish(projection, projection.at(truth), Descent.Goal.FINAL).point();
    double claimed = proof.proved() ? fit.statistics().ssr() * (1 - proof.gap()) : 0;
    double known = best.ssr() * (1 + 1e-9) + 1e-22 * objective.sample().squares();
    if (Math.max(claimed, proof.lowerBound()) > known) {
      return covers(proof, objective, best) ? Verdict.WRONG : Verdict.BEST_IS_OUT_OF_SCOPE;
    }
    if (proof.improved()) {
      return proof.proved() ? Verdict.IMPROVED_AND_PROVED : Verdict.IMPROVED_AND_OPEN;
    }
    return proof.proved() ? Verdict.PROVED : Verdict.OPEN;
  }

  private static boolean covers(Proof proof, Objective objective, Point point) {
    int[] nonlinear = objective.freeNonlinear();
    for (int p : nonlinear) {
      Proof.Side side = proof.region().get(objective.name(p));
      if (point.value(p) < side.low() || point.value(p) > side.high()) {
        return false;
      }
    }
    Expressions model = Expressions.of(objective);
    return new Encloser(model, objective)
            .largestTerm(
                Piece.of(Arrays.stream(nonlinear).mapToObj(p -> Range.of(point.value(p))).toList()),
                model.products().stream()
                    .mapToDouble(term -> point.value(term.coefficient()))
                    .toArray())
        <= proof.termCap();
  }
}
