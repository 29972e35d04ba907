package io.tacfit.core.internal.tac;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.minimax.Levelling;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.Starts;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The rounds of the published algorithm: scan a grid, then shrink it around the best node. */
public final class Zoom {
  /**
   * The algorithm's settings.
   *
   * @param nodes the nodes on each axis
   * @param tolerance the relative change and spacing at which to stop
   * @param maxIterations the most rounds
   * @param tabulate false to do plain QR at every node, for tests and benchmarks
   */
  public record Settings(int nodes, double tolerance, int maxIterations, boolean tabulate) {}

  /** A round estimated at more nanoseconds than this is refused. */
  private static final double LONGEST_ROUND = 3e10;

  private static final double TABLE_BYTES = 256e6;

  /** A parameter nearer to zero than this share of its range is measured against that share. */
  private static final double NEAR_ZERO = 1e-6;

  private final BoundProblem problem;
  private final Objective objective;
  private final Settings settings;
  private final int[] axes;
  private final double[][] grid;
  private final double[] floors;
  private final Map<String, String> described = new LinkedHashMap<>();

  private Zoom(BoundProblem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    objective = problem.objective();
    axes = objective.freeNonlinear();
    grid = new double[objective.parameterCount()][];
    floors = new double[grid.length];
  }

  public static SearchResult search(BoundProblem problem, Settings settings) {
    return new Zoom(problem, settings).run();
  }

  private SearchResult run() {
    GridLayout layout = new GridLayout(objective, settings.nodes());
    Scanner scanner = scanner(layout);
    for (int axis : axes) {
      open(axis);
    }
    double[] theta = objective.origin();
    double reached = Double.POSITIVE_INFINITY;
    Stop stop = Stop.ITERATION_LIMIT;
    int round = 0;
    while (round < settings.maxIterations() && stop == Stop.ITERATION_LIMIT) {
      Winner winner = scanner.scan(grid);
      if (!winner.exists()) {
        if (round == 0) {
          throw new NoFitException(
              "at every node of the grid the model is not finite or its terms are dependent;"
                  + " change the ranges, or use the automatic search");
        }
        stop = Stop.SINGULAR;
        break;
      }
      reached = 0;
      boolean shrunk = false;
      for (int axis : axes) {
        double[] nodes = grid[axis];
        double best = nodes[winner.digits[axis]];
        double change = round == 0 ? 0 : Math.abs(best - theta[axis]);
        double uncertainty = Math.max(change, nodes[1] - nodes[0]);
        reached = Math.max(reached, uncertainty / Math.max(Math.abs(best), floors[axis]));
        theta[axis] = best;
        shrunk |= shrink(nodes, winner.digits[axis]);
      }
      objective.report(objective.clamped(theta), winner.ssr);
      objective.execution().progress().advanced("grid search", ++round, settings.maxIterations());
      stop =
          reached < settings.tolerance()
              ? Stop.CONVERGED
              : !shrunk
                  ? Stop.STALLED
                  : objective.execution().deadline().hasPassed() ? Stop.TIME_LIMIT : stop;
    }
    Projection projection = new Projection(objective);
    theta =
        sumsSquares() ? projection.at(theta).theta() : new Levelling(objective).at(theta).theta();
    Stage stage =
        new Stage(
            "tac",
            problem.estimateAt(theta, projection.passes()),
            round,
            reached,
            stop,
            explain(stop, reached));
    long points = round * (long) layout.whole.size();
    return new SearchResult(
        stage, Starts.over(theta, problem, projection), described, points, 1, 1);
  }

  private boolean sumsSquares() {
    return problem.scatter().sumsSquares();
  }

  private Scanner scanner(GridLayout layout) {
    double budget = Math.min(TABLE_BYTES, Runtime.getRuntime().maxMemory() / 4.0);
    boolean tabulated = sumsSquares() && settings.tabulate() && Tables.bytes(layout) <= budget;
    double cost =
        tabulated
            ? TabulatedScanner.costOfRound(layout)
            : layout.whole.size()
                * (sumsSquares()
                    ? PlainScanner.costOfNode(layout)
                    : MinimaxScanner.costOfNode(layout));
    if (cost > LONGEST_ROUND || (axes.length > 0 && settings.nodes() > 10_000_000)) {
      throw new InputException(
          "the grid is too large to finish: "
              + settings.nodes()
              + "^"
              + axes.length
              + " = "
              + number(layout.whole.size(), 15)
              + " nodes a round; use fewer nodes (--nodes), fix some parameters (--fix), or use the"
              + " automatic search (--search auto)");
    }
    int typicalRounds = 10;
    double columns = tabulated ? layout.distinctColumns() : layout.whole.size();
    GridWorkers workers =
        new GridWorkers(layout, Kernels.forWork(typicalRounds * columns * objective.rows()), cost);
    if (!workers.solver(0).hasUsableConstants()) {
      throw new NoFitException(
          "the terms without a nonlinear parameter are dependent or not finite, so the grid search"
              + " would skip every node; the automatic search says which");
    }
    if (!sumsSquares()) {
      return new MinimaxScanner(workers);
    }
    return tabulated ? new TabulatedScanner(workers) : new PlainScanner(workers);
  }

  private void open(int axis) {
    Bounds bounds = objective.bounds(axis);
    double low = bounds.searchLow();
    double high = bounds.searchHigh();
    String name = objective.name(axis);
    if (!Double.isFinite(high - low)) {
      throw new InputException(
          "the grid search needs a range for "
              + name
              + " (--range "
              + name
              + "=LO:HI); the automatic search needs none");
    }
    grid[axis] = new double[settings.nodes()];
    spread(grid[axis], low, high);
    floors[axis] = NEAR_ZERO * (high - low);
    described.put(
        name,
        Words.count(settings.nodes(), "node") + " from " + number(low) + " to " + number(high));
  }

  /** Narrows an axis to a node's neighbours; returns whether that changed it. */
  private static boolean shrink(double[] nodes, int best) {
    int last = nodes.length - 1;
    double low = nodes[Math.max(0, best - 1)];
    double high = nodes[Math.min(last, best + 1)];
    boolean changed = low != nodes[0] || high != nodes[last];
    spread(nodes, low, high);
    return changed;
  }

  private static void spread(double[] nodes, double low, double high) {
    int last = nodes.length - 1;
    double spacing = (high - low) / last;
    Arrays.setAll(nodes, i -> i == last ? high : Math.min(high, low + i * spacing));
  }

  private String explain(Stop stop, double reached) {
    String against =
        number(reached, 2) + ", against a tolerance of " + number(settings.tolerance());
    return switch (stop) {
      case CONVERGED -> "the relative change and spacing are " + against;
      case STALLED -> "the grid cannot shrink further (try more nodes); its spacing is " + against;
      case SINGULAR -> "the terms became dependent at every node; the spacing was " + against;
      case TIME_LIMIT -> "the time was up with the relative change and spacing at " + against;
      default -> "the rounds ran out with the relative change and spacing at " + against;
    };
  }
}
