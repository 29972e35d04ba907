package io.tacfit.testkit.internal;

import java.util.List;

/** Steady waves at uneven times, mostly with periods shorter than the gaps. */
final class SparseWaveFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "variable-star",
              "mag ~ m0 + A*sin(2*pi*(hjd - T0)/P)",
              d -> {
                Survey survey =
                    new Survey(d.uniform(2_450_000, 2_459_000), d.count(2, 6), d.count(40, 400));
                double period = d.set("P", Survey.period(d, 0.08, 3, 1));
                double amplitude = d.set("A", d.log(0.01, 0.4));
                d.set("T0", survey.firstNight() + period * d.uniform(0, 1));
                d.set("m0", d.uniform(8, 19));
                d.column("hjd", survey.dates(d));
                survey.detects(d, amplitude, period);
              }),
          // The time is the Julian date less 2,450,000. The harmonics make a sawtooth.
          new Family(
              "rr-lyrae",
              "mag ~ A0 + A1*sin(2*pi*f*t + phi1) + A2*sin(4*pi*f*t + phi2)"
                  + " + A3*sin(6*pi*f*t + phi3) + A4*sin(8*pi*f*t + phi4)",
              d -> {
                Survey survey = new Survey(d.uniform(500, 9000), d.count(2, 8), d.count(50, 500));
                double period = Survey.period(d, 0.42, 0.85, 4);
                double amplitude = d.set("A1", d.uniform(0.12, 0.45));
                double phase = d.set("phi1", d.phase());
                d.set("f", 1 / period);
                d.set("A0", d.uniform(10, 20));
                d.set("A2", amplitude * d.uniform(0.4, 0.55));
                d.set("A3", amplitude * d.uniform(0.25, 0.37));
                d.set("A4", amplitude * d.uniform(0.13, 0.25));
                d.set("phi2", 2 * phase + d.uniform(2.2, 2.7));
                d.set("phi3", 3 * phase + d.uniform(4.7, 5.6));
                d.set("phi4", 4 * phase + d.uniform(1.1, 2.3));
                d.column("t", survey.dates(d));
                // Half the amplitude, so that the last harmonic shows too.
                survey.detects(d, amplitude / 2, period);
              }),
          new Family(
              "two-planets",
              "rv ~ v0 - K1*sin(2*pi*(bjd - Tc1)/P1) - K2*sin(2*pi*(bjd - Tc2)/P2)",
              d -> {
                Survey survey =
                    new Survey(d.uniform(2_452_000, 2_459_000), d.count(3, 8), d.count(50, 250));
                double inner = d.set("P1", d.log(1.5, 15));
                double outer = d.set("P2", inner * d.log(1.6, 15));
                double first = d.set("K1", d.log(3, 150));
                double second = d.set("K2", first * d.log(0.3, 3));
                d.set("Tc1", survey.firstNight() + inner * d.uniform(0, 1));
                d.set("Tc2", survey.firstNight() + outer * d.uniform(0, 1));
                d.set("v0", d.uniform(-1, 1) * d.oneOf(10, 5e4));
                d.column("bjd", survey.dates(d));
                survey.detects(d, Math.min(first, second), inner);
              }),
          new Family(
              "sparse-fast-wave",
              "y ~ c + A*sin(2*pi*f*t + phi)",
              d -> {
                int rows = d.count(20, 100);
                double span = d.unit();
                double cycles = rows * d.log(1, 30);
                double amplitude = d.set("A", d.unit());
                d.set("f", cycles / span);
                d.set("phi", d.phase());
                d.set("c", amplitude * d.uniform(-5, 5));
                d.scattered("t", 0, span, rows);
                d.noiseRelativeTo(amplitude);
                d.noiseAtMost(Detection.noiseLimit(rows, 4, cycles));
                d.alwaysNoisy();
              }),
          // A cosinor of a daily or yearly rhythm. So few rows also fit some much faster waves.
          new Family(
              "sparse-slow-wave",
              "y ~ mesor + A*cos(2*pi*t/tau + phi)",
              d -> {
                int rows = d.count(9, 18);
                double period = d.set("tau", d.oneOf(24, 365) * d.uniform(0.9, 1.1));
                double cycles = d.log(0.9, 3);
                double amplitude = d.set("A", d.unit());
                d.set("phi", d.phase());
                d.set("mesor", amplitude * d.log(1.2, 50));
                d.scattered("t", 0, period * cycles, rows);
                d.noiseRelativeTo(amplitude);
                d.noiseAtMost(Detection.noiseLimit(rows, 4, cycles));
              }));

  private SparseWaveFamilies() {}
}
