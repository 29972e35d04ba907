package io.tacfit.testkit.internal;

import java.util.List;

/**
 * Models whose parameters are all positive, though a negative twin fits as well, or a negative
 * rival often better.
 */
final class SignedFamilies {
  static final List<Family> ALL =
      List.of(
          // Twins. Here the other root of the quadratic gives the same curve.
          new Family(
              "leaf-light-response",
              "A ~ (phi*Q + Amax - sqrt((phi*Q + Amax)^2 - 4*theta*phi*Q*Amax))/(2*theta) - Rd",
              d -> {
                double most = d.set("Amax", d.log(5, 40));
                double slope = d.set("phi", d.uniform(0.03, 0.08));
                d.set("theta", d.uniform(0.5, 0.9));
                d.set("Rd", most * d.uniform(0.04, 0.12));
                d.even("Q", 0, most / slope * d.uniform(3, 6), d.count(12, 30));
                d.noiseAtMost(0.01);
              }),
          // A cubic has a maximum too, which passes for a negative bulk modulus.
          new Family(
              "third-order-birch",
              "E ~ E0 + 9*V0*B0/16*(((V0/V)^(2/3) - 1)^3*Bp + ((V0/V)^(2/3) - 1)^2*(6 - 4*(V0/V)^(2/3)))",
              d -> {
                double volume = d.set("V0", d.log(10, 200));
                d.set("B0", d.log(0.2, 2));
                d.set("Bp", d.uniform(4.5, 6.5));
                d.set("E0", -d.log(3, 100));
                d.even("V", 0.8 * volume, 1.2 * volume, d.count(9, 21));
                d.noiseAtMost(0.005);
              }),
          new Family(
              "plankton-saturation",
              "P ~ Pmax*tanh(alpha*I/Pmax) - R",
              d -> {
                double most = d.set("Pmax", d.unit());
                double light = d.log(50, 500);
                d.set("alpha", most / light);
                d.set("R", most * d.uniform(0.05, 0.2));
                d.even("I", 0, light * d.uniform(2.5, 6), d.count(10, 30));
              }),
          // Rivals. Here a pole between two rows can pass through their noise.
          new Family(
              "stock-recruitment",
              "R ~ a*S/(1 + b*S)",
              d -> {
                double half = d.unit();
                d.set("b", 1 / half);
                d.set("a", d.log(1, 100));
                d.scattered(
                    "S", half * d.uniform(0.5, 2), half * d.uniform(10, 30), d.count(8, 16));
                d.noiseRelativeTo(2 * half * d.truth().getOrDefault("a", 1.0));
                d.alwaysNoisy();
              }),
          // A tall peak less a lower one looks like two.
          new Family(
              "merged-doublet",
              "y ~ h1*exp(-(x - m1)^2/(2*s1^2)) + h2*exp(-(x - m2)^2/(2*s2^2))",
              d -> {
                double width = d.set("s1", d.unit());
                d.set("s2", width * d.uniform(0.8, 1.25));
                d.set("m2", d.set("m1", width * d.uniform(10, 100)) + width * d.uniform(2, 3));
                d.set("h2", d.set("h1", d.unit()) * d.uniform(0.7, 1.4));
                double first = d.truth().getOrDefault("m1", 0.0);
                d.even("x", first - 4 * width, first + 7 * width, d.count(25, 60));
                d.alwaysNoisy();
              }),
          new Family(
              "faint-inhibition",
              "v ~ Vmax*S/(Km + S + S^2/Ki)",
              d -> {
                double half = d.set("Km", d.unit());
                d.set("Vmax", d.unit());
                d.set("Ki", half * d.log(20, 200));
                d.logSweep("S", half / 5, half * 15, d.count(8, 14));
                d.alwaysNoisy();
              }));

  private SignedFamilies() {}
}
