package io.tacfit.testkit.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Peaks: spectra, chromatograms and resonances. */
final class SpectroscopyFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "narrow-line",
              "counts ~ b0 + b1*E + area/(s*sqrt(2*pi))*exp(-(E - E0)^2/(2*s^2))",
              d -> {
                int rows = d.recorded(200);
                double span = d.log(10, 3000);
                double low = span * d.uniform(0, 3);
                double width = d.set("s", span * d.log(1.2, 4) / Math.min(rows, 2000));
                double height = d.log(50, 1e6);
                d.set("area", 2.5 * height * width);
                d.set("E0", low + span * d.uniform(0.05, 0.95));
                d.set(
                    "b1", -d.set("b0", height * d.log(0.1, 3)) / (low + span) * d.uniform(0, 0.8));
                d.even("E", low, low + span, rows);
                d.noiseAtMost(0.07);
              }),
          new Family(
              "overlapping-bands",
              "A ~ h1*exp(-4*log(2)*((nm - c1)/w1)^2) + h2*exp(-4*log(2)*((nm - c2)/w2)^2)",
              d -> {
                double width = d.set("w1", d.log(5, 60));
                double first = d.set("c1", d.uniform(350, 700));
                double second = d.set("c2", first + width * d.uniform(0.6, 1.3));
                d.set("w2", width * d.log(0.6, 1.6));
                d.set("h2", d.set("h1", d.log(0.01, 2)) * d.log(0.25, 4));
                d.sweep(
                    "nm", first - width * d.uniform(1.5, 4), second + width * 3, d.recorded(50));
                d.noiseAtMost(0.03);
              }),
          new Family(
              "four-gaussians",
              "y ~ b0 + b1*x" + sum(4, "h#*exp(-((x - c#)/w#)^2)"),
              d -> {
                double span = d.unit();
                double height = peaks(d, 4, span);
                d.set("b0", height * d.uniform(0, 1));
                d.set("b1", height / span * d.uniform(-0.5, 0.5));
              }),
          new Family(
              "six-gaussians",
              "y ~ b0" + sum(6, "h#*exp(-0.5*((x - c#)/w#)^2)"),
              d -> {
                d.set("b0", peaks(d, 6, d.unit()) * d.uniform(0, 1));
              }),
          new Family(
              "three-lorentzians",
              "y ~ b0" + sum(3, "h#*w#^2/((x - c#)^2 + w#^2)"),
              d -> {
                d.set("b0", peaks(d, 3, d.unit()) * d.uniform(0, 2));
              }),
          new Family(
              "pseudo-voigt",
              "I ~ bg + I0*(eta/(1 + ((angle - c)/w)^2) + (1 - eta)*exp(-log(2)*((angle - c)"
                  + "/w)^2))",
              d -> {
                double width = d.set("w", d.log(0.02, 0.4));
                double centre = d.set("c", d.uniform(20, 120));
                d.set("eta", d.uniform(0.1, 0.9));
                d.set("bg", d.set("I0", d.log(100, 1e6)) * d.log(0.01, 1));
                d.even(
                    "angle",
                    centre - width * d.log(4, 25),
                    centre + width * d.log(4, 25),
                    d.recorded(80));
              }),
          // A cross-section in square metres against an energy in electronvolts.
          new Family(
              "fano",
              "sigma ~ sa*(q + 2*(E - Er)/G)^2/(1 + (2*(E - Er)/G)^2) + sb",
              d -> {
                double centre = d.set("Er", d.log(10, 1e6));
                double width = d.set("G", centre * d.log(1e-4, 2e-2));
                d.set("q", d.sign() * d.log(0.4, 4));
                d.set("sb", d.set("sa", d.log(1e-29, 1e-22)) * d.log(0.1, 3));
                d.sweep(
                    "E",
                    centre - width * d.log(3, 15),
                    centre + width * d.log(3, 15),
                    d.recorded(60));
              }),
          new Family(
              "tailing-peak",
              "signal ~ base + area/(2*tau)*exp(s^2/(2*tau^2) - (t - tr)/tau)*erfc((s/tau"
                  + " - (t - tr)/s)/sqrt(2))",
              d -> {
                double retention = d.set("tr", d.log(1, 2000));
                double width = d.set("s", retention * d.log(0.003, 0.03));
                double tail = d.set("tau", width * d.log(0.7, 5));
                d.set("base", d.set("area", d.unit()) / tail * d.uniform(0, 0.1));
                double first = retention - width * d.uniform(4, 15);
                d.even("t", first, retention + (width + tail) * d.uniform(4, 8), d.recorded(60));
                d.noiseAtMost(0.05);
              }));

  private SpectroscopyFamilies() {}

  /** Repeats a term, with its number in place of each {@code #}. */
  private static String sum(int count, String term) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> " + " + term.replace("#", Integer.toString(i)))
        .collect(Collectors.joining());
  }

  /**
   * Draws peaks that range from well apart to shoulders, and returns the scale of their heights.
   */
  private static double peaks(Draw d, int count, double span) {
    double low = span * d.oneOf(0, -0.5, 0.3, 2, 20);
    double width = span * d.log(0.04, 0.2) / count;
    double height = d.unit();
    double[] centres = d.apart(count, low + 0.1 * span, low + 0.9 * span, 2.5 * width);
    for (int i = 1; i <= count; i++) {
      d.set("h" + i, height * d.log(0.15, 1));
      d.set("c" + i, centres[i - 1]);
      d.set("w" + i, width * d.log(0.6, 1.4));
    }
    d.sweep("x", low, low + span, d.recorded((int) (3 * span / width)));
    d.noiseAtMost(0.04);
    return height;
  }
}
