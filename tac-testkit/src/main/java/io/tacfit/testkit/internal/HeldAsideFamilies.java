package io.tacfit.testkit.internal;

import java.util.List;

/** Families that measure whether the search generalises. Tuning it on them would spoil that. */
final class HeldAsideFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "double-slit",
              "I ~ dark + I0*(sin(b*(x - x0))/(b*(x - x0)))^2*cos(g*(x - x0))^2",
              d -> {
                double lobe = d.log(1e-3, 30);
                double envelope = d.set("b", Math.PI / lobe);
                d.set("g", envelope * d.uniform(2, 7));
                double centre = d.set("x0", lobe * d.uniform(0, 6));
                d.set("dark", d.set("I0", d.unit()) * d.uniform(0, 0.1));
                d.sweep(
                    "x",
                    centre - lobe * d.uniform(1.2, 3),
                    centre + lobe * d.uniform(1.2, 3),
                    d.recorded(200));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "etalon",
              "T ~ T0/(1 + F*sin(pi*(nu - nu0)/fsr)^2)",
              d -> {
                double range = d.set("fsr", d.unit());
                double orders = d.uniform(2.2, 8);
                d.set("nu0", range * d.uniform(0, 1));
                d.set("F", d.log(2, 100));
                d.set("T0", d.uniform(0.3, 1));
                d.even("nu", 0, range * orders, d.recorded((int) (50 * orders)));
              }),
          new Family(
              "cole-davidson-loss",
              "loss ~ de*cos(atan(2*pi*f*tau))^g*sin(g*atan(2*pi*f*tau)) + s/f",
              d -> {
                double centre = 1 / (2 * Math.PI * d.set("tau", d.log(1e-10, 1)));
                double low = centre / d.log(100, 1000);
                d.set("g", d.uniform(0.3, 0.9));
                d.set("s", d.set("de", d.log(1, 80)) * low * d.uniform(0.1, 0.8));
                d.logSweep("f", low, centre * d.log(100, 1e4), d.count(30, 150));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "langevin",
              "M ~ Ms*(1/tanh((H - Hc)/a) - a/(H - Hc)) + chi*H",
              d -> {
                double field = d.set("a", d.log(1e-2, 1e5));
                double reach = field * d.uniform(6, 25);
                d.set("Hc", field * d.uniform(-1, 1));
                d.set("chi", d.set("Ms", d.unit()) / reach * d.uniform(-0.3, 0.3));
                d.sweep("H", -reach, reach, d.count(40, 400));
                d.noiseAtMost(0.04);
              }),
          new Family(
              "tracer-pulse",
              "C ~ M/sqrt(4*pi*D*t)*exp(-(x - v*t)^2/(4*D*t) - k*t)",
              d -> {
                double length = d.log(0.1, 1e4);
                double time = d.log(1, 1e5);
                d.set("v", length / time);
                d.set("D", length * length / time / d.log(8, 150));
                d.set("k", d.uniform(0.1, 1) / time);
                d.set("M", d.unit());
                double[] times = Draw.steps(0.1 * time, 3 * time, d.count(30, 120));
                d.crossed("t", times, "x", Draw.steps(0.6 * length, 1.6 * length, d.count(2, 4)));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "elasticity-of-substitution",
              "Q ~ A*exp(g*t)*(share*K^(-rho) + (1 - share)*L^(-rho))^(-nu/rho)",
              d -> {
                int rows = d.count(30, 300);
                double size = d.log(1, 1e4);
                d.scattered("K", 0.1 * size, 4 * size, rows);
                d.scattered("L", 0.1 * size, 4 * size, rows);
                d.scattered("t", 0, 40, rows);
                d.set("A", d.unit());
                d.set("g", d.uniform(0.005, 0.03));
                d.set("share", d.uniform(0.25, 0.75));
                d.set("rho", d.chance(0.7) ? d.log(0.3, 2) : -d.uniform(0.25, 0.7));
                d.set("nu", d.uniform(0.7, 1.2));
                d.noiseAtMost(0.04);
              }),
          new Family(
              "svensson",
              "rate ~ b0 + (b1 + b2)*(1 - exp(-m/l1))/(m/l1) - b2*exp(-m/l1) + b3*((1"
                  + " - exp(-m/l2))/(m/l2) - exp(-m/l2))",
              d -> {
                double year = d.oneOf(1, 12, 365);
                double level = d.set("b0", d.uniform(2, 7) * d.oneOf(1, 0.01));
                d.set("b1", level * d.uniform(-0.8, 0.3));
                d.set("b2", level * d.sign() * d.uniform(0.4, 1.2));
                d.set("b3", level * d.sign() * d.uniform(0.4, 1.2));
                d.set("l1", year * d.log(0.4, 2));
                d.set("l2", year * d.log(5, 12));
                d.logSweep("m", year / 12, year * 30, d.count(16, 80));
                d.noiseAtMost(0.02);
              }),
          new Family(
              "masked-detection",
              "p ~ guess + (1 - guess - lapse)*pnorm((c^n/(c^n + c50^n) - 0.5)/(0.15 + m*mask))",
              d -> {
                double middle = d.set("c50", d.log(0.005, 20));
                d.set("n", d.uniform(0.8, 2));
                d.set("m", d.uniform(0.1, 0.5));
                d.set("guess", d.oneOf(0.1, 0.25, 0.5));
                d.set("lapse", d.uniform(0, 0.06));
                double[] contrasts =
                    Draw.ratios(middle / d.log(10, 30), middle * d.log(10, 30), d.count(10, 20));
                d.crossed("c", contrasts, "mask", Draw.steps(0, 1, d.count(3, 5)));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "magic-formula",
              "Fy ~ D*sin(C*atan(B*(slip + Sh) - E*(B*(slip + Sh) - atan(B*(slip + Sh))))) + Sv",
              d -> {
                double angle = d.oneOf(1, 180 / Math.PI);
                d.set("B", d.uniform(7, 16) / angle);
                d.set("C", d.uniform(1.25, 1.8));
                d.set("E", d.uniform(-2, 0.5));
                d.set("Sh", angle * d.uniform(-0.01, 0.01));
                d.set("Sv", d.set("D", d.log(1, 1e4)) * d.uniform(-0.05, 0.05));
                d.sweep("slip", -0.45 * angle, 0.45 * angle, d.recorded(50));
                d.noiseAtMost(0.02);
              }),
          new Family(
              "conic-orbit",
              "r ~ p/(1 + e*cos(theta*(1 - drift) - omega))",
              d -> {
                d.set("p", d.log(0.1, 1e12));
                d.set("e", d.uniform(0.1, 0.85));
                d.set("omega", d.phase());
                d.set("drift", d.uniform(-0.03, 0.03));
                double turns = d.uniform(1.5, 6);
                d.uneven("theta", 0, 2 * Math.PI * turns, (int) (turns * d.count(15, 80)));
              }));

  private HeldAsideFamilies() {}
}
