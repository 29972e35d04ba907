package io.tacfit.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** A function that is nothing but an expression of its arguments. */
public record Definition(String name, List<String> arguments, String body) {
  /** R's self-starting models keep the order and the meaning of R's parameters. */
  private static final String ALL =
      """
      pi() = pi
      i(x) = x
      pow(x, p) = x^p
      square(x) = x^2
      mod(x, m) = x - m*floor(x/m)
      cbrt(x) = sign(x)*abs(x)^(1/3)
      exp2(x) = 2^x
      log(x, base) = log(x)/log(base)
      round(x, digits) = round(x*10^digits)/10^digits
      sinc_pi(x) = sinc(pi*x)
      sech(x) = 1/cosh(x)
      coth(x) = 1/tanh(x)
      cot(x) = 1/tan(x)
      plogis(x) = 1/(1 + exp(-x))
      plogis(x, m) = plogis(x - m)
      plogis(x, m, s) = plogis((x - m)/s)
      qlogis(p) = log(p/(1 - p))
      logit(p) = qlogis(p)
      pnorm(x, m) = pnorm(x - m)
      pnorm(x, m, s) = pnorm((x - m)/s)
      dnorm(x, m) = dnorm(x - m)
      dnorm(x, m, s) = dnorm((x - m)/s)/s
      qnorm(p, m) = m + qnorm(p)
      qnorm(p, m, s) = m + s*qnorm(p)
      pgamma(x, shape, rate) = pgamma(x*rate, shape)
      pchisq(x, df) = pgamma(x/2, df/2)
      pweibull(x, shape) = pweibull(x, shape, 1)
      pweibull(x, shape, scale) = -expm1(-(pmax(x, 0)/scale)^shape)
      plnorm(x) = plnorm(x, 0, 1)
      plnorm(x, m) = plnorm(x, m, 1)
      plnorm(x, m, s) = pnorm(log(pmax(x, 0)), m, s)
      j0(x) = besselJ(x, 0)
      j1(x) = besselJ(x, 1)
      i0(x) = besselI(x, 0)
      i1(x) = besselI(x, 1)
      gammainc(shape, x) = pgamma(x, shape)
      gammaincc(shape, x) = 1 - pgamma(x, shape)
      voigt(x, sigma, gamma) = faddeeva(x/(abs(sigma)*sqrt(2)), abs(gamma)/(abs(sigma)*sqrt(2)))/(abs(sigma)*sqrt(2*pi))
      ssasymp(x, Asym, R0, lrc) = Asym + (R0 - Asym)*exp(-exp(lrc)*x)
      ssasympoff(x, Asym, lrc, c0) = Asym*(1 - exp(-exp(lrc)*(x - c0)))
      ssasymporig(x, Asym, lrc) = Asym*(1 - exp(-exp(lrc)*x))
      ssbiexp(x, A1, lrc1, A2, lrc2) = A1*exp(-exp(lrc1)*x) + A2*exp(-exp(lrc2)*x)
      ssfol(Dose, x, lKe, lKa, lCl) = Dose*exp(lKe + lKa - lCl)*(exp(-exp(lKe)*x) - exp(-exp(lKa)*x))/(exp(lKa) - exp(lKe))
      ssfpl(x, A, B, xmid, scal) = A + (B - A)/(1 + exp((xmid - x)/scal))
      ssgompertz(x, Asym, b2, b3) = Asym*exp(-b2*b3^x)
      sslogis(x, Asym, xmid, scal) = Asym/(1 + exp((xmid - x)/scal))
      ssmicmen(x, Vm, K) = Vm*x/(K + x)
      ssweibull(x, Asym, Drop, lrc, pwr) = Asym - Drop*exp(-exp(lrc)*x^pwr)
      """;

  private static final List<String> LINES = List.of(ALL.split("\n"));

  /** Returns the definitions of a name in lower case, one for each number of arguments. */
  public static List<Definition> named(String name) {
    List<Definition> found = new ArrayList<>();
    for (String line : LINES) {
      if (line.startsWith(name) && line.startsWith("(", name.length())) {
        String arguments = line.substring(name.length() + 1, line.indexOf(')'));
        found.add(
            new Definition(
                name,
                arguments.isEmpty() ? List.of() : List.of(arguments.split(", ", -1)),
                line.substring(line.indexOf('=') + 1)));
      }
    }
    return found;
  }

  static List<String> names() {
    return LINES.stream()
        .map(line -> line.substring(0, line.indexOf('(')))
        .map(name -> name.replaceFirst("^ss", "SS"))
        .toList();
  }
}
