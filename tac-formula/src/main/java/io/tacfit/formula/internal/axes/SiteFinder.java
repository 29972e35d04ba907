package io.tacfit.formula.internal.axes;

import io.tacfit.formula.internal.axes.Site.Rule;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Parts;
import io.tacfit.formula.internal.graph.Parts.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks down a formula, carrying what each enclosing operation needs of its operand for the curve
 * to vary over the data, and notes a {@link Site} wherever parameters can meet that need.
 */
final class SiteFinder {
  /** Where the expected size of a subexpression comes from, least telling first. */
  private enum Need {
    UNKNOWN,
    /** It is, in the end, compared with the response. */
    RESPONSE,
    /** It is compared with another term of a sum. */
    BALANCE,
    /** It is the argument of a function that does its work around 1. */
    ARGUMENT,
    ANGLE
  }

  /** What happens where a subexpression is zero. */
  private enum AtZero {
    FEATURE,
    CORNER,
    POLE
  }

  /** The subexpression times the multiplier should be about 1. */
  private record Context(Need need, Node multiplier, AtZero atZero, @Nullable Node angle) {
    Context with(Need newNeed, Node newMultiplier) {
      return new Context(newNeed, newMultiplier, atZero, angle);
    }

    Context with(AtZero newAtZero) {
      return new Context(need, multiplier, newAtZero, angle);
    }
  }

  /** The radians that an angle of unknown shape is taken to sweep, where an argument sweeps 1. */
  private static final double USUAL_ANGLE = 10;

  private static final double SEVERAL = 4;

  final Set<Site> sites = new LinkedHashSet<>();

  /** The parameters of each part of the formula that varies over the data. */
  final Set<List<Integer>> features = new LinkedHashSet<>();

  private final Graph graph;

  SiteFinder(Graph graph) {
    this.graph = graph;
  }

  /** Visits a function that a linear parameter multiplies, whose size therefore is free. */
  void visitScaled(Node function) {
    visit(function, new Context(Need.UNKNOWN, graph.one, AtZero.FEATURE, null));
  }

  void visitUnscaled(Node function, Node response) {
    visit(
        function,
        new Context(Need.RESPONSE, graph.divide(graph.one, response), AtZero.FEATURE, null));
  }

  private void visit(Node node, Context context) {
    if (!node.hasParameters()) {
      return;
    }
    if (node.op() == Op.CALL || (node.isScalar() && node.isOpaque())) {
      unseen(node, context);
      return;
    }
    if (node.isScalar()) {
      scale(node, graph.one, context);
      return;
    }
    features.add(node.parameters().stream().boxed().toList());
    Node a = node.first();
    Context argument = new Context(Need.ARGUMENT, graph.one, AtZero.FEATURE, context.angle());
    Context aroundOne = new Context(Need.BALANCE, graph.one, AtZero.POLE, context.angle());
    switch (node.op()) {
      case ADD, SUBTRACT -> sum(Parts.ofSum(graph, node), context);
      case MULTIPLY, DIVIDE, NEGATE -> product(Parts.ofProduct(graph, node), context);
      case POWER -> power(a, node.second(), context);
      case SQRT -> power(a, graph.constant(0.5), context);
      case ABS -> visit(a, context.with(AtZero.CORNER));
      case PMIN, PMAX -> visit(graph.subtract(a, node.second()), context.with(AtZero.CORNER));
      case LESS, LESS_OR_EQUAL, EQUAL -> visit(graph.subtract(a, node.second()), corner(context));
      case SIGN, NOT, AND, OR ->
          node.arguments().forEach(operand -> visit(operand, corner(context)));
      case IFELSE -> {
        visit(a, corner(context));
        visit(node.second(), context);
        visit(node.third(), context);
      }
      case SIN, COS, TAN -> visit(a, new Context(Need.ANGLE, graph.one, AtZero.FEATURE, a));
      case LOG, LOG2, LOG10 ->
          visit(a, context.need() == Need.RESPONSE ? logged(node.op(), context) : aroundOne);
      case LOG1P, GAMMA, LGAMMA, ACOSH, QNORM, LAMBERTW -> visit(a, aroundOne);
      case OVER_SQUARES ->
          visit(
              graph.divide(a, graph.add(graph.power(a, 2), graph.power(node.second(), 2))),
              context);
      case ATAN2 -> visit(graph.divide(a, node.second()), argument);
      // Bessel's J and sinc ring for several turns, and a staircase has several steps.
      case BESSELJ, SINC, FLOOR, CEILING, ROUND -> {
        visit(a, argument.with(Need.ARGUMENT, graph.constant(1 / SEVERAL)));
        node.arguments().stream().skip(1).forEach(order -> shape(order, argument));
      }
      case PGAMMA, PBETA, BESSELI, BESSELK, FADDEEVA, TAILED_GAUSSIAN -> {
        visit(a, argument);
        node.arguments().stream().skip(1).forEach(order -> shape(order, argument));
      }
      default -> visit(a, argument);
    }
  }

  /** An order, a shape or a ratio of widths is about 1, as an exponent is. */
  private void shape(Node node, Context argument) {
    if (node.isScalar() && node.hasParameters() && !node.isOpaque()) {
      sites.add(new Site(Rule.EXPONENT, node, graph.one, Site.TELLING, null));
    } else {
      visit(node, argument);
    }
  }

  /** An argument that varies is taken to do its work around 1; of the others nothing is known. */
  private void unseen(Node call, Context context) {
    for (Node argument : call.arguments()) {
      if (argument.isScalar()) {
        for (int p : argument.parameterList()) {
          sites.add(new Site(Rule.UNSEEN, graph.parameter(p), graph.one, Site.MATCHED, null));
        }
      } else {
        visit(argument, new Context(Need.ARGUMENT, graph.one, AtZero.FEATURE, context.angle()));
      }
    }
  }

  private Context corner(Context context) {
    return new Context(Need.UNKNOWN, graph.one, AtZero.CORNER, context.angle());
  }

  private Context logged(Op logarithm, Context context) {
    Node base = graph.constant(logarithm == Op.LOG ? Math.E : logarithm == Op.LOG2 ? 2 : 10);
    Node inverse =
        graph.apply(Op.POWER, base, graph.divide(graph.constant(-1), context.multiplier()));
    return context.with(Need.RESPONSE, inverse).with(AtZero.POLE);
  }

  private void power(Node base, Node exponent, Context context) {
    if (!exponent.isScalar()) {
      // Any r^x is exp(log(r)*x).
      Node logBase = graph.apply(Op.LOG, base);
      Context argument = new Context(Need.ARGUMENT, graph.one, AtZero.FEATURE, context.angle());
      visit(base.isScalar() ? graph.multiply(logBase, exponent) : exponent, argument);
      if (!base.isScalar()) {
        visit(base, argument.with(Need.BALANCE, graph.one).with(AtZero.POLE));
      }
      return;
    }
    double constant = exponent.constant();
    if (exponent.hasParameters()) {
      sites.add(new Site(Rule.EXPONENT, exponent, graph.one, Site.TELLING, null));
    }
    boolean whole = constant > 0 && constant == Math.rint(constant);
    Context inner = whole ? context : context.with(AtZero.POLE);
    if (exponent.hasParameters() || context.need() == Need.UNKNOWN) {
      visit(
          base,
          inner.with(context.need() == Need.UNKNOWN ? Need.UNKNOWN : Need.BALANCE, graph.one));
    } else {
      Node size = graph.apply(Op.ABS, context.multiplier());
      Need need = context.need() == Need.RESPONSE ? Need.RESPONSE : Need.BALANCE;
      visit(base, inner.with(need, graph.power(size, 1 / constant)));
    }
  }

  private void product(Parts product, Context context) {
    boolean scaled = product.scalar().hasParameters();
    if (scaled) {
      scale(product.scalar(), Parts.product(graph, product.varying()), context);
    }
    for (int i = 0; i < product.varying().size(); i++) {
      List<Part> others = new ArrayList<>(product.varying());
      Part factor = others.remove(i);
      Node multiplier =
          graph.multiply(
              context.multiplier(), graph.multiply(product.scalar(), Parts.product(graph, others)));
      Context inner = context.with(context.need(), multiplier);
      if (scaled || context.need() == Need.UNKNOWN) {
        inner = context.with(Need.UNKNOWN, graph.one);
      } else if (factor.inverse()) {
        Need need = context.need() == Need.RESPONSE ? Need.RESPONSE : Need.BALANCE;
        inner = context.with(need, graph.divide(graph.one, multiplier));
      }
      visit(factor.node(), factor.inverse() ? inner.with(AtZero.POLE) : inner);
    }
  }

  private void scale(Node scalar, Node data, Context context) {
    Node gauge = graph.multiply(context.multiplier(), data);
    switch (context.need()) {
      case UNKNOWN -> sites.add(new Site(Rule.BALANCE, scalar, gauge, Site.GUESSED, null));
      case RESPONSE -> sites.add(new Site(Rule.AMPLITUDE, scalar, gauge, Site.MATCHED, null));
      case BALANCE -> {
        // In x/f - f/x the gauge itself depends on f, and says nothing until f is known.
        boolean circular = Arrays.stream(scalar.parameterList()).allMatch(p -> scales(p, gauge));
        sites.add(
            new Site(
                Rule.BALANCE,
                scalar,
                circular ? data : gauge,
                circular ? Site.GUESSED : Site.TRUSTED,
                null));
      }
      case ARGUMENT -> sites.add(new Site(Rule.RATE, scalar, gauge, Site.TELLING, null));
      case ANGLE -> {
        // In w*(x - x0), the shift changes no frequency.
        Node unshifted =
            graph.multiply(
                context.multiplier(), Parts.sum(graph, Parts.ofSum(graph, data).varying()));
        sites.add(
            unshifted.hasParameters() || unshifted.isScalar()
                ? new Site(
                    Rule.RATE,
                    scalar,
                    graph.multiply(graph.constant(1 / USUAL_ANGLE), gauge),
                    Site.TELLING,
                    null)
                : new Site(Rule.FREQUENCY, scalar, unshifted, Site.SHARP, context.angle()));
      }
    }
  }

  /** Returns whether a parameter enters other than as a shift, which can be left out for now. */
  private static boolean scales(int parameter, Node node) {
    boolean sum = node.op() == Op.ADD || node.op() == Op.SUBTRACT;
    return node.uses(parameter)
        && (node.isScalar()
            || node.arguments().stream()
                .anyMatch(part -> !(sum && part.isScalar()) && scales(parameter, part)));
  }

  private void sum(Parts sum, Context context) {
    if (sum.scalar().hasParameters()) {
      shift(sum.scalar(), Parts.sum(graph, sum.varying()), context);
    }
    List<Part> known = new ArrayList<>(sum.varying());
    known.removeIf(term -> term.node().hasParameters());
    Node anchor =
        graph.add(
            sum.scalar().hasParameters() ? graph.zero : sum.scalar(), Parts.sum(graph, known));
    boolean alone = context.need().compareTo(Need.ARGUMENT) >= 0;
    if (anchor == graph.zero && context.need() != Need.RESPONSE) {
      anchor = leader(sum.varying());
    }
    for (Part term : sum.varying()) {
      Context inner = context.atZero() == AtZero.POLE ? context.with(AtZero.FEATURE) : context;
      if (!alone && anchor != graph.zero && anchor != term.node()) {
        inner = inner.with(Need.BALANCE, graph.divide(graph.one, anchor));
      } else if (term.inverse()) {
        inner = inner.with(inner.need(), graph.negate(inner.multiplier()));
      }
      visit(term.node(), inner);
    }
  }

  /** Returns the term that the others are measured against: one whose size is not itself free. */
  private Node leader(List<Part> terms) {
    for (Part term : terms) {
      if (!Parts.ofProduct(graph, term.node()).scalar().hasParameters()) {
        return term.node();
      }
    }
    return terms.get(0).node();
  }

  private void shift(Node scalar, Node data, Context context) {
    Node multiplier = context.multiplier();
    boolean known = Double.isFinite(multiplier.constant());
    if (known && context.need() == Need.ANGLE) {
      sites.add(
          new Site(
              Rule.PHASE,
              graph.multiply(multiplier, scalar),
              graph.one,
              Site.TELLING,
              context.angle()));
    } else if (known && context.need() == Need.ARGUMENT && context.atZero() == AtZero.FEATURE) {
      sites.add(
          new Site(
              Rule.ARGUMENT_OFFSET,
              graph.multiply(multiplier, scalar),
              graph.multiply(multiplier, data),
              Site.TELLING,
              null));
    } else if (context.atZero() == AtZero.POLE) {
      sites.add(new Site(Rule.OFFSET, scalar, data, Site.TRUSTED, null));
    } else {
      Rule rule = context.atZero() == AtZero.CORNER ? Rule.CORNER : Rule.LOCATION;
      sites.add(new Site(rule, scalar, data, Site.TELLING, context.angle()));
    }
  }
}
