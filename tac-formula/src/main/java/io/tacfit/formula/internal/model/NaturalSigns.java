package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.model.Term;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Reads off a formula which of its parameters are sizes: those that scale the data, raise them to a
 * power, or keep a divisor from zero.
 */
final class NaturalSigns {

  private final BitSet states = new BitSet();
  private final BitSet sizes = new BitSet();

  /** Those that stand alone in a sum with the data or a curve: offsets and places. */
  private final BitSet shifts = new BitSet();

  private final List<Node> factors = new ArrayList<>();
  private final Set<List<Object>> visited = new HashSet<>();

  /** Where an expression stands. */
  private enum Position {
    PLAIN,
    DIVISOR,
    /** In the rate of a state, where a sum of products is no polynomial. */
    RATE
  }

  private NaturalSigns() {}

  static Signs of(Separation separation) {
    NaturalSigns signs = new NaturalSigns();
    signs.visit(separation.root(), Position.PLAIN);
    BitSet sizes = signs.sizes();
    for (int t = 0; t < separation.terms().size(); t++) {
      if (separation.terms().get(t).coefficient() != Term.NONE) {
        sizes.set(separation.terms().get(t).coefficient(), isAmplitude(separation, t));
      }
    }
    separation.functions().forEach(function -> clearPowerLaws(function, sizes));
    // A wave's signs are all relative to its phase.
    boolean waves =
        Node.partsOf(separation.functions()).stream()
            .anyMatch(
                part ->
                    (part.op() == Op.SIN || part.op() == Op.COS)
                        && part.hasParameters()
                        && !part.isScalar());
    return new Signs(
        waves ? new int[0] : sizes.stream().toArray(),
        new int[0],
        places(List.of(separation.root()), Integer.MAX_VALUE),
        differences(List.of(separation.root()), Integer.MAX_VALUE));
  }

  static Signs ofSystem(
      List<Node> states, List<Node> rates, Node seen, Separation separation, int parameters) {
    NaturalSigns signs = new NaturalSigns();
    states.forEach(state -> signs.states.set(state.index()));
    rates.forEach(rate -> signs.visit(rate, Position.RATE));
    int[] rateConstants = signs.sizes().stream().toArray();
    signs.visit(seen, Position.PLAIN);
    BitSet sizes = signs.sizes();
    separation.terms().stream()
        .filter(term -> term.coefficient() != Term.NONE)
        .forEach(term -> sizes.clear(term.coefficient()));
    return new Signs(
        sizes.stream().toArray(),
        rateConstants,
        places(rates, parameters),
        differences(rates, parameters));
  }

  /**
   * A coefficient is an amplitude if its term is a feature with a shape of its own, and not one of
   * a basis.
   */
  private static boolean isAmplitude(Separation separation, int term) {
    int[] own = separation.terms().get(term).nonlinear();
    long alike =
        separation.terms().stream()
            .filter(
                other -> other.coefficient() != Term.NONE && Arrays.equals(other.nonlinear(), own))
            .count();
    return own.length > 0 && alike == 1 && !isPolynomial(separation.functions().get(term));
  }

  /** Returns whether an expression is a polynomial in the data, or one in pieces. */
  private static boolean isPolynomial(Node node) {
    return node.isScalar()
        || !node.hasParameters()
        || switch (node.op()) {
          case ADD,
              SUBTRACT,
              MULTIPLY,
              NEGATE,
              ABS,
              PMIN,
              PMAX,
              IFELSE,
              LESS,
              LESS_OR_EQUAL,
              NOT,
              AND,
              OR,
              SIGN ->
              node.arguments().stream().allMatch(NaturalSigns::isPolynomial);
          case DIVIDE -> node.second().isScalar() && isPolynomial(node.first());
          case POWER ->
              node.second().constant() > 0
                  && node.second().constant() % 1 == 0
                  && isPolynomial(node.first());
          default -> false;
        };
  }

  private static List<int[]> differences(List<Node> expressions, int parameters) {
    Predicate<Node> isParameter = node -> node.op() == Op.PARAMETER && node.index() < parameters;
    return Node.partsOf(expressions).stream()
        .filter(part -> part.op() == Op.SUBTRACT && part.arguments().stream().allMatch(isParameter))
        .map(part -> new int[] {part.first().index(), part.second().index()})
        .toList();
  }

  private static int[] places(List<Node> expressions, int parameters) {
    return Node.partsOf(expressions).stream()
        .filter(
            part ->
                part.op() == Op.SUBTRACT
                    && part.arguments().stream()
                        .anyMatch(side -> !side.isScalar() && !side.hasParameters()))
        .flatMap(part -> part.arguments().stream())
        .filter(side -> side.op() == Op.PARAMETER && side.index() < parameters)
        .mapToInt(Node::index)
        .distinct()
        .toArray();
  }

  private boolean varies(Node node) {
    return !node.isScalar() || node.usesAny(states);
  }

  private void visit(Node node, Position position) {
    if (!varies(node) || !node.hasParameters() || !visited.add(List.of(node, position))) {
      return;
    }
    switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> sum(node, position);
      case MULTIPLY, DIVIDE -> {
        factor(node.first(), position);
        factor(node.second(), node.op() == Op.DIVIDE ? Position.DIVISOR : position);
      }
      case POWER -> node.arguments().forEach(argument -> factor(argument, Position.PLAIN));
      case CALL, PMIN, PMAX, IFELSE, LESS, LESS_OR_EQUAL, EQUAL ->
          node.arguments().forEach(argument -> summand(argument, position));
      default -> node.arguments().forEach(argument -> factor(argument, Position.PLAIN));
    }
  }

  private void factor(Node node, Position position) {
    if (varies(node)) {
      visit(node, position);
    } else {
      factors.add(node);
    }
  }

  private void summand(Node node, Position position) {
    if (node.op() == Op.PARAMETER && !varies(node)) {
      shifts.set(node.index());
    }
    visit(node, position);
  }

  private void sum(Node node, Position position) {
    List<Node> terms = new ArrayList<>();
    List<Node> added = new ArrayList<>();
    collect(node, true, terms, added);
    List<Node> monomials =
        position == Position.RATE || node.usesAny(states)
            ? List.of()
            : terms.stream().filter(NaturalSigns::isMonomial).toList();
    // Products of several predictors in a divisor are those of a rate law.
    boolean polynomial =
        monomials.size() > 1
            && (position != Position.DIVISOR
                || Node.partsOf(monomials).stream().filter(part -> part.op() == Op.DATA).count()
                    == 1);
    for (Node term : terms) {
      if (polynomial && monomials.contains(term)) {
        continue;
      }
      if (position == Position.DIVISOR && !varies(term) && added.size() == terms.size()) {
        factors.add(term);
      } else {
        summand(term, position);
      }
    }
  }

  private static void collect(Node node, boolean plus, List<Node> terms, List<Node> added) {
    switch (node.op()) {
      case ADD, SUBTRACT -> {
        collect(node.first(), plus, terms, added);
        collect(node.second(), plus == (node.op() == Op.ADD), terms, added);
      }
      case NEGATE -> collect(node.first(), !plus, terms, added);
      default -> {
        terms.add(node);
        if (plus) {
          added.add(node);
        }
      }
    }
  }

  /** Returns whether a term is a parameter, alone or times data. */
  private static boolean isMonomial(Node term) {
    return term.op() == Op.PARAMETER
        || (term.op() == Op.NEGATE && isMonomial(term.first()))
        || (term.op() == Op.MULTIPLY
            && term.first().hasParameters() != term.second().hasParameters()
            && isMonomial(term.first().hasParameters() ? term.first() : term.second()));
  }

  private BitSet sizes() {
    factors.forEach(this::size);
    return (BitSet) sizes.clone();
  }

  private void size(Node scalar) {
    switch (scalar.op()) {
      case PARAMETER -> sizes.set(scalar.index());
      case MULTIPLY, DIVIDE, NEGATE, SQRT, LOG -> scalar.arguments().forEach(this::size);
      case POWER -> size(scalar.first());
      case ADD, SUBTRACT -> {
        // The distance from a number, an offset or a place says nothing of the sign of either.
        boolean relative =
            scalar.arguments().stream()
                .anyMatch(
                    part ->
                        !part.hasParameters()
                            || (part.op() == Op.PARAMETER && shifts.get(part.index())));
        if (!relative) {
          scalar.arguments().forEach(this::size);
        }
      }
      default -> {}
    }
  }

  /**
   * The exponents of a product of powers of the data are the coefficients of a regression on
   * logarithms.
   */
  private static void clearPowerLaws(Node factor, BitSet sizes) {
    if (factor.op() == Op.MULTIPLY) {
      factor.arguments().forEach(argument -> clearPowerLaws(argument, sizes));
    } else if (factor.op() == Op.POWER
        && !factor.first().hasParameters()
        && factor.second().op() == Op.PARAMETER) {
      sizes.clear(factor.second().index());
    }
  }
}
