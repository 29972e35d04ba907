package io.tacfit.testkit.internal;

import java.util.List;

/** Materials, astronomy and electronics. */
final class PhysicsFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "carreau-yasuda",
              "log(eta) ~ log(etaInf + (eta0 - etaInf)*(1 + (lambda*rate)^a)^((n - 1)/a))",
              d -> {
                double time = d.set("lambda", d.log(1e-3, 100));
                double index = d.set("n", d.uniform(0.2, 0.6));
                double thinning = d.log(20, 500);
                d.set("etaInf", d.set("eta0", d.log(0.05, 1e5)) / thinning);
                d.set("a", d.uniform(0.7, 2.5));
                double last = 10 * StrictMath.pow(thinning, 1 / (1 - index)) / time;
                d.logSweep("rate", 0.01 / time, last, d.count(25, 80));
                d.noiseAtMost(0.03);
              }),
          new Family(
              "vogel-fulcher",
              "logEta ~ A + B/(T - T0)",
              d -> {
                double pole = d.set("T0", d.uniform(100, 700));
                double strength = d.set("B", pole * d.uniform(2, 12));
                d.set("A", d.uniform(-5, -2));
                d.course(
                    "T", pole + strength / 15, pole + strength / d.uniform(3, 6), d.count(8, 40));
                d.noiseAtMost(0.04);
              }),
          // Not defined for a critical temperature inside the data.
          new Family(
              "critical-exponent",
              "M ~ M0*(1 - T/Tc)^beta",
              d -> {
                double critical = d.set("Tc", d.log(2, 1100));
                d.set("beta", d.uniform(0.12, 0.5));
                d.set("M0", d.unit());
                double last = critical * (1 - d.log(1e-3, 0.02));
                d.sweep("T", critical * d.uniform(0.5, 0.85), last, d.count(12, 150));
                d.noiseAtMost(0.04);
              }),
          // In joules and cubic metres, or electronvolts and cubic angstroms.
          new Family(
              "murnaghan",
              "E ~ E0 + B0*V/Bp*((V0/V)^Bp/(Bp - 1) + 1) - B0*V0/(Bp - 1)",
              d -> {
                boolean si = d.chance(0.4);
                double volume = d.set("V0", d.log(10, 200) * (si ? 1e-30 : 1));
                d.set("B0", d.log(0.1, 2.5) * (si ? 1.602e11 : 1));
                d.set("Bp", d.uniform(3.3, 5.5));
                d.set("E0", -d.log(3, 300) * (si ? 1.602e-19 : 1));
                d.even(
                    "V",
                    volume * d.uniform(0.75, 0.9),
                    volume * d.uniform(1.1, 1.25),
                    d.count(9, 25));
                d.noiseAtMost(0.01);
              }),
          new Family(
              "sellmeier",
              "n ~ sqrt(1 + B1*um^2/(um^2 - C1) + B2*um^2/(um^2 - C2))",
              d -> {
                d.set("B1", d.uniform(0.9, 2.2));
                d.set("C1", d.uniform(0.006, 0.04));
                d.set("B2", d.uniform(0.7, 2));
                d.set("C2", d.uniform(70, 200));
                d.logSweep("um", d.uniform(0.28, 0.4), d.uniform(3.5, 5.5), d.count(15, 60));
                d.noiseAtMost(0.002);
              }),
          // Spectral radiance in SI units, against a wavelength in metres.
          new Family(
              "planck",
              "B ~ eps*1.191e-16/lambda^5/(exp(0.014388/(lambda*T)) - 1)",
              d -> {
                double peak = 2.898e-3 / d.set("T", d.log(3, 8000));
                d.set("eps", d.uniform(0.1, 1));
                d.sweep(
                    "lambda", peak * d.uniform(0.3, 0.8), peak * d.uniform(1.5, 6), d.recorded(12));
              }),
          new Family(
              "microlensing",
              "flux ~ Fb + Fs*(u0^2 + ((jd - t0)/tE)^2 + 2)/sqrt((u0^2 + ((jd - t0)/tE)^2)"
                  + "*(u0^2 + ((jd - t0)/tE)^2 + 4))",
              d -> {
                double centre = d.set("t0", d.uniform(2_450_000, 2_460_000));
                double time = d.set("tE", d.log(5, 100));
                d.set("u0", d.log(0.08, 0.7));
                d.set("Fb", d.set("Fs", d.unit()) * d.uniform(0, 2));
                d.uneven(
                    "jd",
                    centre - time * d.uniform(2, 6),
                    centre + time * d.uniform(2, 6),
                    d.recorded(150));
                d.noiseAtMost(0.03);
              }),
          new Family(
              "star-image",
              "adu ~ sky + peak*(1 + ((x - x0)^2 + (y - y0)^2)/alpha^2)^(-beta)",
              d -> {
                int side = d.count(11, 32);
                double left = Math.rint(d.uniform(0, 4000));
                double bottom = Math.rint(d.uniform(0, 4000));
                d.set("x0", left + side * d.uniform(0.25, 0.75));
                d.set("y0", bottom + side * d.uniform(0.25, 0.75));
                d.set("alpha", d.uniform(1.8, side / 3.5));
                d.set("beta", d.uniform(1.8, 4));
                d.set("sky", d.set("peak", d.log(200, 6e4)) * d.log(0.01, 2));
                double[] columns = Draw.steps(left, left + side - 1, side);
                d.crossed("x", columns, "y", Draw.steps(bottom, bottom + side - 1, side));
                d.noiseAtMost(0.04);
              }),
          new Family(
              "diode",
              "V ~ n*0.02585*log(I/Is + 1) + I*Rs",
              d -> {
                double resistance = d.set("Rs", d.log(0.05, 100));
                d.set("Is", d.log(1e-15, 1e-8));
                d.set("n", d.uniform(1, 2));
                d.logSweep(
                    "I", d.log(1e-9, 1e-6), d.uniform(0.1, 1) / resistance, d.count(12, 200));
                d.noiseAtMost(0.02);
              }),
          new Family(
              "series-resonance",
              "I ~ 5/sqrt(R^2 + (2*pi*f*L - 1/(2*pi*f*C))^2)",
              d -> {
                double inductance = d.set("L", d.log(1e-6, 1));
                double capacitance = d.set("C", d.log(1e-11, 1e-5));
                double quality = d.log(1.5, 80);
                d.set("R", Math.sqrt(inductance / capacitance) / quality);
                double centre = 1 / (2 * Math.PI * Math.sqrt(inductance * capacitance));
                double low = centre / (1 + d.uniform(2, 8) / quality);
                d.logSweep("f", low, centre * (1 + d.uniform(2, 8) / quality), d.recorded(30));
              }),
          // An empirical calibration curve: a ratio of quadratics with no real pole.
          new Family(
              "rational-calibration",
              "y ~ (a0 + a1*x + a2*x^2)/(1 + b1*x + b2*x^2)",
              d -> {
                double scale = d.unit();
                double size = d.unit();
                d.set("a0", size * d.uniform(-0.3, 0.3));
                d.set("a1", size / scale * d.uniform(1.5, 4));
                d.set("a2", size / (scale * scale) * d.uniform(-0.5, 1));
                d.set("b1", d.uniform(-1.5, 1) / scale);
                d.set("b2", 1 / (scale * scale));
                d.course("x", 0, scale * d.uniform(3, 8), d.count(20, 200));
                d.noiseAtMost(0.04);
              }));

  private PhysicsFamilies() {}
}
