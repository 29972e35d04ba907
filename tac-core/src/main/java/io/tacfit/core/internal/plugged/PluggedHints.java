package io.tacfit.core.internal.plugged;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.BlindDraws;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Irregularity;
import io.tacfit.core.internal.model.Memo;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What can be learnt of other people's models by asking them, and by trying them out. */
record PluggedHints(PluggedModel model) implements Hints {
  @Override
  public Axes axes(Objective objective) {
    Sample sample = objective.sample();
    double[][] x = ownPredictors(sample);
    Map<Integer, DoubleUnaryOperator> given = new HashMap<>();
    for (Part part : model.parts) {
      for (int p : part.arguments) {
        part.model
            .axis(model.parameters().get(p), x, sample.response())
            .ifPresent(axis -> given.putIfAbsent(p, axis));
      }
    }
    BlindDraws blind = new BlindDraws(x, sample.response());
    return new ProbedAxes(
        model.parameters().size(),
        blind,
        given,
        Indices.where(model.parameters().size(), model::isScale),
        x.length == 1 && model.allRows == null && model.simulation == null
            ? Periodicity.of(objective)
            : Map.of(),
        sample);
  }

  @Override
  public List<double[]> starts(Sample sample) {
    List<double[]> points = new ArrayList<>();
    int[] arguments = model.parts.get(0).arguments;
    for (double[] b :
        model.simulation == null
            ? List.<double[]>of()
            : model.simulation.starts(ownPredictors(sample), sample.response())) {
      double[] theta = new double[model.parameters().size()];
      for (int j = 0; j < arguments.length; j++) {
        theta[arguments[j]] = b[j];
      }
      points.add(theta);
    }
    return points;
  }

  private double[][] ownPredictors(Sample sample) {
    return model.allRows == null ? sample.predictors() : Sample.withoutLast(sample.predictors());
  }

  @Override
  public List<Surrogate> surrogates(Objective objective) {
    boolean saysNothing =
        model.simulation == null
            && model.terms().size() == 1
            && model.terms().get(0).coefficient() == Term.NONE;
    return saysNothing
        ? HiddenAmplitudes.find(model.parts.get(0), objective)
            .map(linear -> List.of(new Surrogate(model.with(linear), objective.sample())))
            .orElse(List.of())
        : List.of();
  }

  @Override
  public Bounds domain(int parameter) {
    return Bounds.NONE;
  }

  @Override
  public double[] unwound(double[] theta, Sample sample) {
    return theta;
  }

  /** The code cannot be read, so nothing shows what it does between two rows. */
  @Override
  public Optional<Irregularity> irregularity(double[] theta, Sample sample) {
    return Optional.empty();
  }

  @Override
  public boolean isNearOverflow(double[] theta, Sample sample) {
    return Arrays.stream(theta).anyMatch(Hints::isExtreme);
  }

  @Override
  public Memo memo() {
    return new Memo();
  }

  @Override
  public Signs signs() {
    return model.signs;
  }

  @Override
  public boolean isProportionalTo(int predictor) {
    return false;
  }

  @Override
  public boolean readsResponse() {
    return false;
  }

  @Override
  public double grip(double[] theta, Sample sample) {
    return 1;
  }
}
