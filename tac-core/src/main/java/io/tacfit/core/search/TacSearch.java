package io.tacfit.core.search;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.tac.Zoom;
import java.io.Serializable;

/**
 * The TAC algorithm of Torvisco, Benítez, Arias and Cabello Sánchez: a grid over the nonlinear
 * parameters that shrinks around its best node, with the linear ones solved for at every node.
 *
 * <pre>{@code
 * Fitter paper = new Fitter(TacSearch.standard().withTolerance(1e-7), new GaussNewton());
 * Fit fit = paper.fit(problem.withRange("k", 1e-7, 1));
 * }</pre>
 *
 * <p>Every nonlinear parameter needs a range, or finite bounds. The grid never leaves the cell it
 * has chosen, so it can stop short in a curved valley or in the wrong basin; {@link AutoSearch}
 * does not have these limits. It uses no derivatives. Immutable and thread-safe; the {@code with}
 * methods throw {@link InputException} for a value out of range.
 */
public final class TacSearch implements Search, Serializable {
  private static final long serialVersionUID = 1;
  private final int nodes;
  private final double tolerance;
  private final int maxIterations;

  private TacSearch(int nodes, double tolerance, int maxIterations) {
    this.nodes = nodes;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** Returns the published defaults: 10 nodes, a tolerance of 1e-4 and at most 50 rounds. */
  public static TacSearch standard() {
    return new TacSearch(10, 1e-4, 50);
  }

  /** Sets the number of nodes on each axis, ends included. With fewer than 4 it may not shrink. */
  public TacSearch withNodes(int count) {
    if (count < 2) {
      throw new InputException("the grid needs at least 2 nodes on an axis, not " + count);
    }
    return new TacSearch(count, tolerance, maxIterations);
  }

  /** Stops once every parameter's change and node spacing are below this share of its value. */
  public TacSearch withTolerance(double share) {
    if (!(share > 0 && Double.isFinite(share))) {
      throw new InputException("the tolerance must be above zero, not " + share);
    }
    return new TacSearch(nodes, share, maxIterations);
  }

  /** Sets the most rounds. */
  public TacSearch withMaxIterations(int rounds) {
    if (rounds < 1) {
      throw new InputException("the grid search needs at least 1 iteration, not " + rounds);
    }
    return new TacSearch(nodes, tolerance, rounds);
  }

  @Override
  public SearchResult search(Problem problem) {
    Passes.checkDense(problem.parameters().size(), "The search tac");
    return Zoom.search(
        BoundProblem.from(problem), new Zoom.Settings(nodes, tolerance, maxIterations, true));
  }
}
