package io.tacfit.core.internal.fit;

import io.tacfit.core.Check;
import io.tacfit.core.Estimate;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.check.Checks;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.weights.Likelihood;
import io.tacfit.core.internal.weights.RobustWeights;
import io.tacfit.core.internal.weights.SeparateVariances;
import io.tacfit.core.internal.weights.Weighing;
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
  /** A fit is confirmed if this share of the search's descents ended at it. */
  private static final double CONFIRMING_SHARE = 0.1;

  private final BoundProblem problem;
  private final Optimum solution;

  /** The rows with the weights that the errors go by. */
  private final Objective statistical;

  private volatile @Nullable Map<String, Integer> positions;
  private final Goodness goodness;
  private final FittedCurve curve;
  private final double errorScale;
  private final List<Warning> warnings;
  final List<Optimum.Rival> others;

  SolvedFit(BoundProblem problem, Optimum claimed) {
    this.problem = problem;
    Weighing weighing = claimed.weighing;
    Projection projection = new Projection(claimed.objective);
    Jacobian jacobian = new Jacobian(projection, claimed.theta);
    solution = ConvergenceCheck.applied(claimed, projection, jacobian);
    boolean differs = weighing instanceof Likelihood.Deviance;
    statistical =
        weighing != null && differs
            ? claimed.objective.on(weighing.forErrors())
            : claimed.objective;
    Identification identification =
        new Identification(
            differs ? new Jacobian(new Projection(statistical), solution.theta) : jacobian);
    goodness = Goodness.of(problem, solution, statistical.rows() - identification.rank);
    boolean known = goodness.sigmasKnown();
    errorScale =
        known
            ? 1
            : weighing instanceof RobustWeights robust
                ? robust.errorScale(identification.rank)
                : goodness.sigma();
    curve =
        identification.curve(
            problem.objective(),
            errorScale,
            new FittedCurve.Noise(
                known ? 1 : goodness.sigma(),
                known ? Double.POSITIVE_INFINITY : goodness.degreesOfFreedom(),
                problem.objective().sample().rootWeights() != null,
                problem.errors().family(),
                weighing instanceof SeparateVariances.ByResponse own ? own.weights : List.of()));
    List<Warning> all = new ArrayList<>(problem.binding().warnings());
    // Whoever fixes e at a value has not mistaken it for the constant.
    all.removeIf(
        warning ->
            warning.code().equals("resembles-constant")
                && !problem.parameters().containsAll(warning.parameters()));
    Diagnosis.Findings findings =
        new Diagnosis(solution, projection, jacobian.reduced, identification, curve, errorScale)
            .run();
    others = findings.solutions();
    all.addAll(findings.warnings());
    if (isUnconfirmed()) {
      all.add(
          new Warning(
              "unconfirmed",
              "Few starts led to this fit, and its residuals are not noise, so there may be a better one."
                  + " Try --effort 4, or a --range for a parameter that you know roughly.",
              List.of()));
    }
    warnings = List.copyOf(all);
  }

  /** The search can afford few starts on a simulation, whose optima are narrow if it oscillates. */
  private boolean isUnconfirmed() {
    return problem.objective().model().runsForward()
        && solution.search.agreed() < CONFIRMING_SHARE * solution.search.candidates()
        && checks().stream().anyMatch(check -> check.name().equals("serial") && check.failed());
  }

  /** Reaches behind the public interface. */
  public static SolvedFit from(Fit fit) {
    if (fit instanceof SolvedFit solved) {
      return solved;
    }
    throw new IllegalArgumentException("a Fit must come from a Fitter");
  }

  /**
   * Returns the rows with the weights that the errors go by; under a robust loss, with its weights
   * too.
   */
  public Objective statistical() {
    return statistical;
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
    return solution.weighing instanceof RobustWeights robust
        ? robust.weights()
        : Indices.tabulate(goodness.observations(), row -> 1);
  }

  @Override
  public double[][] rFactor() {
    Triangle dense =
        Objects.requireNonNull(new Passes(statistical).factor(solution.theta, statistical.free()));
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
    return problem.errors().isRobust()
        ? List.of()
        : Checks.of(this, statistical, solution.theta, problem.objective().sample());
  }

  @Override
  public SearchResult search() {
    SearchResult found = solution.search;
    return Double.isNaN(goodness.deviance())
        ? found
        : new SearchResult(
            byDeviance(found.stage()),
            found.rivals(),
            found.axes(),
            found.points(),
            found.candidates(),
            found.agreed());
  }

  @Override
  public Stage refinement() {
    return Double.isNaN(goodness.deviance())
        ? solution.refinement
        : byDeviance(solution.refinement);
  }

  /** The sum of squares that a family's last step minimised means nothing to a reader. */
  private Stage byDeviance(Stage stage) {
    Estimate estimate =
        problem
            .with(solution.objective)
            .estimateAt(problem.theta(stage.estimate()), goodness.deviance());
    return new Stage(
        stage.name(),
        estimate,
        stage.iterations(),
        stage.tolerance(),
        stage.stop(),
        stage.message());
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
