package io.tacfit.testkit.internal;

import java.util.List;

/** Chemical and enzyme kinetics. */
final class KineticsFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "first-order",
              "A ~ Ainf + (A0 - Ainf)*exp(-k*t)",
              d -> {
                double k = d.set("k", 1 / d.unit());
                double first = d.set("A0", d.unit());
                d.set("Ainf", first * (d.chance(0.5) ? d.uniform(0, 0.6) : d.uniform(1.5, 10)));
                d.course("t", 0, d.uniform(2, 8) / k, d.count(8, 100));
              }),
          new Family(
              "arrhenius",
              "k ~ A*exp(-Ea/(8.314*T))",
              d -> {
                double energy = d.set("Ea", d.uniform(3e4, 2e5));
                double low = d.uniform(270, 700);
                d.set("A", d.log(1e5, 1e15));
                d.course(
                    "T", low, low + d.uniform(2, 5) * 8.314 * low * low / energy, d.count(8, 25));
              }),
          new Family(
              "consecutive-reactions",
              "B ~ A0*k1/(k2 - k1)*(exp(-k1*t) - exp(-k2*t))",
              d -> {
                double k1 = d.set("k1", 1 / d.unit());
                double k2 = d.set("k2", k1 * StrictMath.pow(d.log(1.5, 15), d.sign()));
                d.set("A0", d.unit());
                d.course("t", 0, d.uniform(2, 5) / Math.min(k1, k2), d.count(20, 200));
              }),
          new Family(
              "nth-order",
              "C ~ (C0^(1 - n) + (n - 1)*k*t)^(1/(1 - n))",
              d -> {
                double first = d.set("C0", d.log(1e-4, 10));
                double order = d.set("n", d.uniform(1.3, 3));
                double time = d.log(1, 1e4);
                d.set("k", StrictMath.pow(first, 1 - order) / time);
                d.course("t", 0, time * d.uniform(3, 12), d.count(12, 60));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "substrate-inhibition",
              "v ~ Vmax*S/(Km + S + S^2/Ki)",
              d -> {
                double km = d.set("Km", d.log(1e-7, 1e3));
                double ki = d.set("Ki", km * d.log(2, 100));
                d.set("Vmax", d.unit());
                d.dilutions("S", km / d.uniform(4, 20), ki * d.uniform(2, 10), d.count(8, 20));
              }),
          new Family(
              "mixed-inhibition",
              "v ~ Vmax*S/(Km*(1 + I/Kic) + S*(1 + I/Kiu))",
              d -> {
                double km = d.set("Km", d.log(1e-6, 1e3));
                double ki = d.set("Kic", d.log(1e-9, 1e2));
                d.set("Kiu", ki * d.log(0.3, 6));
                d.set("Vmax", d.unit());
                double[] inhibitor = Draw.withZero(Draw.ratios(ki / 2, ki * 6, d.count(3, 5)));
                d.crossed("S", Draw.ratios(km / 5, km * 10, d.count(5, 10)), "I", inhibitor);
              }),
          new Family(
              "ph-profile",
              "v ~ Vlim/(1 + 10^(pK1 - pH) + 10^(pH - pK2))",
              d -> {
                double acid = d.set("pK1", d.uniform(3.5, 7));
                double base = d.set("pK2", acid + d.uniform(0.8, 4));
                d.set("Vlim", d.unit());
                d.course("pH", acid - d.uniform(1, 2), base + d.uniform(1, 2), d.count(10, 24));
              }),
          new Family(
              "langmuir-hinshelwood",
              "r ~ k*KA*pA*KB*pB/(1 + KA*pA + KB*pB)^2",
              d -> {
                double pressure = d.oneOf(1, 100, 1e5);
                d.set("KA", d.log(0.5, 10) / pressure);
                d.set("KB", d.log(0.5, 10) / pressure);
                d.set("k", d.unit());
                int rows = d.count(15, 100);
                d.scattered("pA", 0.02 * pressure, 3 * pressure, rows);
                d.scattered("pB", 0.02 * pressure, 3 * pressure, rows);
              }),
          new Family(
              "avrami-induction",
              "X ~ 1 - exp(-k*pmax(t - t0, 0)^n)",
              d -> {
                double time = d.log(0.1, 1e4);
                double delay = d.set("t0", time * d.uniform(0.2, 1.5));
                d.set("k", StrictMath.pow(time, -d.set("n", d.uniform(1.3, 4))));
                d.sweep("t", 0, delay + time * d.uniform(1.8, 3.5), d.recorded(25));
                d.noiseAtMost(0.04);
              }));

  private KineticsFamilies() {}
}
