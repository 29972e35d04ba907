package io.tacfit.testkit.internal;

import java.util.List;

/** Periodic signals. */
final class OscillationFamilies {
  static final List<Family> ALL =
      List.of(
          // Observing dates are irregular, so the period may be shorter than their mean spacing.
          new Family(
              "radial-velocity",
              "rv ~ v0 + K*sin(2*pi*(jd - T0)/P)",
              d -> {
                int rows = d.count(25, 300);
                double first = d.uniform(2_450_000, 2_460_000);
                double span = d.log(30, 3000);
                double period = d.set("P", span / d.log(1.5, rows));
                d.set("T0", first + period * d.uniform(0, 1));
                d.set("K", d.log(2, 500));
                d.set("v0", d.uniform(-3e4, 3e4));
                d.scattered("jd", first, first + span, rows);
              }),
          new Family(
              "ring-down",
              "V ~ A*exp(-zeta*w0*t)*cos(w0*sqrt(1 - zeta^2)*t + phi) + V0",
              d -> {
                double omega = d.set("w0", d.log(0.1, 1e9));
                double damping = d.set("zeta", d.log(0.008, 0.35));
                double radians = d.uniform(2, 6) / damping;
                d.set("V0", d.set("A", d.unit()) * d.uniform(-1, 1));
                d.set("phi", d.phase());
                d.sweep("t", 0, radians / omega, d.recorded(30 + (int) radians));
              }),
          new Family(
              "three-tones",
              "y ~ c + a1*sin(2*pi*f1*t + p1) + a2*sin(2*pi*f2*t + p2) + a3*sin(2*pi*f3*t + p3)",
              d -> {
                int rows = d.recorded(80);
                double span = d.unit();
                double size = d.unit();
                double[] cycles = d.apart(3, 1.5, rows * d.log(0.1, 0.45), 1.5);
                for (int i = 1; i <= 3; i++) {
                  d.set("a" + i, size * d.log(0.15, 1));
                  d.set("f" + i, cycles[i - 1] / span);
                  d.set("p" + i, d.phase());
                }
                d.set("c", size * d.uniform(-3, 3));
                d.sweep("t", 0, span, rows);
                d.noiseAtMost(0.05);
              }),
          // The fundamental need not be the strongest component.
          new Family(
              "harmonics",
              "y ~ a0 + a1*cos(w*t) + b1*sin(w*t) + a2*cos(2*w*t) + b2*sin(2*w*t)"
                  + " + a3*cos(3*w*t) + b3*sin(3*w*t)",
              d -> {
                int rows = d.recorded(40);
                double span = d.unit();
                double size = d.unit();
                d.set("w", 2 * Math.PI * d.log(2, rows / 8.0) / span);
                d.set("a0", size * d.uniform(-5, 5));
                for (int i = 1; i <= 3; i++) {
                  d.set("a" + i, size * d.sign() * d.log(0.1, 1));
                  d.set("b" + i, size * d.sign() * d.log(0.1, 1));
                }
                d.sweep("t", 0, span, rows);
              }),
          new Family(
              "beats",
              "x ~ A*cos(wb*t + pb)*sin(wc*t + pc)",
              d -> {
                double span = d.unit();
                double slow = d.uniform(0.7, 4);
                double fast = slow * d.log(5, 25);
                d.set("wb", 2 * Math.PI * slow / span);
                d.set("wc", 2 * Math.PI * fast / span);
                d.set("pb", d.phase());
                d.set("pc", d.phase());
                d.set("A", d.unit());
                d.sweep("t", 0, span, d.recorded((int) (20 + 5 * fast)));
              }),
          new Family(
              "chirp",
              "s ~ A*sin(2*pi*(f0*t + 0.5*rate*t^2) + phi)",
              d -> {
                double span = d.log(1e-6, 100);
                double first = d.log(2, 25);
                double last = first * (d.chance(0.7) ? d.uniform(1.3, 3) : d.uniform(0.3, 0.8));
                d.set("f0", first / span);
                d.set("rate", (last - first) / (span * span));
                d.set("phi", d.phase());
                d.set("A", d.unit());
                d.even("t", 0, span, d.recorded((int) (30 + 5 * Math.max(first, last))));
              }),
          new Family(
              "cycle-on-trend",
              "level ~ a + b*(year - 2000) + A*cos(2*pi*(year - peak)/period)",
              d -> {
                double period =
                    d.set("period", d.oneOf(1, 1, 3.7, 11, 18.6) * d.uniform(0.95, 1.05));
                double cycles = d.log(2.5, period < 2 ? 50 : 10);
                double last = d.uniform(2000, 2025);
                double size = d.set("A", d.unit());
                d.set("peak", last - period * d.uniform(0, 1));
                d.set("a", size * d.log(1, 200));
                d.set("b", size * d.uniform(-6, 6) / (period * cycles));
                d.sweep("year", last - period * cycles, last, (int) (cycles * d.oneOf(8, 12, 24)));
                d.noiseAtMost(0.06);
              }),
          new Family(
              "rectified-sine",
              "V ~ Vp*abs(sin(2*pi*f*t + phi)) - drop",
              d -> {
                double frequency = d.set("f", d.oneOf(50, 60, 400, 2e4) * d.uniform(0.9, 1.1));
                double cycles = d.log(1, 12);
                d.set("drop", d.set("Vp", d.log(3, 400)) * d.uniform(0, 0.2));
                d.set("phi", d.phase());
                d.even("t", 0, cycles / frequency, d.recorded((int) (20 + 16 * cycles)));
              }));

  private OscillationFamilies() {}
}
