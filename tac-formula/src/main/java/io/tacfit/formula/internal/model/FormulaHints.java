package io.tacfit.formula.internal.model;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Irregularity;
import io.tacfit.core.internal.model.Memo;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.formula.internal.axes.AxisPlan;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a formula's text says of where to search, and of where its curve breaks. */
final class FormulaHints implements Hints {
  /** Enough rows to see the size of any smooth part of a formula. */
  private static final int SAMPLED_ROWS = 64;

  private final FormulaModel model;
  private final Memo memo = new Memo();

  // Only fitting needs these. A race to set one makes it twice, and no harm.
  private volatile @Nullable AxisPlan plan;
  private volatile @Nullable Breaks breaks;
  private volatile @Nullable Signs signs;
  private volatile @Nullable List<Simplification> simplifications;

  FormulaHints(FormulaModel model) {
    this.model = model;
  }

  @Override
  public List<double[]> starts(Sample sample) {
    return List.of();
  }

  @Override
  public Bounds domain(int parameter) {
    return model.names.domains().getOrDefault(model.parameters().get(parameter), Bounds.NONE);
  }

  @Override
  public double[] unwound(double[] theta, Sample sample) {
    return plan().unwound(theta, sample);
  }

  @Override
  public Optional<Irregularity> irregularity(double[] theta, Sample sample) {
    Breaks known = breaks;
    if (known == null) {
      known = new Breaks(model.graph, model.separation.root(), model.names.predictors());
      breaks = known;
    }
    return known.find(theta, sample);
  }

  @Override
  public boolean isNearOverflow(double[] theta, Sample sample) {
    for (Node part : Node.partsOf(List.of(model.separation.root()))) {
      // A tail that underflows on some rows does no harm.
      int rows = part.isScalar() ? 1 : sample.size();
      for (int row = 0; part.hasParameters() && row < rows; row += 1 + rows / SAMPLED_ROWS) {
        double value = part.evaluate(theta, sample.predictors(), row);
        if (Hints.isExtreme(value)
            && Double.isFinite(value)
            && (part.isScalar() || Math.abs(value) > 1)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Axes axes(Objective objective) {
    return plan().on(objective.sample());
  }

  @Override
  public Memo memo() {
    return memo;
  }

  private AxisPlan plan() {
    AxisPlan known = plan;
    if (known == null) {
      known =
          new AxisPlan(
              model.graph,
              model.terms(),
              model.separation.functions(),
              model.parameters().size(),
              model.names.predictors().size());
      plan = known;
    }
    return known;
  }

  @Override
  public List<Surrogate> surrogates(Objective objective) {
    Sample sample = objective.sample();
    List<Simplification> known = simplifications;
    if (known == null) {
      known = Simplification.of(model);
      simplifications = known;
    }
    List<Surrogate> surrogates = new ArrayList<>();
    for (Simplification simplification : known) {
      surrogates.add(simplification.on(sample));
    }
    return surrogates;
  }

  @Override
  public Signs signs() {
    Signs known = signs;
    if (known == null) {
      known = NaturalSigns.of(model.separation);
      signs = known;
    }
    return known;
  }

  @Override
  public boolean isProportionalTo(int predictor) {
    return Parts.ofProduct(model.graph, model.separation.root()).varying().stream()
        .anyMatch(part -> !part.inverse() && part.node() == model.graph.data(predictor));
  }

  @Override
  public boolean readsResponse() {
    return model.names.echo() != null;
  }

  @Override
  public double grip(double[] theta, Sample sample) {
    Echo echo = model.names.echo();
    return echo == null ? 1 : echo.grip(model.separation.root(), theta, sample);
  }
}
