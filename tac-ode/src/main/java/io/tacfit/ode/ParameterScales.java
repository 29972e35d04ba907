package io.tacfit.ode;

import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a system's parameters are worth trying. Terms that are added matter only if they are of
 * like size, and each term of a rate must change its state within the times observed. In logarithms
 * those are linear equations for the sizes of all parameters and states. Immutable.
 */
final class ParameterScales {
  /**
   * What the data or the initial values say of a size counts this much more than a balance of
   * terms.
   */
  private static final double OBSERVED = 10;

  /** The pull towards 1 that settles what nothing else does. */
  private static final double RIDGE = 1e-4;

  /** Most draws lie within so many decades beyond the time scales, and a few so many further. */
  private static final double MARGIN = 0.7;

  private static final double TAIL = 2;

  /** People write rates so that their constants are positive, but not always. */
  private static final double NEGATIVE = 0.1;

  /**
   * The share of an observed state's initial values that are drawn near its first observation, and
   * how near.
   */
  private static final double NEAR_FIRST = 0.7;

  private static final double NEAR = 0.1;

  private enum Kind {
    SCALE,
    EXPONENT,
    /** A time at which something happens. */
    MOMENT,
    INITIAL_VALUE
  }

  private final Dynamics system;
  private final Kind[] kinds;

  /**
   * The unknown sizes: the parameters', then the states'. The known ones follow, in each equation.
   */
  private final int unknowns;

  /** The known sizes are a constant 1, the time scale, each response's, and each predictor's. */
  private final int firstResponse;

  private final int firstPredictor;
  private final int width;
  private final List<double[]> equations = new ArrayList<>();
  private final Map<Node, double[]> sizes = new HashMap<>();
  private final Lu normal;

  ParameterScales(Dynamics system) {
    this.system = system;
    kinds = new Kind[system.parameters().size()];
    Arrays.fill(kinds, Kind.SCALE);
    unknowns = kinds.length + system.states().size();
    firstResponse = unknowns + 2;
    firstPredictor = firstResponse + system.seen().size();
    Set<Node> parts =
        Node.partsOf(
            Stream.of(system.rates(), system.initialValues(), system.seen())
                .flatMap(List::stream)
                .toList());
    width =
        firstPredictor
            + parts.stream()
                .filter(part -> part.op() == Op.DATA)
                .mapToInt(part -> part.index() + 1)
                .max()
                .orElse(0);
    parts.forEach(part -> sizes.put(part, sizeOf(part)));
    for (int i = 0; i < system.states().size(); i++) {
      double[] state = unit(kinds.length + i);
      equate(size(system.rates().get(i)), combined(state, -1, unit(unknowns + 1)), 1);
      Node initial = system.initialValues().get(i);
      equate(size(initial), state, initial.hasParameters() ? 1 : 0.3);
      if (initial.op() == Op.PARAMETER) {
        kinds[initial.index()] = Kind.INITIAL_VALUE;
      }
    }
    for (int k = 0; k < system.seen().size(); k++) {
      equate(size(system.seen().get(k)), unit(firstResponse + k), OBSERVED);
    }
    normal = new Lu(unknowns);
    for (int i = 0; i < unknowns; i++) {
      normal.rows[i][i] = RIDGE;
      for (double[] equation : equations) {
        for (int j = 0; j < unknowns; j++) {
          normal.rows[i][j] += equation[i] * equation[j];
        }
      }
    }
    normal.decompose();
  }

  private double[] size(Node node) {
    return Objects.requireNonNull(sizes.get(node));
  }

  private double[] unit(int position) {
    double[] size = new double[width];
    size[position] = 1;
    return size;
  }

  private double[] combined(double[] first, double multiple, double[] second) {
    double[] sum = new double[width];
    Arrays.setAll(sum, i -> first[i] + multiple * second[i]);
    return sum;
  }

  /** Zero has no size, and says nothing of what it is added to. */
  private boolean isZero(double[] size) {
    return !Double.isFinite(size[unknowns]);
  }

  private void equate(double[] one, double[] other, double weight) {
    if (!isZero(one) && !isZero(other)) {
      equations.add(combined(new double[width], weight, combined(one, -1, other)));
    }
  }

  /**
   * Returns the logarithm of an expression's size, as a combination of the unknown and the known
   * ones.
   */
  private double[] sizeOf(Node node) {
    double[] one = new double[width];
    return switch (node.op()) {
      case CONSTANT -> {
        one[unknowns] = Math.log10(Math.abs(node.constant()));
        yield one;
      }
      case PARAMETER ->
          unit(
              node.index() < kinds.length
                  ? node.index()
                  : kinds.length + system.states().indexOf(node));
      case DATA -> unit(node.equals(system.time()) ? unknowns + 1 : firstPredictor + node.index());
      case NEGATE, ABS, FLOOR, CEILING, ROUND -> size(node.first());
      case MULTIPLY -> combined(size(node.first()), 1, size(node.second()));
      case DIVIDE -> combined(size(node.first()), -1, size(node.second()));
      case SQRT -> combined(one, 0.5, size(node.first()));
      case POWER -> {
        Arrays.stream(node.second().parameterList())
            .filter(p -> p < kinds.length)
            .forEach(p -> kinds[p] = Kind.EXPONENT);
        equate(size(node.second()), one, 1);
        yield combined(
            one,
            Double.isNaN(node.second().constant()) ? 1 : node.second().constant(),
            size(node.first()));
      }
      case ADD, SUBTRACT, PMIN, PMAX -> alike(node.first(), node.second());
      case IFELSE -> alike(node.second(), node.third());
      case LESS, LESS_OR_EQUAL, EQUAL -> {
        alike(node.first(), node.second());
        yield one;
      }
      case NOT, AND, OR, SIGN -> one;
      default -> {
        node.arguments().forEach(argument -> equate(size(argument), one, 1));
        yield one;
      }
    };
  }

  private double[] alike(Node first, Node second) {
    Node other = first.equals(system.time()) ? second : second.equals(system.time()) ? first : null;
    if (other != null && other.op() == Op.PARAMETER && other.index() < kinds.length) {
      kinds[other.index()] = Kind.MOMENT;
    }
    double[] a = size(first);
    double[] b = size(second);
    equate(a, b, 1);
    return isZero(a)
        ? b
        : isZero(b) || other != null
            ? (isZero(b) ? a : size(system.time()))
            : combined(a, 0.5, combined(b, -1, a));
  }

  boolean isScale(int parameter) {
    return kinds[parameter] == Kind.SCALE;
  }

  /** Returns a map from the numbers between 0 and 1 to a parameter's values, given the rows. */
  DoubleUnaryOperator axis(int parameter, double[][] x, double[] y) {
    double[] times =
        DoubleStream.concat(DoubleStream.of(system.start()), Arrays.stream(x[0]))
            .sorted()
            .distinct()
            .toArray();
    double span = times.length > 1 ? times[times.length - 1] - times[0] : 1;
    if (kinds[parameter] == Kind.EXPONENT) {
      return u -> 0.3 * Math.pow(20, u);
    }
    if (kinds[parameter] == Kind.MOMENT) {
      return u -> times[0] + span * u;
    }
    double shortest =
        times.length > 1 ? Math.min(times[1] - times[0], span / (times.length - 1)) : 1;
    double atShortest = logSize(parameter, shortest, x, y);
    double atLongest = logSize(parameter, span, x, y);
    DoubleUnaryOperator sized =
        u -> draw(u, (atShortest + atLongest) / 2, Math.abs(atShortest - atLongest) / 2 + MARGIN);
    double first = firstObserved(parameter, x, y);
    return Double.isNaN(first)
        ? sized
        : u ->
            u < NEAR_FIRST
                ? first * (1 + NEAR * (2 * u / NEAR_FIRST - 1))
                : sized.applyAsDouble((u - NEAR_FIRST) / (1 - NEAR_FIRST));
  }

  /** Returns the likeliest value on a parameter's axis. */
  double guess(int parameter, double[][] x, double[] y) {
    double first = firstObserved(parameter, x, y);
    return Double.isNaN(first) ? axis(parameter, x, y).applyAsDouble((1 + NEGATIVE) / 2) : first;
  }

  private static double draw(double u, double centre, double decades) {
    double spread = 2 * (u < NEGATIVE ? 1 - u / NEGATIVE : (u - NEGATIVE) / (1 - NEGATIVE)) - 1;
    return (u < NEGATIVE ? -1 : 1)
        * Math.pow(10, centre + decades * spread + TAIL * Math.pow(spread, 9));
  }

  private double logSize(int parameter, double timeScale, double[][] x, double[] y) {
    double[] known = new double[width];
    known[unknowns] = 1;
    known[unknowns + 1] = Math.log10(timeScale);
    for (int k = 0; k < system.seen().size(); k++) {
      known[firstResponse + k] = logSize(rowsOf(k, x).mapToDouble(row -> y[row]));
    }
    for (int j = firstPredictor; j < width; j++) {
      known[j] = logSize(Arrays.stream(x[j - firstPredictor]));
    }
    double[] solution = new double[unknowns];
    for (double[] equation : equations) {
      double rest = 0;
      for (int j = unknowns; j < width; j++) {
        rest += equation[j] * known[j];
      }
      for (int i = 0; i < unknowns; i++) {
        solution[i] -= equation[i] * rest;
      }
    }
    normal.solve(solution, 0);
    return solution[parameter];
  }

  private static double logSize(DoubleStream values) {
    double mean = values.map(Math::abs).average().orElse(0);
    return mean > 0 ? Math.log10(mean) : 0;
  }

  private IntStream rowsOf(int response, double[][] x) {
    return IntStream.range(0, x[0].length).filter(row -> system.isOf(response, x, row));
  }

  /**
   * Returns the earliest observation of the state that a parameter is the initial value of, or NaN.
   */
  private double firstObserved(int parameter, double[][] x, double[] y) {
    int state = system.initialValues().indexOf(system.graph().parameter(parameter));
    int response = state < 0 ? -1 : system.seen().indexOf(system.states().get(state));
    return response < 0
        ? Double.NaN
        : rowsOf(response, x)
            .boxed()
            .min(Comparator.comparingDouble(row -> x[0][row]))
            .map(row -> y[row])
            .orElse(Double.NaN);
  }
}
