package io.tacfit.testkit.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spectra in which a few parameters place all the peaks. */
final class TiedPeakFamilies {
  static final List<Family> ALL =
      List.of(
          // Iron-57: velocities in millimetres per second and the hyperfine field in teslas.
          new Family(
              "moessbauer-sextet",
              "counts ~ N0"
                  + sextetPair("D16", "+ eps", "0.161")
                  + sextetPair("D25", "- eps", "0.0932")
                  + sextetPair("D34", "- eps", "0.0255"),
              d -> {
                double depth = d.set("D16", d.set("N0", d.log(1e5, 1e7)) * d.log(0.02, 0.15));
                d.set("D25", depth * d.uniform(0.5, 1));
                d.set("D34", depth * d.uniform(0.33, 0.45));
                d.set("Bhf", d.uniform(20, 53));
                d.set("IS", d.uniform(-0.1, 0.7));
                d.set("eps", d.uniform(-0.15, 0.2));
                d.set("G", d.uniform(0.25, 0.55));
                double reach = d.uniform(10.5, 12.5);
                d.even("v", -reach, reach, (int) d.oneOf(256, 512, 1024));
                d.noiseAtMost(0.06);
              }),
          // A wurtzite or close-packed cell in angstroms, in copper radiation.
          new Family(
              "hexagonal-powder",
              "counts ~ bg"
                  + reflection(1, 0, 0)
                  + reflection(0, 0, 2)
                  + reflection(1, 0, 1)
                  + reflection(1, 0, 2)
                  + reflection(1, 1, 0)
                  + reflection(1, 0, 3),
              d -> {
                d.set("c", d.set("a", d.uniform(2.9, 3.3)) * d.uniform(1.58, 1.65));
                double width = d.set("fwhm", d.log(0.15, 0.7));
                double strongest = d.set("I101", d.log(500, 1e5));
                d.set("I100", strongest * d.uniform(0.25, 0.7));
                d.set("I002", strongest * d.uniform(0.25, 0.9));
                d.set("I102", strongest * d.uniform(0.12, 0.3));
                d.set("I110", strongest * d.uniform(0.15, 0.4));
                d.set("I103", strongest * d.uniform(0.15, 0.35));
                d.set("bg", strongest * d.log(0.02, 0.4));
                d.even("tth", 25, 78, (int) (53 / width * d.uniform(3, 6)));
                d.noiseAtMost(0.03);
              }),
          // A doublet of triplets at 400 MHz: the shift is in ppm, the couplings and width in
          // hertz.
          new Family(
              "nmr-multiplet",
              "signal ~ base + h*(" + triplet("- Jd/2") + " + " + triplet("+ Jd/2") + ")",
              d -> {
                double shift = d.set("delta", d.uniform(4, 7.2));
                double width = d.set("lw", d.uniform(0.6, 1.6));
                d.set("Jd", d.uniform(9, 17));
                d.set("Jt", d.uniform(2, 7.5));
                d.set("base", d.set("h", d.log(1, 1e8)) * d.uniform(-0.1, 0.1));
                double upfield = shift - d.uniform(0.06, 0.2);
                double downfield = shift + d.uniform(0.06, 0.2);
                d.even(
                    "ppm",
                    downfield,
                    upfield,
                    (int) (400 * (downfield - upfield) / width * d.uniform(3, 6)));
                d.noiseAtMost(0.04);
                d.alwaysNoisy();
              }));

  private TiedPeakFamilies() {}

  private static String sextetPair(String depth, String quadrupole, String splitting) {
    return Stream.of(" - ", " + ")
        .map(side -> "IS " + quadrupole + side + splitting + "*Bhf")
        .map(centre -> " - " + depth + "/(1 + (2*(v - (" + centre + "))/G)^2)")
        .collect(Collectors.joining());
  }

  private static String reflection(int h, int k, int l) {
    String basal = 4 * (h * h + h * k + k * k) + "/(3*a^2)";
    String axial = l * l + "/c^2";
    String inverseSquare = l == 0 ? basal : h == 0 && k == 0 ? axial : basal + " + " + axial;
    String bragg = "360/pi*asin(1.5406/2*sqrt(" + inverseSquare + "))";
    return " + I" + h + k + l + "*exp(-4*log(2)*((tth - " + bragg + ")/fwhm)^2)";
  }

  private static String triplet(String offset) {
    return String.join(
        " + ", line(1, offset + " - Jt"), line(2, offset), line(1, offset + " + Jt"));
  }

  private static String line(int weight, String offset) {
    return weight + "/(1 + (2*(400*(ppm - delta) " + offset + ")/lw)^2)";
  }
}
