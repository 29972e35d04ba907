package io.tacfit.core.internal.fit;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Proof;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.check.Checks;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.optimum.Refinement;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.optimum.Rival;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Goodness;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Fit}. Whatever is as long as the data is computed on demand. */
public final class SolvedFit implements Fit {

  private final BoundProblem problem;
  private final Optimum optimum;

  private volatile @Nullable Map<String, Integer> positions;
  private final Goodness goodness;
  private final FittedCurve curve;
  private final double errorScale;
  private final List<Warning> warnings;
  private final @Nullable Proof proof;

  SolvedFit(
      BoundProblem problem,
      Optimum optimum,
      Goodness goodness,
      FittedCurve curve,
      double errorScale,
      List<Warning> warnings,
      @Nullable Proof proof) {
    this.problem = problem;
    this.optimum = optimum;
    this.goodness = goodness;
    this.curve = curve;
    this.errorScale = errorScale;
    this.warnings = warnings;
    this.proof = proof;
  }

  /** Returns this fit with its proof, and a warning if that is open. */
  SolvedFit withProof(Proof made) {
    List<Warning> all = new ArrayList<>(warnings);
    if (!made.proved()) {
      all.add(new Warning("not-proved", made.statement(), List.copyOf(made.doubt().keySet())));
    }
    return new SolvedFit(problem, optimum, goodness, curve, errorScale, List.copyOf(all), made);
  }

  @Override
  public Optional<Proof> proof() {
    return Optional.ofNullable(proof);
  }

  /** Reaches behind the public interface. */
  public static SolvedFit from(Fit fit) {
    if (fit instanceof SolvedFit solved) {
      return solved;
    }
    throw new IllegalArgumentException("a Fit must come from a Fitter");
  }

  /** Returns the optimum, whose rivals are the solutions that are listed. */
  public Optimum optimum() {
    return optimum;
  }

  public Refits refits() {
    return new Refits(problem, optimum);
  }

  /** Returns the standard deviation that the solution's objective is measured against. */
  public double errorScale() {
    return errorScale;
  }

  @Override
  public BoundProblem problem() {
    return problem;
  }

  @Override
  public FittedCurve curve() {
    return curve;
  }

  @Override
  public Parameter parameter(String name) {
    return curve.parameters().get(indexOf(name));
  }

  /** Returns a parameter's position among the curve's. */
  public int indexOf(String name) {
    List<String> names = curve.model().parameters();
    Map<String, Integer> known = positions;
    if (known == null) {
      known = new HashMap<>();
      for (String parameter : names) {
        known.put(parameter, known.size());
      }
      positions = known;
    }
    Integer position = known.get(name);
    if (position == null) {
      throw new InputException(
          "there is no parameter " + name + "; the parameters are " + Words.list(names));
    }
    return position;
  }

  @Override
  public Goodness statistics() {
    return goodness;
  }

  @Override
  public double[] fitted() {
    return new Passes(problem.objective()).fitted(optimum.theta());
  }

  @Override
  public double[] residuals() {
    return Vectors.minus(problem.objective().sample().response(), fitted());
  }

  @Override
  public double[] robustWeights() {
    return optimum.scatter().robustWeights();
  }

  @Override
  public int[] maxResidualRows() {
    return optimum.scatter().maxResidualRows();
  }

  @Override
  public double[][] rFactor() {
    Objective weighted = optimum.objective().on(optimum.scatter().forErrors());
    Triangle r =
        Objects.requireNonNull(new Passes(weighted).denseFactor(optimum.theta(), weighted.free()));
    return r.rows(r.unknowns());
  }

  @Override
  public boolean converged() {
    return optimum.converged();
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public List<Solution> solutions() {
    List<Solution> solutions = new ArrayList<>();
    for (Rival other : optimum.rivals()) {
      Map<String, Double> estimates = new LinkedHashMap<>();
      for (int p = 0; p < other.theta().length; p++) {
        estimates.put(optimum.objective().name(p), other.theta()[p]);
      }
      solutions.add(new Solution(other.kind().label(), other.ssr(), estimates, other.notable()));
    }
    return List.copyOf(solutions);
  }

  @Override
  public List<Check> checks() {
    return Checks.of(problem, optimum, goodness);
  }

  @Override
  public SearchResult search() {
    SearchResult found = optimum.search();
    return goodness.isDeviance()
        ? Refinement.restated(found, reported(found.stage()), found.rivals())
        : found;
  }

  @Override
  public Stage refinement() {
    return reported(optimum.refinement());
  }

  /** The sum of squares that a family's last step minimised means nothing to a reader. */
  private Stage reported(Stage stage) {
    return goodness.isDeviance()
        ? stage.withEstimate(
            problem
                .with(optimum.objective())
                .estimateAt(problem.theta(stage.estimate()), goodness.deviance()))
        : stage;
  }

  @Override
  public String summary() {
    return Summary.of(this);
  }

  @Override
  public String toString() {
    return summary();
  }
}
