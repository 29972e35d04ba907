package io.tacfit.laws;

import static io.tacfit.laws.Feature.FITTED_WEIGHTS;
import static io.tacfit.laws.Feature.QUASIPOISSON;
import static io.tacfit.laws.Feature.SIGMAS;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.refine.Fitters;
import java.util.Arrays;
import java.util.function.Function;

/** A well-posed problem with a combination of features. The seed alone decides its data. */
record Specimen(
    Combination combination, long seed, Table table, Units units, Function<Table, Problem> model) {
  static final Fitter FITTER = Fitters.standard().withThreads(1);

  static Specimen draw(Combination combination, long seed) {
    return new Specimen(
        combination,
        seed,
        Simulated.table(combination, seed),
        Units.DRAWN,
        Models.of(combination, Units.DRAWN));
  }

  Specimen on(Table rows) {
    return new Specimen(combination, seed, rows, units, model);
  }

  /** Returns the same measurements in other units. */
  Specimen in(Units other) {
    Table converted = table.with("x", times("x", other.x() / units.x()));
    for (String column : new String[] {"y", "z", "sigma"}) {
      converted = converted.with(column, times(column, other.y() / units.y()));
    }
    return new Specimen(combination, seed, converted, other, Models.of(combination, other));
  }

  Problem problem() {
    Problem problem = model.apply(table);
    for (Feature feature : combination.features()) {
      problem = feature.addTo(problem, this);
    }
    return problem;
  }

  Fitter fitter() {
    Fitter fitter = FITTER;
    for (Feature feature : combination.features()) {
      fitter = feature.addTo(fitter);
    }
    return fitter;
  }

  Fit fit() {
    return fitter().fit(problem());
  }

  double[] numbers(String column) {
    return table.numbers(column);
  }

  double truth(String parameter) {
    return Simulated.truth(combination, parameter) * units.of(parameter);
  }

  /** Unless the response has standard deviations too, these are in units of its scatter. */
  double[] sigmasOfX() {
    double[] sigmas = new double[table.size()];
    double scatter = combination.has(SIGMAS) ? 1 : Simulated.NOISE * units.y();
    Arrays.fill(sigmas, Simulated.NOISE_OF_X * units.x() / scatter);
    return sigmas;
  }

  /** Returns what the units multiply the sum of squares, or the deviance, by. */
  double unitOfSsr() {
    int power = combination.has(SIGMAS, FITTED_WEIGHTS) ? 0 : combination.has(QUASIPOISSON) ? 1 : 2;
    return Math.pow(units.y(), power);
  }

  private Column times(String column, double factor) {
    return Column.ofNumbers(Arrays.stream(numbers(column)).map(v -> v * factor).toArray());
  }

  @Override
  public String toString() {
    return combination + ", seed " + seed;
  }
}
