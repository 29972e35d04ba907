package io.tacfit.core.internal.plugged;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.BlindDraws;
import io.tacfit.core.internal.model.Draws;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Frequencies;
import io.tacfit.core.internal.model.Place;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The axes of someone else's model: those that it gives, those of its waves, and else blind ones.
 */
final class ProbedAxes implements Axes {
  private final int count;
  private final BlindDraws blind;
  private final Map<Integer, DoubleUnaryOperator> given;
  private final Map<Integer, Periodicity> periodic;
  private final int[] scales;
  private final Sample sample;
  private @Nullable Frequencies frequencies;

  ProbedAxes(
      int count,
      BlindDraws blind,
      Map<Integer, DoubleUnaryOperator> given,
      int[] scales,
      Map<Integer, Periodicity> periodic,
      Sample sample) {
    this.count = count;
    this.scales = scales;
    this.blind = blind;
    this.given = given;
    this.periodic = periodic;
    this.sample = sample;
  }

  private Frequencies frequencies(Sample rows) {
    if (frequencies == null) {
      frequencies = new Frequencies(rows.predictors()[0]);
    }
    return frequencies;
  }

  @Override
  public Axes copy() {
    return new ProbedAxes(count, blind, given, scales, periodic, sample);
  }

  @Override
  public int[] order() {
    return Indices.range(count);
  }

  @Override
  public Role role(int parameter) {
    Periodicity kind = periodic.get(parameter);
    return kind == null
        ? (Indices.contains(scales, parameter) ? Role.SCALE : Role.UNKNOWN)
        : kind == Periodicity.PHASE ? Role.PHASE : Role.FREQUENCY;
  }

  @Override
  public double value(int parameter, double u, double[] theta, Focus focus) {
    DoubleUnaryOperator axis = given.get(parameter);
    Periodicity kind = periodic.get(parameter);
    if (axis != null || kind == null) {
      double value = axis != null ? axis.applyAsDouble(u) : blind.value(u, focus);
      if (!Indices.contains(scales, parameter)) {
        return value;
      }
      return (focus.wantsNaturalSigns() ? Math.abs(value) : value)
          * Math.pow(10, focus.widening() * (2 * Draws.remix(u) - 1));
    }
    // Nothing says whether the sine has overtones, so some draws allow for them.
    return kind == Periodicity.PHASE
        ? Math.PI * (2 * u - 1)
        : kind.value(
            frequencies(focus.residuals()).draw(u, focus, Draws.remix(Draws.remix(u)) < 0.5));
  }

  @Override
  public int resolution(int parameter) {
    return BlindDraws.RESOLUTION;
  }

  @Override
  public double yardstick(int parameter, double[] theta) {
    return role(parameter) == Role.PHASE ? Math.PI : Math.abs(theta[parameter]);
  }

  @Override
  public Set<Shape> shapes() {
    return periodic.isEmpty() ? Set.of() : Set.of(Shape.WAVE);
  }

  @Override
  public List<int[]> features() {
    return List.of();
  }

  @Override
  public List<Place> places() {
    return List.of();
  }

  @Override
  public double[] nudges(int parameter, double[] theta) {
    return new double[0];
  }

  @Override
  public Optional<Wave> wave(int parameter, Sample rows) {
    return Optional.ofNullable(periodic.get(parameter))
        .filter(kind -> kind != Periodicity.PHASE)
        .map(
            kind ->
                new Wave(
                    frequencies(rows).positions,
                    frequencies(rows).spacing,
                    theta -> new double[] {1, 2},
                    theta -> kind.angle(theta[parameter]),
                    (theta, frequency) -> kind.value(frequency)));
  }

  /** Which phase belongs to a wave is not known, so each is tried. */
  @Override
  public List<double[]> aliases(double[] theta) {
    List<double[]> aliases = new ArrayList<>();
    for (int p = 0; frequencies != null && p < theta.length; p++) {
      Periodicity kind = periodic.getOrDefault(p, Periodicity.PHASE);
      double frequency = kind == Periodicity.PHASE ? 0 : kind.angle(theta[p]);
      double folded = frequencies.spacing.folded(frequency);
      if (folded != frequency) {
        double[] alias = Vectors.with(theta, p, kind.value(folded));
        aliases.add(alias);
        for (int q : Indices.where(theta.length, r -> role(r) == Role.PHASE)) {
          aliases.add(
              turned(alias, q, (frequency - folded) * sample.predictors()[0][0] / (2 * Math.PI)));
        }
      }
    }
    return aliases;
  }

  @Override
  public double[] turned(double[] theta, int parameter, double turns) {
    return role(parameter) == Role.PHASE
        ? Vectors.with(
            theta,
            parameter,
            Math.IEEEremainder(theta[parameter] + 2 * Math.PI * turns, 2 * Math.PI))
        : theta;
  }
}
