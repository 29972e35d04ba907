package io.tacfit.io.internal.figure;

import io.tacfit.core.internal.model.Model;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.text.Words;
import io.tacfit.io.internal.chart.Span;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final List<Term> terms;
  private final List<Integer> baseline = new ArrayList<>();
  private final List<Peak> peaks = new ArrayList<>();

  /** Judges each term by its shape over these ascending values of the predictor. */
  Peaks(Observations data, double[] x) {
    this.data = data;
    Model model = data.fit.curve().model();
    terms = model.terms();
    // Terms with the same nonlinear parameters, such as a Gaussian and a Lorentzian, are one peak.
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int t = 0; t < terms.size(); t++) {
      if (terms.get(t).nonlinear().length > 0 && summit(sum(List.of(t), x)) >= 0) {
        alike
            .computeIfAbsent(Arrays.toString(terms.get(t).nonlinear()), k -> new ArrayList<>())
            .add(t);
      } else {
        baseline.add(t);
      }
    }
    for (List<Integer> own : alike.values()) {
      Term first = terms.get(own.get(0));
      double centre = centre(own.subList(0, 1), x);
      double precision = Math.abs(centre) / (x[x.length - 1] - x[0]);
      int digits = 3 + (int) Math.max(0, Math.log10(precision) + 0.5);
      String name =
          first.coefficient() == Term.NONE ? "peak" : model.parameters().get(first.coefficient());
      peaks.add(new Peak(name + " at " + Words.number(centre, digits), own));
    }
  }

  /** Returns where a peak is highest, looking again between the neighbours of the best point. */
  private double centre(List<Integer> peak, double[] x) {
    int top = summit(sum(peak, x));
    double from = x[Math.max(0, top - 1)];
    double to = x[Math.min(x.length - 1, top + 1)];
    double[] finer = Indices.tabulate(201, i -> from + (to - from) * i / 200);
    double[] values = sum(peak, finer);
    return finer[Indices.order(Indices.tabulate(values.length, i -> -Math.abs(values[i])))[0]];
  }

  /** Returns where values of one sign rise to a single top and fall away, or -1 if they do not. */
  private static int summit(double[] values) {
    int top = 0;
    for (int i = 0; i < values.length; i++) {
      top = Math.abs(values[i]) > Math.abs(values[top]) ? i : top;
    }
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
    Objective objective = data.fit.curve().on(data.along(data.series.get(0), x));
    double[] theta = data.fit.curve().theta();
    // The response is zero, or NaN where x is.
    double[] sum = objective.sample().response().clone();
    Block block = new Block(objective, Kernels.SCALAR);
    for (int b = 0; b < Block.count(objective); b++) {
      block.moveTo(b, theta);
      for (int term : some) {
        double multiplier = terms.get(term).multiplier(theta);
        double[] function = block.function(term);
        for (int i = 0; i < block.length() && multiplier != 0; i++) {
          sum[block.from() + i] += multiplier * function[i];
        }
      }
    }
    return sum;
  }
}
