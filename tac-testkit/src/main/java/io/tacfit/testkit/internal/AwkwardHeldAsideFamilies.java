package io.tacfit.testkit.internal;

import java.util.List;

/** Awkward families that, like {@link HeldAsideFamilies}, the search must not be tuned on. */
final class AwkwardHeldAsideFamilies {
  static final List<Family> ALL =
      List.of(
          // The swept sine of room acoustics.
          new Family(
              "exponential-sweep",
              "p ~ A*sin(2*pi*f1*L*(exp(t/L) - 1) + phi)",
              d -> {
                double lowest = d.set("f1", d.log(20, 500));
                double ratio = d.log(3, 30);
                double time = d.set("L", d.log(40, 300) / (lowest * (ratio - 1)));
                double span = time * StrictMath.log(ratio);
                d.set("A", d.unit());
                d.set("phi", d.phase());
                d.even("t", 0, span, (int) (span * lowest * ratio * d.uniform(2.5, 5)));
                d.alwaysNoisy();
              }),
          new Family(
              "multiband-cepheid",
              "mag ~ m0[band] + A[band]*(cos(2*pi*(mjd - T0)/P)"
                  + " + R21*cos(4*pi*(mjd - T0)/P + phi21) + R31*cos(6*pi*(mjd - T0)/P + phi31))",
              d -> {
                List<String> bands = List.of("g", "r", "i", "z").subList(0, d.count(2, 4));
                Survey survey =
                    new Survey(d.uniform(53_000, 59_000), d.count(2, 6), d.count(25, 100));
                double period = d.set("P", Survey.period(d, 1.5, 8, 3));
                double amplitude = d.uniform(0.15, 0.45);
                double mean = d.uniform(11, 18);
                d.set("T0", survey.firstNight() + period * d.uniform(0, 1));
                d.set("R21", d.uniform(0.3, 0.5));
                d.set("R31", d.uniform(0.12, 0.25));
                d.set("phi21", d.uniform(4, 5));
                d.set("phi31", d.uniform(1.8, 3.6));
                d.setEach("m0", bands, () -> mean + d.uniform(-2, 2));
                d.setEach("A", bands, () -> amplitude * d.uniform(0.5, 1));
                d.traces("band", bands, "mjd", survey.dates(d));
                survey.detects(d, amplitude / 2, period);
              }),
          // The exponent is set by the three cardinal temperatures.
          new Family(
              "wang-engel",
              "rate ~ rmax*(2*U^ALPHA - U^(2*ALPHA))"
                  .replace("U", "(pmax(T - Tmin, 0)/(Topt - Tmin))")
                  .replace("ALPHA", "(log(2)/log((Tmax - Tmin)/(Topt - Tmin)))"),
              d -> {
                double low = d.set("Tmin", d.uniform(1, 10));
                double high = d.set("Tmax", d.uniform(34, 44));
                d.set("Topt", low + (high - low) * d.uniform(0.55, 0.68));
                d.set("rmax", d.log(0.02, 2));
                d.even("T", low + d.uniform(0.5, 3), high - d.uniform(0.3, 2), d.fewRows());
                d.noiseAtMost(0.02);
              }),
          // A Franck-Condon progression in emission, in electronvolts or wavenumbers.
          new Family(
              "vibronic-progression",
              "PL ~ bg + I0*exp(-S)*(exp(-(E - E00)^2/(2*s^2))" + replicas(5) + ")",
              d -> {
                double electronvolt = d.oneOf(1, 8065.5);
                double origin = d.set("E00", electronvolt * d.uniform(1.9, 3.3));
                double quantum = d.set("Ev", electronvolt * d.uniform(0.12, 0.19));
                d.set("s", quantum * d.uniform(0.12, 0.33));
                d.set("S", d.uniform(0.5, 2));
                d.set("bg", d.set("I0", d.unit()) * d.uniform(0.002, 0.05));
                d.sweep(
                    "E",
                    origin - quantum * d.uniform(5, 7),
                    origin + quantum * d.uniform(1.5, 4),
                    d.count(150, 1000));
                d.noiseAtMost(0.03);
              }),
          // A tide gauge's residual against epoch seconds, still until the wave arrives.
          new Family(
              "tsunami-arrival",
              "level ~ h0 + (time > t0)*A*exp(-pmax(time - t0, 0)/tau)*sin(2*pi*(time - t0)/P)",
              d -> {
                double first = Math.rint(d.uniform(1.1e9, 1.8e9));
                double period = d.set("P", d.log(600, 3600));
                double decay = d.set("tau", period * d.log(1.5, 8));
                double arrival = d.set("t0", first + decay * d.uniform(0.3, 2));
                d.set("A", d.sign() * d.log(0.05, 2));
                d.set("h0", d.uniform(0.5, 8));
                int minutes = (int) ((arrival - first + decay * d.uniform(2, 4)) / 60);
                d.even("time", first, first + 60.0 * minutes, minutes + 1);
                d.noiseAtMost(0.05);
                d.alwaysNoisy();
              }),
          // Two-state unfolding, in kilojoules per mole, of a protein too stable for the
          // instrument.
          new Family(
              "unfinished-melt",
              "cd ~ (yn + mn*T + yd*exp(dH/0.008314*(1/Tm - 1/T)))"
                  + "/(1 + exp(dH/0.008314*(1/Tm - 1/T)))",
              d -> {
                double melting = d.set("Tm", d.uniform(345, 365));
                double width = 0.008314 * melting * melting / d.set("dH", d.uniform(200, 500));
                double folded = -d.log(10, 3e4);
                double slope = d.set("mn", -folded * d.uniform(5e-4, 3e-3));
                d.set("yn", folded - slope * 293);
                d.set("yd", folded * d.uniform(0.1, 0.35));
                d.even("T", 293, melting + width * d.uniform(0.5, 1.5), d.count(60, 300));
                d.noiseAtMost(0.015);
              }));

  private AwkwardHeldAsideFamilies() {}

  /** The vibrational replicas below the origin, with Poisson weights. */
  private static String replicas(int count) {
    StringBuilder terms = new StringBuilder();
    int factorial = 1;
    for (int n = 1; n <= count; n++) {
      factorial *= n;
      terms.append(" + S^" + n + "/" + factorial + "*exp(-(E - E00 + " + n + "*Ev)^2/(2*s^2))");
    }
    return terms.toString();
  }
}
