package io.tacfit.testkit.internal;

import java.util.List;

/** Rates against temperature, in forms that are singular or overflow for most parameter values. */
final class ThermalResponseFamilies {
  static final List<Family> ALL =
      List.of(
          // Energies in electronvolts. The prefactor is the rate at an infinite temperature.
          new Family(
              "johnson-lewin",
              "rate ~ r0*exp(-E/(8.617e-5*T))/(1 + exp(-(Ed - (Ed/Topt"
                  + " + 8.617e-5*log(E/(Ed - E)))*T)/(8.617e-5*T)))",
              d -> {
                double optimum = d.set("Topt", d.uniform(295, 315));
                double activation = d.set("E", d.uniform(0.4, 1));
                d.set("Ed", d.uniform(2, 5));
                d.set("r0", d.log(0.01, 100) * StrictMath.exp(activation / (8.617e-5 * optimum)));
                d.sweep(
                    "T", optimum - d.uniform(15, 22), optimum + d.uniform(7, 14), d.count(12, 40));
                d.noiseAtMost(0.05);
              }),
          // Enthalpies in calories per mole, with inactivation by both cold and heat.
          new Family(
              "sharpe-schoolfield",
              "rate ~ rho25*T/298.15*exp(HA/1.987*(1/298.15 - 1/T))"
                  + "/(1 + exp(HL/1.987*(1/TL - 1/T)) + exp(HH/1.987*(1/TH - 1/T)))",
              d -> {
                double cold = d.set("TL", d.uniform(283, 289));
                double hot = d.set("TH", d.uniform(305, 312));
                d.set("rho25", d.log(0.01, 0.5));
                d.set("HA", d.uniform(8e3, 16e3));
                d.set("HL", -d.uniform(5e4, 9e4));
                d.set("HH", d.uniform(6e4, 12e4));
                d.sweep("T", cold - d.uniform(5, 9), hot + d.uniform(4, 8), d.count(20, 45));
                d.noiseAtMost(0.015);
              }),
          // Rosso's cardinal temperature model with inflection.
          new Family(
              "cardinal-temperature",
              "mu ~ ifelse(T > Tmin & T < Tmax, muopt*(T - Tmax)*(T - Tmin)^2/((Topt - Tmin)"
                  + "*((Topt - Tmin)*(T - Topt) - (Topt - Tmax)*(Topt + Tmin - 2*T))), 0)",
              d -> {
                double low = d.set("Tmin", d.uniform(-3, 15));
                double optimum = d.set("Topt", low + d.uniform(25, 36));
                double high = d.set("Tmax", optimum + d.uniform(6, 12));
                d.set("muopt", d.log(0.1, 2.5));
                int rows = d.chance(0.5) ? d.fewRows() : d.count(12, 30);
                d.even("T", low + d.uniform(1, 6), high - d.uniform(0.3, 2), rows);
                d.noiseAtMost(0.04);
              }));

  private ThermalResponseFamilies() {}
}
