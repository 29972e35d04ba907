package io.tacfit.testkit.internal;

import java.util.List;

/** Experiments with barely enough rows, or that stopped before the plateau. */
final class ScantDataFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "few-row-biexponential",
              "conc ~ A*exp(-alpha*t) + B*exp(-beta*t)",
              d -> {
                double slow = d.set("beta", d.log(0.02, 0.7) / d.oneOf(1, 60));
                double fast = d.set("alpha", slow * d.log(5, 25));
                d.set("B", d.set("A", d.unit()) * d.log(0.2, 1.5));
                d.logSweep(
                    "t", d.uniform(0.1, 0.4) / fast, d.uniform(1.5, 3.5) / slow, d.fewRows());
                d.noiseAtMost(0.02);
              }),
          // Zwietering's modified Gompertz curve, for plate counts in decimal logarithms.
          new Family(
              "few-row-gompertz",
              "logN ~ logN0 + (logNmax - logN0)*exp(-exp(mumax*exp(1)*(lag - t)"
                  + "/((logNmax - logN0)*log(10)) + 1))",
              d -> {
                double rise = d.set("logNmax", d.uniform(8, 9.7)) - d.set("logN0", d.uniform(2, 5));
                double time = rise * StrictMath.log(10) / d.set("mumax", d.log(0.02, 2));
                double lag = d.set("lag", time * d.uniform(0.2, 0.8));
                d.sweep("t", 0, lag + time * d.uniform(1.3, 1.9), d.fewRows());
                d.noiseAtMost(0.035);
              }),
          // Zwietering's modified logistic curve, stopped at half to three quarters of its rise.
          new Family(
              "unfinished-logistic",
              "OD ~ y0 + (ymax - y0)/(1 + exp(4*mu/(ymax - y0)*(lambda - t) + 2))",
              d -> {
                double rise = d.set("ymax", d.uniform(0.5, 2)) - d.set("y0", d.uniform(0.03, 0.15));
                double time = d.log(2, 30) * d.oneOf(1, 60, 3600);
                double lag = d.set("lambda", time * d.uniform(0.4, 2));
                d.set("mu", rise / time);
                d.even("t", 0, lag + time * d.uniform(0.5, 0.8), d.count(20, 150));
                d.noiseAtMost(0.02);
              }),
          // Solubility caps the dose at little more than half the effect.
          new Family(
              "partial-dose-response",
              "response ~ Bottom + (Top - Bottom)/(1 + 10^((LogEC50 - logc)*HillSlope))",
              d -> {
                double middle = d.set("LogEC50", d.uniform(-8, -4));
                double steepness = d.uniform(0.7, 2);
                d.set("HillSlope", d.sign() * steepness);
                d.set(
                    "Bottom",
                    d.set("Top", d.chance(0.5) ? d.uniform(90, 110) : d.log(1e3, 1e6))
                        * d.uniform(0.01, 0.2));
                double lowest = middle - d.uniform(2, 3) / steepness;
                d.even("logc", lowest, middle + d.uniform(0.15, 0.6) / steepness, d.fewRows());
                d.noiseAtMost(0.015);
              }),
          // Mean lengths at age, by von Bertalanffy's curve, from a stock with no old fish.
          new Family(
              "young-fish",
              "length ~ Linf*(1 - exp(-K*(age - t0)))",
              d -> {
                double rate = d.set("K", d.log(0.05, 0.4));
                double youngest = d.uniform(0.03, 0.15) / rate;
                d.set("Linf", d.log(20, 250) * d.oneOf(1, 10));
                d.set("t0", -d.uniform(0.02, 0.2) / rate);
                d.uneven("age", youngest, youngest + d.uniform(0.5, 1.1) / rate, d.count(25, 120));
                d.noiseAtMost(0.02);
              }));

  private ScantDataFamilies() {}
}
