package io.tacfit.core.internal.fit;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Parameter;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.check.Checks;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Fit}. Whatever is as long as the data is computed on demand. */
public final class SolvedFit implements Fit {
  private final BoundProblem problem;
  private final Optimum solution;
  private final @Nullable RobustWeights robust;
  private final Factor r;
  private volatile @Nullable Map<String, Integer> positions;
  private final Goodness goodness;
  private final FittedCurve curve;
  private final double errorScale;
  private final List<Warning> warnings;
  final List<Optimum.Rival> others;

  SolvedFit(BoundProblem problem, Optimum claimed, @Nullable RobustWeights robust) {
    this.problem = problem;
    this.robust = robust;
    Projection projection = new Projection(claimed.objective);
    Factor factor = projection.passes().sparseFactor(claimed.theta, claimed.objective.free());
    if (factor == null) {
      throw new NoFitException("the model is not finite at the best point found");
    }
    r = factor;
    solution = ConvergenceCheck.applied(claimed, projection, r);
    Identification identification = new Identification(projection, solution.theta, r);
    goodness = goodness(solution.objective.rows() - identification.rank);
    boolean known = goodness.sigmasKnown();
    errorScale =
        known ? 1 : robust == null ? goodness.sigma() : robust.errorScale(identification.rank);
    curve =
        identification.curve(
            problem.objective(),
            errorScale,
            new FittedCurve.Noise(
                known ? 1 : goodness.sigma(),
                known ? Double.POSITIVE_INFINITY : goodness.degreesOfFreedom(),
                problem.objective().sample().rootWeights() != null));
    List<Warning> all = new ArrayList<>(problem.binding().warnings());
    // Whoever fixes e at a value has not mistaken it for the constant.
    all.removeIf(
        warning ->
            warning.code().equals("resembles-constant")
                && !problem.parameters().containsAll(warning.parameters()));
    Diagnosis.Findings findings =
        new Diagnosis(solution, projection, r, identification, curve, errorScale).run();
    others = findings.solutions();
    all.addAll(findings.warnings());
    warnings = List.copyOf(all);
  }

  /** Reaches behind the public interface. */
  public static SolvedFit from(Fit fit) {
    if (fit instanceof SolvedFit solved) {
      return solved;
    }
    throw new IllegalArgumentException("a Fit must come from a Fitter");
  }

  private Goodness goodness(int degrees) {
    Sample sample = problem.objective().sample();
    double ssr =
        robust == null
            ? solution.refinement.estimate().ssr()
            : new Passes(problem.objective()).ssr(solution.theta);
    double logRootWeights = 0;
    for (int row = 0; row < sample.size() && sample.rootWeights() != null; row++) {
      logRootWeights += Math.log(sample.rootWeight(row));
    }
    boolean known = problem.binding().sigmasKnown();
    boolean hasLikelihood = robust == null && (known || degrees > 0);
    return new Goodness(
        sample.size(),
        degrees,
        ssr,
        degrees == 0 ? Double.NaN : robust == null ? Math.sqrt(ssr / degrees) : robust.scale(),
        sample.totalSquares() > 0 ? 1 - ssr / sample.totalSquares() : Double.NaN,
        hasLikelihood
            ? Goodness.logLikelihood(sample.size(), ssr, logRootWeights, known)
            : Double.NaN,
        known);
  }

  public Optimum solution() {
    return solution;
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
    return new Passes(problem.objective()).fitted(solution.theta);
  }

  @Override
  public double[] residuals() {
    double[] fitted = fitted();
    double[] observed = problem.objective().sample().response();
    return Indices.tabulate(fitted.length, row -> observed[row] - fitted[row]);
  }

  @Override
  public double[] robustWeights() {
    return robust == null ? Indices.tabulate(goodness.observations(), row -> 1) : robust.weights();
  }

  @Override
  public double[][] rFactor() {
    Triangle dense =
        r instanceof Triangle whole
            ? whole
            : Objects.requireNonNull(
                new Passes(solution.objective).factor(solution.theta, solution.objective.free()));
    double[][] matrix = new double[dense.unknowns()][];
    for (int i = 0; i < matrix.length; i++) {
      int row = i;
      matrix[i] = Indices.tabulate(matrix.length, column -> dense.get(row, column));
    }
    return matrix;
  }

  @Override
  public boolean converged() {
    return solution.converged;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public List<Solution> solutions() {
    List<Solution> solutions = new ArrayList<>();
    for (Optimum.Rival other : others) {
      Map<String, Double> estimates = new LinkedHashMap<>();
      for (int p = 0; p < other.theta.length; p++) {
        estimates.put(solution.objective.name(p), other.theta[p]);
      }
      solutions.add(new Solution(other.kind, other.ssr, estimates));
    }
    return List.copyOf(solutions);
  }

  @Override
  public List<Check> checks() {
    return robust == null ? Checks.of(this, problem.objective(), solution.theta) : List.of();
  }

  @Override
  public SearchResult search() {
    return solution.search;
  }

  @Override
  public Stage refinement() {
    return solution.refinement;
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
