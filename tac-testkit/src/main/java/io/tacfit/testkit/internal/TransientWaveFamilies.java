package io.tacfit.testkit.internal;

import java.util.List;

/** Chirps of many cycles, and damped waves on clocks that began long before them. */
final class TransientWaveFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "long-chirp",
              "s ~ c + A*cos(2*pi*f0*t + pi*k*t^2 + phi)",
              d -> {
                double span = d.log(1e-5, 10);
                double highest = d.log(60, 500);
                double lowest = highest * d.uniform(0.05, 0.7);
                boolean rising = d.chance(0.7);
                d.set("f0", (rising ? lowest : highest) / span);
                d.set("k", (rising ? 1 : -1) * (highest - lowest) / (span * span));
                d.set("phi", d.phase());
                d.set("c", d.set("A", d.unit()) * d.uniform(-0.5, 0.5));
                d.even("t", 0, span, (int) (highest * d.uniform(2.5, 6)));
                d.alwaysNoisy();
              }),
          // The strain of a compact binary at leading order, with the chirp mass in seconds.
          new Family(
              "inspiral-chirp",
              "h ~ A*(tc - t)^(-1/4)*cos(phic - 2*((tc - t)/(5*Mc))^(5/8))",
              d -> {
                double mass = d.set("Mc", 4.925e-6 * d.log(1.2, 30));
                double cycles = d.log(30, 200);
                double merger = d.set("tc", 5 * mass * StrictMath.pow(Math.PI * cycles, 1.6));
                double unseen = d.log(0.03, 0.2);
                double highest = 0.625 * cycles * StrictMath.pow(unseen, -0.375);
                d.set("A", d.log(1e-23, 1e-21) * StrictMath.pow(merger, 0.25));
                d.set("phic", d.phase());
                d.even("t", 0, merger * (1 - unseen), (int) (highest * d.uniform(3, 6)));
                d.alwaysNoisy();
              }),
          // A lake's standing wave, in metres against epoch seconds. Each gauge has its own datum.
          new Family(
              "seiche-gauges",
              "level ~ h0[gauge] + A[gauge]*exp(-(time - t0)/tau)*cos(2*pi*(time - t0)/P)",
              d -> {
                List<String> gauges =
                    List.of("north", "south", "harbour", "weir").subList(0, d.count(2, 4));
                double first = Math.rint(d.uniform(1.4e9, 1.8e9));
                double period = d.set("P", d.log(600, 5e4));
                double cycles = d.log(4, 25);
                double height = d.log(0.03, 1);
                d.set("t0", first + period * d.uniform(-0.5, 0.5));
                d.set("tau", period * cycles / d.uniform(1.5, 4));
                d.setEach("h0", gauges, () -> d.log(1, 2000));
                d.setEach("A", gauges, () -> height * d.sign() * d.log(0.3, 1));
                int rows = (int) (cycles * d.uniform(6, 20));
                double step = Math.rint(period * cycles / rows);
                d.traces(
                    "gauge", gauges, "time", Draw.steps(first, first + step * (rows - 1), rows));
                d.noiseRelativeTo(height);
                d.noiseAtMost(0.05);
                d.alwaysNoisy();
              }),
          // Pulsations of a stellar flare, with Gaussian damping, at a space telescope's cadence.
          new Family(
              "flare-pulsation",
              "flux ~ F0 + A*exp(-(bjd - t0)^2/(2*tau^2))*cos(2*pi*(bjd - t0)/P + phi)",
              d -> {
                double period = d.set("P", d.log(8, 90) / 1440);
                double damping = d.set("tau", period * d.log(1, 6));
                double epoch = d.set("t0", d.uniform(2_455_000, 2_460_500));
                d.set("phi", d.phase());
                d.set("A", d.set("F0", d.chance(0.5) ? 1 : d.log(1e3, 1e6)) * d.log(1e-3, 0.05));
                double first = epoch - damping * d.uniform(0.3, 1.5);
                double last = epoch + damping * d.uniform(2.5, 6);
                d.even("bjd", first, last, (int) ((last - first) * 1440));
                d.noiseAtMost(0.06);
                d.alwaysNoisy();
              }));

  private TransientWaveFamilies() {}
}
