package io.tacfit.testkit.internal;

import java.util.List;
import java.util.function.Consumer;

/** Differential equations, several responses and complex data. */
final class SystemFamilies {
  static final List<Family> ALL =
      List.of(
          system(
              "reversible-series",
              "dA/dt = -k1*A; dB/dt = k1*A - k2*B + k3*C; dC/dt = k2*B - k3*C; A(0) = A0; B(0) = 0; C(0) = 0",
              List.of("A", "B", "C"),
              d -> {
                double time = d.unit();
                d.set("A0", d.unit());
                d.set("k1", d.log(2, 20) / time);
                d.set("k2", d.log(1, 10) / time);
                d.set("k3", d.log(0.3, 3) / time);
                d.course("t", 0, time, d.count(8, 40));
              }),
          system(
              "oral-two-compartments",
              "dG/dt = -ka*G; dC/dt = ka*G - (ke + k12)*C + k21*P; dP/dt = k12*C - k21*P; G(0) = 100; C(0) = 0; P(0) = 0; log(conc) ~ log(C/V)",
              List.of("log(conc)"),
              d -> {
                double time = d.log(0.1, 1e4);
                d.set("ka", d.log(60, 200) / time);
                d.set("ke", d.log(4, 10) / time);
                d.set("k12", d.log(8, 20) / time);
                d.set("k21", d.log(3, 8) / time);
                d.set("V", d.unit());
                d.logSweep("t", time / 400, time, d.count(14, 40));
                d.noiseAtMost(0.02);
              }),
          system(
              "inhibited-progress",
              "dS/dt = -V*S/(Km*(1 + (S0 - S)/Kp) + S); S(0) = S0; product ~ S0 - S",
              List.of("product"),
              d -> {
                double km = d.set("Km", d.log(1e-7, 1e3));
                double time = d.unit();
                d.set("V", km * d.log(5, 20) / time);
                d.set("Kp", km * d.log(1, 5));
                d.crossed(
                    "t",
                    Draw.steps(0, time, d.count(10, 40)),
                    "S0",
                    Draw.ratios(km / 2, 8 * km, d.count(3, 5)));
                d.noiseAtMost(0.02);
              }),
          system(
              "epidemic",
              "dS/dt = -beta*S*I; dI/dt = beta*S*I - g*I; S(0) = N; I(0) = I0; cases ~ I",
              List.of("cases"),
              d -> {
                double people = d.set("N", d.log(300, 1e7));
                double recovery = d.set("g", d.log(0.01, 10));
                double ratio = d.log(1.8, 6);
                d.set("beta", ratio * recovery / people);
                double seed = d.set("I0", people * d.log(1e-4, 1e-2));
                d.sweep(
                    "t",
                    0,
                    (Math.log(people / seed) / (ratio - 1) + 5) / recovery,
                    d.count(20, 120));
              }),
          system(
              "predator-prey",
              "dH/dt = a*H - b*H*L; dL/dt = c*H*L - m*L; H(0) = H0; L(0) = L0",
              List.of("H", "L"),
              d -> {
                double size = d.unit();
                double growth = d.set("a", d.log(1e-3, 1e2));
                double death = d.set("m", growth * d.log(0.5, 2));
                double predators = size * d.log(0.4, 1.5);
                d.set("b", growth / predators);
                d.set("c", death / size);
                d.set("H0", size * d.log(1.5, 3));
                d.set("L0", predators * d.log(0.4, 2));
                double cycles = d.log(1.5, 8);
                d.sweep(
                    "t",
                    0,
                    cycles * 2 * Math.PI / Math.sqrt(growth * death),
                    (int) (cycles * d.count(8, 25)));
              }),
          system(
              "excitable-membrane",
              "dV/dt = c*(V - V^3/3 + R); dR/dt = -(V - a + b*R)/c; V(0) = -1; R(0) = 1; volts ~ V",
              List.of("volts"),
              d -> {
                d.set("a", d.uniform(-0.35, 0.35));
                d.set("b", d.uniform(0.1, 0.5));
                d.set("c", d.log(1.5, 6));
                d.even("t", 0, d.uniform(15, 50), d.count(100, 300));
              }),
          system(
              "damped-pendulum",
              "dangle/dt = v; dv/dt = -g*sin(angle) - b*v; angle(0) = a0; v(0) = v0",
              List.of("angle"),
              d -> {
                double frequency = d.log(0.01, 100);
                double cycles = d.log(2, 12);
                d.set("g", frequency * frequency);
                d.set("b", frequency / cycles * d.log(0.1, 0.8));
                d.set("a0", d.sign() * d.uniform(0.5, 2.2));
                d.set("v0", frequency * d.uniform(-0.5, 0.5));
                d.sweep("t", 0, cycles * 2 * Math.PI / frequency, (int) (cycles * d.count(8, 25)));
              }),
          system(
              "batch-culture",
              "mu = mumax*S/(Ks + S); dX/dt = (mu - kd)*X; dS/dt = -mu*X/Y; X(0) = X0; S(0) = S0",
              List.of("X", "S"),
              d -> {
                double food = d.set("S0", d.unit());
                double rate = d.set("mumax", d.log(1e-4, 10));
                d.set("Ks", food * d.log(0.05, 0.5));
                d.set("X0", d.set("Y", d.uniform(0.3, 0.7)) * food * d.log(0.01, 0.1));
                d.set("kd", rate * d.log(0.02, 0.1));
                d.course("t", 0, d.uniform(9, 14) / rate, d.count(15, 50));
                d.noiseAtMost(0.03);
              }),
          system(
              "repeated-infusion",
              "dC/dt = (mod(t, 12) < 1)*100/V - Vm*C/(Km + C); C(0) = 0; conc ~ C",
              List.of("conc"),
              d -> {
                double peak = 100 / d.set("V", d.log(1e-2, 1e4));
                d.set("Km", peak * d.log(0.2, 1.5));
                d.set("Vm", peak * d.log(0.08, 0.4));
                d.uneven("t", 0, 12 * d.oneOf(2, 3, 5), d.count(20, 60));
              }),
          system(
              "stiff-enzyme",
              "bind = kon*(1 - C)*S - koff*C; dS/dt = -bind; dC/dt = bind - kcat*C; dP/dt = kcat*C; S(0) = 100; C(0) = 0; P(0) = 0; bound ~ 100*C",
              List.of("bound", "P"),
              d -> {
                double turnover = d.set("kcat", d.unit());
                double release = d.set("koff", turnover * d.log(30, 1e4));
                d.set("kon", release / d.log(20, 200));
                d.logSweep("t", 0.01 / release, 1000 / turnover, d.count(30, 80));
                d.noiseAtMost(0.03);
              }),
          system(
              "randles-cell",
              "Z = Rs + 1/(Q*(1i*w)^n + 1/(Rct + A*(1 - 1i)/sqrt(w))); re ~ Re(Z); im ~ Im(Z)",
              List.of("re", "im"),
              d -> {
                double resistance = d.set("Rct", d.log(1e-3, 1e6));
                double corner = d.log(1, 1e4);
                d.set("Rs", resistance * d.log(0.03, 1));
                d.set("Q", 1 / (resistance * Math.pow(corner, d.set("n", d.uniform(0.65, 1)))));
                d.set("A", resistance * Math.sqrt(corner) * d.log(0.005, 0.05));
                d.logSweep("w", corner / 1e4, corner * 300, d.count(30, 80));
                d.noiseAtMost(0.02);
              }),
          system(
              "two-depressed-arcs",
              "Z = R0 + 1i*w*L + R1/(1 + R1*Q1*(1i*w)^n1) + R2/(1 + R2*Q2*(1i*w)^n2); re ~ Re(Z); im ~ Im(Z)",
              List.of("re", "im"),
              d -> {
                double size = d.log(1e-3, 1e5);
                double fast = d.log(1e2, 1e5);
                double slow = fast / d.log(30, 1e3);
                d.set("R0", size * d.log(0.2, 3));
                d.set("L", size * d.log(0.003, 0.02) / fast);
                d.set(
                    "Q1", 1 / (d.set("R1", size) * Math.pow(fast, d.set("n1", d.uniform(0.7, 1)))));
                d.set(
                    "Q2",
                    1
                        / (d.set("R2", size * d.log(0.5, 4))
                            * Math.pow(slow, d.set("n2", d.uniform(0.6, 1)))));
                d.logSweep("w", slow / 50, fast * 50, d.count(40, 90));
                d.noiseAtMost(0.01);
              }));

  private SystemFamilies() {}

  /**
   * An integrator's error would set equivalent answers to exact data further apart than the scoring
   * allows.
   */
  static Family system(String name, String formula, List<String> responses, Consumer<Draw> recipe) {
    return new Family(name, formula, responses, recipe.andThen(Draw::alwaysNoisy));
  }
}
