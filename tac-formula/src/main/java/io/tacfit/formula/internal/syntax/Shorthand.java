package io.tacfit.formula.internal.syntax;

import io.tacfit.core.internal.model.Bounds;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A built-in model: nothing but a formula in x, which a call is replaced by. */
public record Shorthand(String name, String body, String description) {
  public static final List<Shorthand> ALL =
      List.of(
          new Shorthand("line", "intercept + slope*x", "straight line"),
          new Shorthand("quadratic", "c0 + c1*x + c2*x^2", "parabola"),
          new Shorthand("power", "a*x^b", "power law"),
          new Shorthand("exponential", "a*exp(-k*x)", "one exponential, no baseline"),
          new Shorthand("exponential1", "a*exp(-k*x) + c", "one exponential on a baseline"),
          new Shorthand(
              "exponential2",
              "a1*exp(-k1*x) + a2*exp(-k2*x) + c",
              "two exponentials on a baseline"),
          new Shorthand(
              "exponential3",
              "a1*exp(-k1*x) + a2*exp(-k2*x) + a3*exp(-k3*x) + c",
              "three exponentials on a baseline"),
          new Shorthand("stretched", "a*exp(-(x/tau)^beta)", "stretched exponential"),
          new Shorthand("michaelis_menten", "Vmax*x/(Km + x)", "enzyme kinetics, one-site binding"),
          new Shorthand("hill", "top/(1 + (ec50/x)^hill)", "cooperative binding"),
          new Shorthand("logistic", "asym/(1 + exp((xmid - x)/scale))", "logistic growth"),
          new Shorthand(
              "logistic4",
              "y0 + (yinf - y0)/(1 + (ec50/x)^hill)",
              "4-parameter dose-response, from y0 at dose 0 to yinf"),
          new Shorthand(
              "logistic5",
              "y0 + (yinf - y0)/(1 + (xb/x)^hill)^asymmetry",
              "5-parameter dose-response"),
          new Shorthand("gompertz", "asym*exp(-exp(-k*(x - xmid)))", "Gompertz growth"),
          new Shorthand("richards", "asym/(1 + nu*exp(-k*(x - xmid)))^(1/nu)", "Richards growth"),
          new Shorthand("weibull", "asym - drop*exp(-(x/scale)^shape)", "Weibull growth"),
          new Shorthand("gaussian", "height*exp(-(x - center)^2/(2*sigma^2))", "Gaussian peak"),
          new Shorthand("lorentzian", "height/(1 + ((x - center)/hwhm)^2)", "Lorentzian peak"),
          new Shorthand(
              "pseudo_voigt",
              "height*(eta/(1 + ((x - center)/hwhm)^2) + (1 - eta)*2^(-((x - center)/hwhm)^2))",
              "Lorentzian and Gaussian of one width, mixed"),
          new Shorthand(
              "voigt",
              "height*faddeeva((x - center)/(sigma*sqrt(2)), gamma/(sigma*sqrt(2)))/erfcx(gamma/(sigma*sqrt(2)))",
              "Gaussian convolved with a Lorentzian of half width gamma"),
          new Shorthand(
              "emg",
              "height*tailed_gaussian((x - center)/sigma, sigma/tau)",
              "exponentially modified Gaussian: a Gaussian of this height, with a tail of length tau"),
          new Shorthand(
              "baranyi",
              "ymax + log((exp(mu*lag) + exp(mu*x) - 1)/(exp(mu*x) - 1 + exp(mu*lag + ymax - y0)))",
              "Baranyi and Roberts growth, in the natural logarithm of the count"),
          new Shorthand(
              "hormesis",
              "yinf + (y0 - yinf + f*x)/(1 + (x/xb)^hill)",
              "Brain and Cousens dose-response, stimulated by f at low doses"),
          new Shorthand("sine", "amplitude*sin(2*pi*frequency*x + phase)", "sine wave"),
          new Shorthand(
              "damped_sine",
              "amplitude*exp(-x/tau)*sin(2*pi*frequency*x + phase)",
              "decaying sine wave"),
          new Shorthand(
              "bateman",
              "c0*ka/(ka - ke)*(exp(-ke*x) - exp(-ka*x))",
              "first-order absorption and elimination"));

  /**
   * The parameters that keep their names' meanings only if positive, or only from 0 to 1. A sign
   * that merely turns a curve round, as a decay's rate does, is left free.
   */
  private static final Map<String, List<String>> POSITIVE =
      Map.of(
          "stretched",
          List.of("beta"),
          "michaelis_menten",
          List.of("Km"),
          "logistic4",
          List.of("hill"),
          "logistic5",
          List.of("hill", "asymmetry"),
          "voigt",
          List.of("sigma", "gamma"),
          "emg",
          List.of("sigma", "tau"),
          "baranyi",
          List.of("mu", "lag"),
          "hormesis",
          List.of("hill"),
          "weibull",
          List.of("shape"),
          "bateman",
          List.of("ka", "ke"));

  private static final Map<String, List<String>> SHARES = Map.of("pseudo_voigt", List.of("eta"));

  Bounds domain(String parameter) {
    if (SHARES.getOrDefault(name, List.of()).contains(parameter)) {
      return Bounds.implied(0, 1);
    }
    return POSITIVE.getOrDefault(name, List.of()).contains(parameter)
        ? Bounds.implied(0, Double.POSITIVE_INFINITY)
        : Bounds.NONE;
  }

  public static @Nullable Shorthand named(String name) {
    for (Shorthand shorthand : ALL) {
      if (shorthand.name.equals(name)) {
        return shorthand;
      }
    }
    return null;
  }
}
