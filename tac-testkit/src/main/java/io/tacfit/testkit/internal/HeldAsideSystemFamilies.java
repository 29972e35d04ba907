package io.tacfit.testkit.internal;

import static io.tacfit.testkit.internal.SystemFamilies.system;

import java.util.List;

/** Systems that the search was not tuned on. */
final class HeldAsideSystemFamilies {
  static final List<Family> ALL =
      List.of(
          system(
              "brusselator",
              "dX/dt = r*(a - (b + 1)*X + X^2*Y); dY/dt = r*(b*X - X^2*Y); X(0) = X0; Y(0) = Y0",
              List.of("X", "Y"),
              d -> {
                double feed = d.set("a", d.uniform(0.7, 1.5));
                double pace = d.set("r", d.log(1e-3, 1e3));
                d.set("b", (1 + feed * feed) * d.uniform(1.1, 1.7));
                d.set("X0", d.uniform(0.5, 2));
                d.set("Y0", d.uniform(0.5, 3));
                d.sweep("t", 0, d.uniform(15, 40) / pace, d.count(60, 200));
              }),
          system(
              "indirect-response",
              "dC/dt = -ke*C; dR/dt = kin*(1 - C/(ic50 + C)) - kout*R; C(0) = dose; R(0) = kin/kout; effect ~ R",
              List.of("effect"),
              d -> {
                double time = d.log(1, 1e4);
                double potency = d.set("ic50", d.unit());
                d.set("ke", d.log(6, 15) / time);
                d.set("kin", d.unit() * d.set("kout", d.log(4, 30) / time));
                d.crossed(
                    "t",
                    Draw.steps(0, time, d.count(10, 30)),
                    "dose",
                    Draw.ratios(potency, 30 * potency, 3));
                d.noiseAtMost(0.05);
              }),
          system(
              "transport-limited-binding",
              "bind = kon*N*(top - B) - koff*B; dN/dt = kt*(conc*(t < 100) - N) - 1e-8*bind/top; dB/dt = bind; N(0) = 0; B(0) = 0; signal ~ B",
              List.of("signal"),
              d -> {
                double release = d.set("koff", d.log(0.005, 0.05));
                double half = 1e-8 * d.log(0.3, 3);
                d.set("kon", release / half);
                d.set("top", d.unit());
                d.set("kt", d.log(0.03, 0.2));
                d.crossed(
                    "t",
                    Draw.steps(0, 300, d.count(30, 100)),
                    "conc",
                    Draw.ratios(half / 2, 10 * half, 3));
                d.noiseAtMost(0.02);
              }),
          system(
              "dielectric-relaxation",
              "eps = einf + de/(1 + (1i*w*tau)^a)^b + s/(1i*w); storage ~ Re(eps); loss ~ -Im(eps)",
              List.of("storage", "loss"),
              d -> {
                double time = d.set("tau", d.log(1e-9, 1));
                double step = d.set("de", d.log(0.5, 80));
                d.set("einf", d.uniform(2, 6));
                d.set("a", d.uniform(0.5, 1));
                d.set("b", d.uniform(0.4, 1));
                d.set("s", step / time * d.log(1e-4, 1e-3));
                d.logSweep("w", 1e-3 / time, 1e4 / time, d.count(30, 100));
                d.noiseAtMost(0.02);
              }));

  private HeldAsideSystemFamilies() {}
}
