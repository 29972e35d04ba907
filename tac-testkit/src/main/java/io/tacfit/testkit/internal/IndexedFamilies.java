package io.tacfit.testkit.internal;

import java.util.List;
import java.util.stream.IntStream;

/** Groups that share a period or rates, with offsets that dwarf the signal. */
final class IndexedFamilies {
  static final List<Family> ALL =
      List.of(
          // Spectrographs succeed one another. Some give absolute velocities and some relative
          // ones.
          new Family(
              "planet-instruments",
              "rv ~ v0[inst] - K*sin(2*pi*(bjd - Tc)/P)",
              d -> {
                List<String> instruments =
                    List.of("ELODIE", "HIRES", "HARPS", "ESPRESSO").subList(0, d.count(2, 4));
                Survey survey =
                    new Survey(d.uniform(2_450_000, 2_457_000), d.count(3, 10), d.count(36, 200));
                double period = d.set("P", d.log(1.2, 60));
                double amplitude = d.set("K", d.log(3, 300));
                double systemic = d.sign() * d.log(3e3, 8e4);
                d.set("Tc", survey.firstNight() + period * d.uniform(0, 1));
                d.setEach("v0", instruments, () -> systemic * d.oneOf(0, 1) + d.uniform(-300, 300));
                d.column("bjd", survey.dates(d));
                d.runs("inst", instruments, survey.rows());
                survey.detects(d, amplitude, period);
              }),
          // A global analysis of kinetic traces, in which a component may rise or decay.
          new Family(
              "shared-lifetimes",
              "signal ~ c0[probe] + a1[probe]*exp(-t/tau1) + a2[probe]*exp(-t/tau2)",
              d -> {
                List<String> probes =
                    IntStream.range(0, d.count(3, 8)).mapToObj(i -> (420 + 30 * i) + "nm").toList();
                double fast = d.set("tau1", d.log(1e-9, 100));
                double slow = d.set("tau2", fast * d.log(4, 25));
                double size = d.unit();
                d.setEach("c0", probes, () -> size * d.log(0.1, 1e4));
                d.setEach("a1", probes, () -> size * d.sign() * d.log(0.2, 1));
                d.setEach("a2", probes, () -> size * d.sign() * d.log(0.2, 1));
                d.traces(
                    "probe",
                    probes,
                    "t",
                    Draw.ratios(fast / 10, slow * d.uniform(2, 5), d.count(20, 150)));
                d.noiseRelativeTo(size);
                d.noiseAtMost(0.03);
              }));

  private IndexedFamilies() {}
}
