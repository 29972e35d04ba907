package io.tacfit.testkit.internal;

import java.util.List;

/** Lines that bend or jump at unknown places. */
final class ThresholdFamilies {
  static final List<Family> ALL =
      List.of(
          // Ventilation in litres a minute against watts, with the two thresholds of a ramp test.
          new Family(
              "two-breakpoints",
              "VE ~ a + b*power + d1*pmax(power - VT1, 0) + d2*pmax(power - VT2, 0)",
              d -> {
                double peak = d.uniform(180, 450);
                double slope = d.set("b", d.uniform(0.18, 0.28));
                d.set("a", d.uniform(8, 18));
                d.set("VT1", peak * d.uniform(0.4, 0.58));
                d.set("VT2", peak * d.uniform(0.75, 0.87));
                d.set("d1", slope * d.uniform(0.6, 1.2));
                d.set("d2", slope * d.uniform(1.5, 3));
                d.sweep("power", 20, peak, d.count(30, 400));
                d.noiseAtMost(0.02);
              }),
          // Growth against debt, both in percent. The sum of squares is a staircase in the
          // threshold.
          new Family(
              "threshold-regression",
              "growth ~ ifelse(debt <= cut, a1 + b1*debt, a2 + b2*debt)",
              d -> {
                double most = d.uniform(100, 200);
                double cut = d.set("cut", most * d.uniform(0.25, 0.8));
                double jump = d.sign() * d.uniform(1, 3);
                double before = d.set("b1", d.uniform(-2, 2) / most);
                double after = d.set("b2", d.uniform(-4, 1) / most);
                d.set("a2", d.set("a1", d.uniform(2, 5)) + (before - after) * cut + jump);
                d.scattered("debt", 5, most, d.count(60, 600));
                d.noiseRelativeTo(Math.abs(jump));
                d.noiseAtMost(0.25);
              }));

  private ThresholdFamilies() {}
}
