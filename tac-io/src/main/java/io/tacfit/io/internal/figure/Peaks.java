package io.tacfit.io.internal.figure;

import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The peaks of a model that is a sum of several. All its other terms are their baseline. */
final class Peaks {
  /**
   * One peak.
   *
   * @param name its amplitude's name and where it stands
   * @param terms the terms that make it up
   */
  record Peak(String name, List<Integer> terms) {}

  private final Observations data;
  private final CurveDetails curve;
  private final List<Integer> baseline = new ArrayList<>();
  private final List<Peak> peaks = new ArrayList<>();

  /** Judges each term by its shape over these ascending values of the predictor. */
  Peaks(Observations data, double[] x) {
    this.data = data;
    curve = CurveDetails.of(data.fit.curve());
    List<CurveDetails.Component> terms = curve.components();
    // Terms with the same nonlinear parameters, such as a Gaussian and a Lorentzian, are one peak.
    Map<List<String>, List<Integer>> alike = new LinkedHashMap<>();
    for (int t = 0; t < terms.size(); t++) {
      if (!terms.get(t).nonlinear().isEmpty() && summit(sum(List.of(t), x)) >= 0) {
        alike.computeIfAbsent(terms.get(t).nonlinear(), k -> new ArrayList<>()).add(t);
      } else {
        baseline.add(t);
      }
    }
    for (List<Integer> own : alike.values()) {

      double centre = centre(own.subList(0, 1), x);
      double precision = Math.abs(centre) / (x[x.length - 1] - x[0]);
      int digits = 3 + (int) Math.max(0, Math.log10(precision) + 0.5);
      String name = terms.get(own.get(0)).coefficient().orElse("peak");
      peaks.add(new Peak(name + " at " + Words.number(centre, digits), own));
    }
  }

  /** Returns where a peak is highest, looking again between the neighbours of the best point. */
  private double centre(List<Integer> peak, double[] x) {
    int top = summit(sum(peak, x));
    double from = x[Math.max(0, top - 1)];
    double to = x[Math.min(x.length - 1, top + 1)];
    double[] finer = Vectors.tabulate(201, i -> from + (to - from) * i / 200);
    double[] values = sum(peak, finer);
    return finer[highest(values)];
  }

  private static int highest(double[] values) {
    int top = 0;
    for (int i = 0; i < values.length; i++) {
      top = Math.abs(values[i]) > Math.abs(values[top]) ? i : top;
    }
    return top;
  }

  /** Returns where values of one sign rise to a single top and fall away, or -1 if they do not. */
  private static int summit(double[] values) {
    int top = highest(values);
    int last = values.length - 1;
    for (int i = 0; i < last; i++) {
      double rise = (values[i + 1] - values[i]) / values[top];
      if (!((i < top ? rise : -rise) > -1e-9)) {
        return -1;
      }
    }
    Span ends = Span.of(values[0] / values[top], values[last] / values[top]);
    return ends.low() > -0.01 && ends.low() < 0.5 && ends.high() < 0.999 ? top : -1;
  }

  /** Returns the peaks, or none if there is only one, which is the curve itself. */
  List<Peak> all() {
    return peaks.size() < 2 ? List.of() : peaks;
  }

  boolean hasBaseline() {
    return !all().isEmpty() && !baseline.isEmpty();
  }

  double[] baseline(double[] x) {
    return sum(baseline, x);
  }

  double[] onBaseline(Peak peak, double[] x) {
    List<Integer> both = new ArrayList<>(baseline);
    both.addAll(peak.terms);
    return sum(both, x);
  }

  private double[] sum(List<Integer> some, double[] x) {
    return curve.sum(some, data.along(data.series.get(0), x));
  }
}
