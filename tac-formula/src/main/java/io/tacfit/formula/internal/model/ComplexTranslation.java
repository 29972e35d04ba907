package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Parts;
import io.tacfit.formula.internal.syntax.Functions;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns complex expressions into pairs of real ones, so that nothing after the parser knows of
 * them.
 */
final class ComplexTranslation {
  /** A real and an imaginary part. */
  record Pair(Node re, Node im) {}

  private static final Set<String> TO_REAL = Set.of("re", "im", "mod", "arg", "abs");

  /** Whole powers up to this are multiplied out, which keeps them exact at zero. */
  private static final int MOST_MULTIPLIED = 4;

  private final Translation real;
  private final Graph graph;
  private final Map<String, Pair> defined = new HashMap<>();
  private final Map<String, Boolean> complexNames = new HashMap<>();

  ComplexTranslation(Translation real) {
    this.real = real;
    graph = real.graph;
  }

  /** Returns whether a call is for this class to translate. */
  boolean takes(Syntax call) {
    return call.children().size() == 1
        && (Functions.COMPLEX.contains(call.text())
            || (call.text().equals("abs") && isComplex(call.child(0))));
  }

  boolean isComplex(Syntax syntax) {
    Syntax definition = syntax.kind() == Kind.NAME ? real.definition(syntax.text()) : null;
    if (definition != null) {
      Boolean known = complexNames.get(syntax.text());
      known = known != null ? known : isComplex(definition);
      complexNames.put(syntax.text(), known);
      return known;
    }
    boolean complex = syntax.kind() == Kind.IMAGINARY;
    for (Syntax child :
        syntax.kind() == Kind.INDEXED
                || (syntax.kind() == Kind.CALL && TO_REAL.contains(syntax.text()))
            ? List.<Syntax>of()
            : syntax.children()) {
      complex |= isComplex(child);
    }
    return complex;
  }

  /** Returns the value of Re, Im, Mod, Arg, or of Conj if that is real. */
  Node toReal(Syntax call, Source source) {
    if (isComplex(call)) {
      throw notReal(call, source);
    }
    if (!isComplex(call.child(0)) && (call.text().equals("im") || call.text().equals("arg"))) {
      throw source.error(
          call.child(0).start(),
          "this is real, so it has no imaginary part; the imaginary unit is written 1i");
    }
    Pair z = value(call.child(0), source);
    return switch (call.text()) {
      case "im" -> z.im;
      case "arg" -> angle(z);
      case "mod", "abs" -> graph.apply(Op.SQRT, squaredSize(z));
      default -> z.re;
    };
  }

  static InputException notReal(Syntax place, Source source) {
    return source.error(
        place.start(),
        "this is complex, where a real number is needed. Take Re, Im, Mod or Arg of it, as in re ~ Re(Z); im ~ Im(Z)");
  }

  Pair value(Syntax syntax, Source source) {
    if (!isComplex(syntax)) {
      return ofReal(real.translate(syntax, source));
    }
    if (syntax.kind() == Kind.IMAGINARY) {
      return new Pair(graph.zero, graph.constant(Double.parseDouble(syntax.text())));
    }
    if (syntax.kind() == Kind.NAME) {
      Pair known = defined.get(syntax.text());
      known =
          known != null
              ? known
              : value(Objects.requireNonNull(real.definition(syntax.text())), source);
      defined.put(syntax.text(), known);
      return known;
    }
    if (syntax.text().equals("ifelse")) {
      Node condition = real.translate(syntax.child(0), source);
      Pair a = value(syntax.child(1), source);
      Pair b = value(syntax.child(2), source);
      return new Pair(
          graph.apply(Op.IFELSE, condition, a.re, b.re),
          graph.apply(Op.IFELSE, condition, a.im, b.im));
    }
    Pair first = value(syntax.child(0), source);
    Pair result =
        syntax.children().size() == 1
            ? unary(syntax.text(), first)
            : syntax.children().size() == 2
                ? binary(syntax.text(), first, value(syntax.child(1), source))
                : null;
    if (result == null) {
      throw source.error(syntax.start(), syntax.text() + " does not take complex numbers");
    }
    return result;
  }

  private @Nullable Pair unary(String name, Pair z) {
    return switch (name) {
      case "(", "+", "i" -> z;
      case "-" -> new Pair(graph.negate(z.re), graph.negate(z.im));
      case "conj" -> new Pair(z.re, graph.negate(z.im));
      case "square" -> times(z, z);
      case "sqrt" -> power(z, ofReal(graph.constant(0.5)));
      case "exp" -> polar(graph.apply(Op.EXP, z.re), z.im, Op.COS, Op.SIN);
      case "log" -> log(z);
      case "log10" -> times(log(z), ofReal(graph.constant(1 / Math.log(10))));
      case "cosh" -> cosh(z);
      case "sinh" -> sinh(z);
      case "tanh" -> tanh(z);
      case "coth" -> reciprocal(tanh(z));
      case "cos" -> cosh(turned(z, 1));
      case "sin" -> turned(sinh(turned(z, 1)), -1);
      case "tan" -> turned(tanh(turned(z, 1)), -1);
      default -> null;
    };
  }

  private @Nullable Pair binary(String symbol, Pair a, Pair b) {
    return switch (symbol) {
      case "+" -> new Pair(graph.add(a.re, b.re), graph.add(a.im, b.im));
      case "-" -> new Pair(graph.subtract(a.re, b.re), graph.subtract(a.im, b.im));
      case "*" -> times(a, b);
      case "/" ->
          b.im == graph.zero
              ? new Pair(graph.divide(a.re, b.re), graph.divide(a.im, b.re))
              : times(a, reciprocal(b));
      case "^", "pow" -> power(a, b);
      default -> null;
    };
  }

  private Pair ofReal(Node value) {
    return new Pair(value, graph.zero);
  }

  /** Multiplies by i, or by -i. */
  private Pair turned(Pair z, int sign) {
    return times(z, new Pair(graph.zero, graph.constant(sign)));
  }

  private Pair times(Pair a, Pair b) {
    return new Pair(
        graph.subtract(graph.multiply(a.re, b.re), graph.multiply(a.im, b.im)),
        graph.add(graph.multiply(a.re, b.im), graph.multiply(a.im, b.re)));
  }

  private Pair reciprocal(Pair z) {
    if (z.re == graph.zero) {
      return new Pair(graph.zero, graph.negate(graph.divide(graph.one, z.im)));
    }
    return new Pair(
        graph.apply(Op.OVER_SQUARES, z.re, z.im),
        graph.negate(graph.apply(Op.OVER_SQUARES, z.im, z.re)));
  }

  private Node squaredSize(Pair z) {
    return graph.add(graph.power(z.re, 2), graph.power(z.im, 2));
  }

  private Node angle(Pair z) {
    return graph.apply(Op.ATAN2, z.im, z.re);
  }

  private Pair log(Pair z) {
    return new Pair(
        graph.multiply(graph.constant(0.5), graph.apply(Op.LOG, squaredSize(z))), angle(z));
  }

  private Pair polar(Node size, Node angle, Op cosine, Op sine) {
    return new Pair(
        graph.multiply(size, graph.apply(cosine, angle)),
        graph.multiply(size, graph.apply(sine, angle)));
  }

  private Pair power(Pair z, Pair exponent) {
    if (exponent.im != graph.zero) {
      return Objects.requireNonNull(unary("exp", times(exponent, log(z))));
    }
    Node n = exponent.re;
    if (n.constant() == Math.rint(n.constant()) && Math.abs(n.constant()) <= MOST_MULTIPLIED) {
      Pair product = ofReal(graph.one);
      for (int i = 0; i < Math.abs(n.constant()); i++) {
        product = times(product, z);
      }
      return n.constant() < 0 ? reciprocal(product) : product;
    }
    if (z.re != graph.zero) {
      Node size = graph.apply(Op.POWER, squaredSize(z), graph.multiply(graph.constant(0.5), n));
      return polar(size, graph.multiply(n, angle(z)), Op.TURN_COS, Op.TURN_SIN);
    }
    // The angle is a right one. Its side is the data's, and the parameters have to be positive.
    Parts parts = Parts.ofProduct(graph, z.im);
    Node data = z.im.hasParameters() ? Parts.product(graph, parts.varying()) : z.im;
    boolean whole = data.hasParameters() || isNegated(parts.scalar());
    Node side = graph.apply(Op.SIGN, whole ? z.im : data);
    Node size =
        whole
            ? graph.apply(Op.ABS, z.im)
            : graph.multiply(
                z.im.hasParameters() ? parts.scalar() : graph.one, graph.apply(Op.ABS, data));
    Pair upper =
        polar(
            graph.apply(Op.POWER, size, n),
            graph.multiply(graph.constant(Math.PI / 2), n),
            Op.TURN_COS,
            Op.TURN_SIN);
    return new Pair(upper.re, graph.multiply(upper.im, side));
  }

  /** Returns whether a scalar is not positive when all its parameters are 1. */
  private static boolean isNegated(Node scalar) {
    double[] ones = new double[scalar.parameters().length()];
    Arrays.fill(ones, 1);
    return !(scalar.evaluate(ones) > 0);
  }

  private Pair cosh(Pair z) {
    return hyperbolic(z, Op.COSH, Op.SINH);
  }

  private Pair sinh(Pair z) {
    return hyperbolic(z, Op.SINH, Op.COSH);
  }

  private Pair hyperbolic(Pair z, Op own, Op other) {
    return new Pair(
        graph.multiply(graph.apply(own, z.re), graph.apply(Op.COS, z.im)),
        graph.multiply(graph.apply(other, z.re), graph.apply(Op.SIN, z.im)));
  }

  /**
   * In this form it does not overflow, as a finite diffusion layer at high frequencies would make
   * it.
   */
  private Pair tanh(Pair z) {
    Node two = graph.constant(2);
    Node a = graph.multiply(two, z.re);
    Node b = graph.multiply(two, z.im);
    Node sech = graph.divide(graph.one, graph.apply(Op.COSH, a));
    Node below = graph.add(graph.one, graph.multiply(graph.apply(Op.TURN_COS, b), sech));
    return new Pair(
        graph.divide(graph.apply(Op.TANH, a), below),
        graph.divide(graph.multiply(graph.apply(Op.TURN_SIN, b), sech), below));
  }
}
