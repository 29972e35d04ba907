package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Term;
import io.tacfit.formula.internal.graph.Derivatives;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Which sites each nonlinear parameter is drawn from, and in what order. It depends on the formula
 * alone, so one plan serves every table. Immutable.
 */
public final class AxisPlan {
  /**
   * A site, with its gauge as far as it is known when the parameter's turn comes, and its scalar's
   * slope.
   */
  record Source(Site site, Node gauge, int output, Node slope) {}

  /** Each further site thins the draws from the others. */
  private static final int MOST_SITES = 3;

  /** A feature of more parameters cannot be placed well by sampling. */
  private static final int LARGEST_FEATURE = 5;

  /** More than any depth, since the parser limits those. */
  private static final int DEEPEST = 1000;

  final Graph graph;
  final List<List<Source>> sources = new ArrayList<>();
  final List<int[]> features = new ArrayList<>();
  final List<Site> sites;
  final Periods periods;

  final Set<Axes.Shape> shapes = EnumSet.noneOf(Axes.Shape.class);
  final boolean oscillates;

  final int[] order;
  final Program gauges;
  final int sourceCount;

  /**
   * Whether a sine is raised to a power, nested or multiplied by another, and so makes overtones.
   */
  final boolean overtones;

  private final List<List<Site>> chosen = new ArrayList<>();
  private final BitSet borrowers = new BitSet();

  /** The response is the data leaf that follows the predictors. */
  public AxisPlan(
      Graph graph, List<Term> terms, List<Node> functions, int parameters, int predictors) {
    this.graph = graph;
    SiteFinder finder = new SiteFinder(graph);
    boolean anyOvertones = false;
    for (int t = 0; t < terms.size(); t++) {
      if (terms.get(t).coefficient() == Term.NONE) {
        finder.visitUnscaled(functions.get(t), graph.data(predictors));
      } else {
        finder.visitScaled(functions.get(t));
      }
      anyOvertones |= waves(functions.get(t)) > 1;
    }
    overtones = anyOvertones;
    oscillates = functions.stream().anyMatch(function -> waves(function) > 0);
    sites = List.copyOf(finder.sites);
    boolean drifts =
        Node.partsOf(functions).stream()
            .anyMatch(
                node -> (node.op() == Op.SIN || node.op() == Op.COS) && gaugesIn(node.first()) > 1);
    periods = new Periods(graph, functions, parameters);

    for (List<Integer> feature : finder.features) {
      if (feature.size() <= LARGEST_FEATURE) {
        features.add(feature.stream().mapToInt(Integer::intValue).toArray());
      }
    }
    for (int p = 0; p < parameters; p++) {
      chosen.add(new ArrayList<>());
      sources.add(new ArrayList<>());
    }
    assign(new ArrayList<>(finder.sites));

    List<Integer> sequence = new ArrayList<>();
    BitSet entered = new BitSet();
    for (int p = 0; p < parameters; p++) {
      schedule(p, entered, sequence);
    }
    List<Node> outputs = new ArrayList<>();
    BitSet unplaced = (BitSet) entered.clone();
    for (int p : List.copyOf(sequence)) {
      boolean coupled = false;
      for (Site site : chosen.get(p)) {
        Node gauge = without(site.gauge(), unplaced);
        sources
            .get(p)
            .add(
                new Source(
                    site,
                    gauge,
                    outputs.size(),
                    new Derivatives(graph, graph.parameter(p)).of(site.scalar())));
        outputs.add(gauge);
        BitSet later = site.scalar().parameters();
        later.and(unplaced);
        coupled |= later.cardinality() > 1 && !borrowers.get(p);
      }
      unplaced.clear(p);
      if (coupled) {
        sequence.add(p);
      }
    }
    order = sequence.stream().mapToInt(Integer::intValue).toArray();
    gauges = new Program(graph, outputs);
    sourceCount = outputs.size();
    Set<Node> parts = Node.partsOf(functions);
    boolean jumps =
        parts.stream().anyMatch(part -> part.op().isStaircase() && part.hasParameters());
    boolean rings =
        parts.stream()
            .anyMatch(
                part -> (part.op() == Op.SINC || part.op() == Op.BESSELJ) && part.hasParameters());
    boolean plain =
        !oscillates
            && !jumps
            && !rings
            && !Node.partsOf(outputs).contains(graph.data(predictors))
            && sites.stream().allMatch(Site::isPlain);
    note(Axes.Shape.PLAIN, plain);
    note(Axes.Shape.STAIRCASE, jumps);
    note(Axes.Shape.RINGING, rings);
    note(Axes.Shape.WAVE, oscillates);
    note(Axes.Shape.CHIRP, drifts);
  }

  private void note(Axes.Shape shape, boolean applies) {
    if (applies) {
      shapes.add(shape);
    }
  }

  /**
   * Returns 1 for an angle that is a line in one expression of the data, 0 for a constant, and more
   * otherwise.
   */
  private static int gaugesIn(Node angle) {
    if (angle.isScalar() || !angle.hasParameters()) {
      return angle.isScalar() ? 0 : 1;
    }
    return switch (angle.op()) {
      case ADD, SUBTRACT, NEGATE, MULTIPLY ->
          angle.arguments().stream().mapToInt(part -> gaugesIn(part)).sum();
      case DIVIDE -> gaugesIn(angle.first()) + 2 * gaugesIn(angle.second());
      default -> 2;
    };
  }

  /** See {@link io.tacfit.core.internal.model.Hints#unwound}. */
  public double[] unwound(double[] theta, Sample sample) {
    return oscillates ? periods.unwound(theta, sample) : theta;
  }

  public Axes on(Sample sample) {
    return new FormulaAxes(this, sample);
  }

  Axes.Role role(int parameter) {
    List<Source> own = sources.get(parameter);
    return own.isEmpty() ? Axes.Role.UNKNOWN : own.get(0).site().rule().role;
  }

  /** Gives each site to one parameter: first the trusted sites with the fewest to choose from. */
  private void assign(List<Site> sites) {
    sites.sort(
        Comparator.comparingInt((Site site) -> -Math.min(site.rank(), Site.TRUSTED))
            .thenComparingInt(
                site -> site.rank() == Site.SHARP ? 0 : site.scalar().parameterList().length)
            .thenComparingInt(site -> -site.rank()));
    Set<Node> taken = new HashSet<>();
    for (Site site : sites) {
      int[] candidates = site.scalar().parameterList();
      int owner = owner(site, sites);
      if (owner >= 0 && (candidates.length == 1 || taken.add(site.scalar()))) {
        chosen.get(owner).add(site);
      } else if (candidates.length == 1 && isAlternative(site, chosen.get(candidates[0]))) {
        chosen.get(candidates[0]).add(site);
      }
    }
    for (Site site : sites) {
      for (int p : site.scalar().parameterList()) {
        if (chosen.get(p).isEmpty()) {
          chosen.get(p).add(site);
          borrowers.set(p);
        }
      }
    }
  }

  /** Returns the site's parameter that has none yet, stands outermost and has no site to itself. */
  private int owner(Site site, List<Site> sites) {
    int best = -1;
    int bestScore = Integer.MAX_VALUE;
    for (int p : site.scalar().parameterList()) {
      int score = depth(site.scalar(), p);
      for (Site other : sites) {
        boolean alone = other.rank() >= Site.TRUSTED && other.scalar().parameterList().length == 1;
        score += alone && other.scalar().uses(p) ? DEEPEST : 0;
      }
      if (chosen.get(p).isEmpty() && score < bestScore) {
        best = p;
        bestScore = score;
      }
    }
    return best;
  }

  /** Counts the operations other than products between a scalar and a parameter in it. */
  private static int depth(Node scalar, int parameter) {
    int least = scalar.op() == Op.PARAMETER ? 0 : DEEPEST;
    for (Node argument : scalar.arguments()) {
      least = argument.uses(parameter) ? Math.min(least, depth(argument, parameter)) : least;
    }
    boolean product =
        scalar.op() == Op.MULTIPLY || scalar.op() == Op.DIVIDE || scalar.op() == Op.NEGATE;
    return product ? least : least + 1;
  }

  private static boolean isAlternative(Site site, List<Site> earlier) {
    Site first = earlier.get(0);
    for (Site other : earlier) {
      if (other.rule() == site.rule()
          && other.gauge() == site.gauge()
          && site.rule() != Site.Rule.FREQUENCY) {
        return false;
      }
    }
    return earlier.size() < MOST_SITES
        && site.rank() >= Site.TRUSTED
        && (first.rule() != Site.Rule.FREQUENCY || site.rule() == Site.Rule.FREQUENCY);
  }

  /** Appends a parameter after those that its sites depend on, as far as cycles allow. */
  private void schedule(int parameter, BitSet entered, List<Integer> sequence) {
    if (entered.get(parameter) || chosen.get(parameter).isEmpty()) {
      return;
    }
    entered.set(parameter);
    Site site = chosen.get(parameter).get(0);
    for (int other : site.gauge().parameterList()) {
      schedule(other, entered, sequence);
    }
    for (int other : site.scalar().parameterList()) {
      // A frequency is too sharp to leave to a rough value of anything else; it goes first.
      if (!borrowers.get(parameter)
          && (site.rule() != Site.Rule.FREQUENCY || borrowers.get(other))) {
        schedule(other, entered, sequence);
      }
    }
    sequence.add(parameter);
  }

  /** Returns an expression with unplaced scalars left out: as 0 in a sum, and as 1 elsewhere. */
  private Node without(Node node, BitSet unplaced) {
    if (!node.usesAny(unplaced)) {
      return node;
    }
    if (node.isScalar()) {
      return graph.one;
    }
    boolean sum = node.op() == Op.ADD || node.op() == Op.SUBTRACT;
    Node[] arguments = node.arguments().toArray(new Node[0]);
    for (int i = 0; i < arguments.length; i++) {
      boolean dropped = sum && arguments[i].isScalar() && arguments[i].usesAny(unplaced);
      arguments[i] = dropped ? graph.zero : without(arguments[i], unplaced);
    }
    return graph.rebuilt(node, arguments);
  }

  /** Returns 0 if there is no sine of a parameter, 1 if they enter linearly, and more otherwise. */
  private static int waves(Node node) {
    int most = 0;
    int total = 0;
    for (Node argument :
        node.hasParameters() && !node.isScalar() ? node.arguments() : List.<Node>of()) {
      int own = waves(argument);
      most = Math.max(most, own);
      total += own;
    }
    return switch (node.op()) {
      case SIN, COS -> node.hasParameters() && !node.isScalar() ? 1 + most : 0;
      case TAN -> 2;
      case ADD, SUBTRACT, NEGATE -> most;
      case MULTIPLY -> Math.min(2, total);
      case DIVIDE -> Math.min(2, node.second().isScalar() ? most : 2 * total);
      default -> Math.min(2, 2 * most);
    };
  }
}
