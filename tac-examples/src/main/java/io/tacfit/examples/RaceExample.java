package io.tacfit.examples;

import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.fit.Race;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.GaussNewton;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.Plugins;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;

/** Races this module's search and refiners against the built-in ones, on this module's model. */
final class RaceExample {
  private static final int NIGHTS = 50;

  private RaceExample() {}

  /** Returns a year of simulated velocities, from an orbit of 37 days and eccentricity 0.5. */
  static Problem orbit() {
    Random random = new Random(1);
    double[] days = random.doubles(NIGHTS, 0, 365).sorted().toArray();
    double[][] columns = new double[3][NIGHTS];
    new KeplerOrbit().evaluate(new double[][] {days}, new double[] {37, 0.5, 2}, columns);
    double[] velocities = new double[NIGHTS];
    Arrays.setAll(
        velocities, i -> 40 * columns[0][i] - 25 * columns[1][i] + 10 + 4 * random.nextGaussian());
    return new KeplerOrbit().on(days, velocities);
  }

  static String run(Duration each) {
    // Only the grid needs these; the other searches can do with the model's own axes.
    Problem problem =
        orbit()
            .withRange("period", 15, 400)
            .withBounds("e", 0, 0.9)
            .withBounds("phase", 0, 2 * Math.PI);
    Search de = Plugins.search("de");
    Refiner dogleg = Plugins.refiner("dogleg");
    Refiner lm = new LevenbergMarquardt();
    AutoSearch auto = AutoSearch.standard();
    Race race =
        Race.of(problem)
            .withChain("auto+varpro", Fitters.standard())
            .withChain("auto:lm+lm", new Fitter(auto.withDescent(lm), lm))
            // Ten nodes are too few for the period, so this one ends in another optimum.
            .withChain("tac+gn", new Fitter(TacSearch.standard(), new GaussNewton()))
            .withChain("auto:dogleg+dogleg", new Fitter(auto.withDescent(dogleg), dogleg))
            .withChain("de", new Fitter(de, Refiner.none()))
            .withChain("de+dogleg", new Fitter(de, dogleg))
            .withChain("de+simplex", new Fitter(de, Plugins.refiner("simplex")))
            .withTime(each);
    StringWriter text = new StringWriter();
    text.write("A Kepler orbit, on " + NIGHTS + " SIMULATED radial velocities\n\n");
    try {
      FitWriter.of(Format.TEXT).writeRace(race.run(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
