package io.tacfit.testkit.internal;

import java.util.List;

/** Growth, ecology and agronomy. */
final class GrowthFamilies {
  static final List<Family> ALL =
      List.of(
          new Family(
              "logistic-years",
              "population ~ K/(1 + exp(-r*(year - mid)))",
              d -> {
                double rate = d.set("r", d.log(0.02, 0.8));
                double middle = d.set("mid", d.uniform(1900, 2015));
                d.set("K", d.log(100, 1e10));
                double first = middle - d.uniform(2, 6) / rate;
                d.sweep("year", first, middle + d.uniform(1.5, 5) / rate, d.count(8, 120));
              }),
          new Family(
              "exponential-years",
              "output ~ a*exp(r*year) + c",
              d -> {
                double rate = d.set("r", d.log(0.015, 0.2));
                double last = Math.rint(d.uniform(1990, 2025));
                double size = d.log(1e3, 1e13);
                int years = (int) (d.uniform(2, 5) / rate);
                d.set("a", size * StrictMath.exp(-rate * last));
                d.set("c", size * d.uniform(0, 0.3));
                d.even("year", last - years, last, years + 1);
              }),
          new Family(
              "gompertz-lag",
              "lnN ~ N0 + A*exp(-exp(mu*exp(1)/A*(lag - t) + 1))",
              d -> {
                double time = d.log(0.5, 1e4);
                d.set("mu", d.set("A", d.uniform(3, 14)) / time);
                double lag = d.set("lag", time * d.uniform(0.2, 1.5));
                d.set("N0", d.uniform(2, 10));
                d.course("t", 0, lag + time * d.uniform(1.5, 3), d.count(12, 150));
              }),
          new Family(
              "baranyi",
              "log(N) ~ ymax + log((exp(mu*lag) + exp(mu*t) - 1)/(exp(mu*t) - 1 + exp(mu*lag"
                  + " + ymax - y0)))",
              d -> {
                double rate = d.set("mu", d.log(0.05, 2) / d.oneOf(1, 60));
                double lag = d.set("lag", d.uniform(1.5, 8) / rate);
                double rise = d.uniform(5, 14);
                d.set("ymax", d.set("y0", d.uniform(3, 9)) + rise);
                d.course("t", 0, (lag + rise / rate) * d.uniform(1.3, 2), d.count(12, 60));
                d.noiseAtMost(0.05);
              }),
          new Family(
              "richards",
              "mass ~ A*(1 + nu*exp(-k*(age - ti)))^(-1/nu)",
              d -> {
                double rate = d.set("k", d.log(0.003, 3));
                double middle = d.set("ti", d.uniform(3, 7) / rate);
                d.set("nu", d.log(0.3, 3));
                d.set("A", d.unit());
                d.course("age", 0, middle + d.uniform(3, 6) / rate, d.count(15, 100));
                d.noiseAtMost(0.04);
              }),
          new Family(
              "mitscherlich",
              "yield ~ a - b*r^nitrogen",
              d -> {
                double scale = d.log(0.5, 200);
                d.set("r", StrictMath.exp(-1 / scale));
                d.set("b", d.set("a", d.unit()) * d.uniform(0.3, 0.9));
                d.course("nitrogen", 0, scale * d.uniform(2, 6), d.count(8, 14));
              }),
          new Family(
              "briere",
              "rate ~ a*T*pmax(T - Tmin, 0)*sqrt(pmax(Tmax - T, 0))",
              d -> {
                double low = d.set("Tmin", d.uniform(6, 15));
                double high = d.set("Tmax", d.uniform(30, 42));
                d.set("a", d.log(1e-5, 1e-3));
                d.course("T", low + d.uniform(-4, 2), high + d.uniform(-1, 3), d.count(12, 30));
              }),
          new Family(
              "light-response",
              "A ~ (phi*I + Amax - sqrt((phi*I + Amax)^2 - 4*theta*phi*I*Amax))/(2*theta) - Rd",
              d -> {
                double most = d.set("Amax", d.log(5, 45));
                double knee = most / d.set("phi", d.uniform(0.03, 0.09));
                d.set("theta", d.uniform(0.4, 0.97));
                d.set("Rd", most * d.uniform(0.02, 0.12));
                d.doses("I", knee / 12, knee * d.uniform(4, 8), d.count(9, 20));
                d.noiseAtMost(0.03);
              }),
          new Family(
              "broken-stick",
              "flow ~ ifelse(year < brk, a + b1*(year - brk), a + b2*(year - brk))",
              d -> {
                double first = Math.rint(d.uniform(1850, 1980));
                int years = d.count(20, 150);
                double slope = d.set("a", d.unit()) / years * d.sign() * d.uniform(0.1, 0.8);
                d.set("brk", first + years * d.uniform(0.15, 0.85));
                d.set("b1", slope * d.uniform(-1, 0.4));
                d.set("b2", slope);
                d.even("year", first, first + years, years + 1);
              }));

  private GrowthFamilies() {}
}
