package io.tacfit.formula.internal.syntax;

import io.tacfit.formula.internal.graph.Bisection;
import io.tacfit.formula.internal.graph.Faddeeva;
import io.tacfit.formula.internal.graph.SpecialFunctions;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The areas and widths of the built-in peaks, from their parameters by name. */
enum Peak {
  GAUSSIAN,
  LORENTZIAN,
  PSEUDO_VOIGT,
  VOIGT,
  EMG;

  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /** Enough to take any interval down to the last bit. */
  private static final int HALVINGS = 200;

  static @Nullable Peak of(String model) {
    return Arrays.stream(values())
        .filter(peak -> peak.name().equalsIgnoreCase(model))
        .findFirst()
        .orElse(null);
  }

  double area(ToDoubleFunction<String> p) {
    double height = p.applyAsDouble("height");
    return switch (this) {
      case GAUSSIAN, EMG -> height * size(p, "sigma") * ROOT_TWO_PI;
      case LORENTZIAN -> height * size(p, "hwhm") * Math.PI;
      case PSEUDO_VOIGT ->
          height
              * size(p, "hwhm")
              * (p.applyAsDouble("eta") * Math.PI
                  + (1 - p.applyAsDouble("eta")) * Math.sqrt(Math.PI / Math.log(2)));
      case VOIGT ->
          height
              * size(p, "sigma")
              * ROOT_TWO_PI
              / Faddeeva.real(0, size(p, "gamma") / size(p, "sigma") / Math.sqrt(2));
    };
  }

  double fullWidth(ToDoubleFunction<String> p) {
    return switch (this) {
      case GAUSSIAN -> 2 * Math.sqrt(2 * Math.log(2)) * size(p, "sigma");
      case LORENTZIAN, PSEUDO_VOIGT -> 2 * size(p, "hwhm");
      case VOIGT -> {
        double unit = size(p, "sigma") * Math.sqrt(2);
        double y = size(p, "gamma") / unit;
        yield 2 * unit * crossing(x -> Faddeeva.real(x, y) - Faddeeva.real(0, y) / 2, 0, 2 + 2 * y);
      }
      case EMG -> size(p, "sigma") * tailedWidth(size(p, "sigma") / size(p, "tau"));
    };
  }

  /**
   * In units of sigma. The summit is where the tailed peak crosses the Gaussian that it is made
   * from.
   */
  private static double tailedWidth(double rate) {
    DoubleUnaryOperator shape = z -> SpecialFunctions.tailedGaussian(z, rate);
    double reach = 10 + 2 / rate;
    double summit = crossing(z -> Math.exp(-z * z / 2) - shape.applyAsDouble(z), 0, 10);
    DoubleUnaryOperator excess = z -> shape.applyAsDouble(z) - shape.applyAsDouble(summit) / 2;
    return crossing(excess, summit, reach) - crossing(excess, summit, -10);
  }

  private static double crossing(DoubleUnaryOperator function, double positive, double negative) {
    return Bisection.lastPositive(function, positive, negative, HALVINGS);
  }

  private static double size(ToDoubleFunction<String> p, String name) {
    return Math.abs(p.applyAsDouble(name));
  }
}
