package io.tacfit.testkit.internal;

import java.util.List;

/** Pharmacokinetics, dose-response and binding. */
final class PharmacologyFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "oral-dose-log-rates",
              "conc ~ 320*exp(lKe + lKa - lCl)*(exp(-exp(lKe)*t) - exp(-exp(lKa)*t))"
                  + "/(exp(lKa) - exp(lKe))",
              d -> {
                double elimination = d.log(0.02, 0.5) / d.oneOf(1, 60, 3600);
                double absorption = elimination * d.log(3, 30);
                d.set("lKe", StrictMath.log(elimination));
                d.set("lKa", StrictMath.log(absorption));
                d.set("lCl", StrictMath.log(elimination * d.log(0.1, 500)));
                d.doses("t", 0.2 / absorption, d.uniform(2, 5) / elimination, d.count(8, 16));
              }),
          new Family(
              "two-compartment-log",
              "log(conc) ~ log(A*exp(-alpha*t) + B*exp(-beta*t))",
              d -> {
                double beta = d.set("beta", d.log(1e-5, 1));
                double alpha = d.set("alpha", beta * d.log(5, 50));
                d.set("A", d.set("B", d.unit()) * d.log(1, 20));
                d.dilutions("t", 0.15 / alpha, d.uniform(2, 5) / beta, d.count(10, 24));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "infusion",
              "conc ~ 50/CL*(1 - exp(-CL/V*pmin(t, Tinf)))*exp(-CL/V*pmax(t - Tinf, 0))",
              d -> {
                double time = d.set("V", d.log(3, 500)) / d.set("CL", d.log(0.01, 60));
                double end = d.set("Tinf", time * d.log(0.5, 4));
                d.sweep("t", 0, end + time * d.uniform(2, 4), d.count(14, 60));
              }),
          new Family(
              "hill-molar",
              "effect ~ bottom + (top - bottom)/(1 + (dose/IC50)^h)",
              d -> {
                double middle = d.set("IC50", d.log(1e-10, 1e-6));
                d.set("bottom", d.set("top", d.unit()) * d.uniform(-0.05, 0.4));
                d.set("h", d.log(0.6, 3));
                d.doses("dose", middle / d.log(30, 1000), middle * d.log(30, 1000), d.count(9, 16));
              }),
          new Family(
              "five-parameter-logistic",
              "od ~ D + (A - D)/(1 + (conc/C)^B)^G",
              d -> {
                double middle = d.set("C", d.unit());
                d.set("A", d.set("D", d.log(1, 5e4)) * d.uniform(0.01, 0.1));
                d.set("B", d.uniform(0.8, 2));
                d.set("G", d.log(0.4, 2.5));
                d.dilutions(
                    "conc", middle / d.log(50, 300), middle * d.log(50, 1000), d.count(11, 18));
                d.noiseAtMost(0.03);
              }),
          new Family(
              "hormesis",
              "growth ~ c + (d - c + f*dose)/(1 + exp(b*(log(dose) - log(e))))",
              d -> {
                double middle = d.set("e", d.unit());
                double control = d.set("d", d.unit());
                d.set("c", control * d.uniform(0, 0.2));
                d.set("f", control / middle * d.uniform(0.8, 3));
                d.set("b", d.uniform(1.8, 4));
                d.dilutions(
                    "dose", middle / d.log(30, 200), middle * d.log(20, 100), d.count(11, 20));
                d.noiseAtMost(0.06);
              }),
          new Family(
              "two-site-competition",
              "bound ~ ns + (total - ns)*(f/(1 + 10^(logC - logHi)) + (1 - f)/(1 + 10^(logC"
                  + " - logLo)))",
              d -> {
                double high = d.set("logHi", d.uniform(-10.5, -7));
                double low = d.set("logLo", high + d.uniform(1.3, 3.5));
                d.set("ns", d.set("total", d.log(100, 1e5)) * d.uniform(0.02, 0.3));
                d.set("f", d.uniform(0.25, 0.75));
                d.even("logC", high - 2, low + 2, d.count(14, 40));
                d.noiseAtMost(0.04);
              }),
          new Family(
              "tight-binding",
              "F ~ F0 + dF*(P + L + Kd - sqrt((P + L + Kd)^2 - 4*P*L))/(2*P)",
              d -> {
                double protein = d.set("P", d.log(1e-9, 100));
                double kd = d.set("Kd", protein * d.log(0.02, 0.7));
                d.set("dF", d.set("F0", d.unit()) * d.sign() * d.uniform(0.2, 0.9));
                d.course("L", 0, (protein + kd) * d.uniform(2.5, 6), d.count(14, 40));
                d.noiseAtMost(0.03);
              }));

  private PharmacologyFamilies() {}
}
