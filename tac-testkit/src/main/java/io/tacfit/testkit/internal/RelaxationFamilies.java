package io.tacfit.testkit.internal;

import java.util.List;

/** Decays and relaxations. */
final class RelaxationFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "half-life",
              "activity ~ A0*2^(-t/half) + background",
              d -> {
                double half = d.set("half", d.log(1e-6, 1e9));
                d.set("background", d.set("A0", d.log(10, 1e13)) * d.log(1e-3, 0.5));
                d.sweep("t", half * d.oneOf(0, 0, 0.5, 2), half * d.uniform(4, 15), d.recorded(8));
              }),
          new Family(
              "two-lifetimes",
              "I ~ I0*(f*exp(-t/tau1) + (1 - f)*exp(-t/tau2)) + dark",
              d -> {
                double slow = d.set("tau2", d.log(1, 50) * d.oneOf(1e-9, 1, 1000));
                d.set("tau1", slow / d.log(2.5, 20));
                d.set("f", d.uniform(0.2, 0.85));
                d.set("dark", d.set("I0", d.log(1e3, 1e6)) * d.log(1e-3, 0.05));
                d.even("t", 0, slow * d.uniform(3, 8), d.recorded(128));
                d.noiseAtMost(0.02);
              }),
          new Family(
              "three-exponentials",
              "y ~ a1*exp(-k1*t) + a2*exp(-k2*t) + a3*exp(-k3*t) + c",
              d -> {
                double slow = d.set("k1", 1 / d.unit());
                double fast = d.set("k3", d.set("k2", slow * d.log(3, 15)) * d.log(3, 15));
                double size = d.unit();
                d.set("a1", size * d.log(0.3, 1));
                d.set("a2", size * d.log(0.3, 1) * d.oneOf(1, 1, -1));
                d.set("a3", size * d.log(0.3, 1) * d.oneOf(1, 1, -1));
                d.set("c", size * d.uniform(0, 0.5));
                d.logSweep("t", 0.05 / fast, d.uniform(3, 7) / slow, d.recorded(40));
                d.noiseAtMost(0.015);
              }),
          new Family(
              "stretched-exponential",
              "phi ~ f*exp(-(t/tau)^beta) + c",
              d -> {
                double time = d.set("tau", d.log(1e-12, 1e5));
                d.set("beta", d.uniform(0.35, 1.8));
                d.set("c", d.set("f", d.log(0.1, 1)) * d.uniform(0, 0.3));
                d.doses("t", time / d.log(30, 1e4), time * d.log(10, 300), d.count(20, 200));
              }),
          new Family(
              "inversion-recovery",
              "S ~ abs(S0*(1 - 2*eff*exp(-TI/T1)))",
              d -> {
                double time = d.set("T1", d.uniform(0.2, 3) * d.oneOf(1, 1000));
                d.set("eff", d.uniform(0.8, 1));
                d.set("S0", d.unit());
                d.dilutions("TI", time / d.uniform(8, 30), time * d.uniform(3, 6), d.count(8, 24));
              }),
          // A logger's clock in epoch seconds; the heater goes on at an unknown moment.
          new Family(
              "step-response-epoch",
              "temp ~ T0 + dT*(1 - exp(-pmax(time - on, 0)/tau))",
              d -> {
                double first = Math.rint(d.uniform(1.4e9, 1.8e9));
                double time = d.set("tau", d.log(300, 1e5));
                double on = d.set("on", Math.rint(first + time * d.uniform(0.3, 3)));
                d.set("T0", d.uniform(15, 25) + d.oneOf(0, 273.15));
                d.set("dT", d.sign() * d.log(2, 60));
                d.sweep("time", first, on + time * d.uniform(2, 6), d.recorded(30));
              }),
          new Family(
              "fluorescence-correlation",
              "G ~ 1 + (1 + T/(1 - T)*exp(-lag/tT))/(N*(1 + lag/tD)*sqrt(1 + lag/(25*tD)))",
              d -> {
                double diffusion = d.set("tD", d.log(3e-5, 1e-2));
                double triplet = d.set("tT", Math.min(diffusion / 15, d.log(1e-6, 1e-5)));
                d.set("T", d.uniform(0.1, 0.35));
                d.set("N", d.log(0.5, 100));
                d.logSweep("lag", triplet / 10, diffusion * d.log(100, 1e4), d.count(80, 300));
                d.noiseAtMost(0.04);
              }));

  private RelaxationFamilies() {}
}
