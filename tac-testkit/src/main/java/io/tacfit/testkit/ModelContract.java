package io.tacfit.testkit;

import static io.tacfit.testkit.Checks.assertSameWhenConcurrent;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tacfit.core.spi.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * JUnit tests of what every {@link Model} promises. Extend it to run them on yours:
 *
 * <pre>{@code
 * class DecayTest extends ModelContract {
 *   protected Model model() { return new Decay(); }
 *   protected double[][] predictors() { return new double[][] {{0, 1, 2, 4, 8}}; }
 *   protected List<double[]> points() { return List.of(new double[] {0.1}, new double[] {2}); }
 * }
 * }</pre>
 *
 * <p>A model must:
 *
 * <ul>
 *   <li>fill every column, whatever it held before;
 *   <li>have derivatives, if it says so, that agree with differences to 1e-5 of their largest;
 *   <li>give a row the same values in any company and order, if it says that rows are independent;
 *   <li>neither change nor keep its arguments;
 *   <li>give finite values on the axes that it has;
 *   <li>give the same bits from concurrent calls.
 * </ul>
 */
public abstract class ModelContract {
  /** The share of a parameter to step by: about the cube root of the rounding error. */
  private static final double STEP = 1e-5;

  private static final double DERIVATIVE_TOLERANCE = 1e-5;

  /** Values that differ by this share of their column's largest differ only by rounding. */
  private static final double ROUNDING = 1e-13;

  /** For subclasses. */
  protected ModelContract() {}

  /** Returns the model to test. */
  protected abstract Model model();

  /** Returns typical predictors, by predictor and row, on at least two rows. */
  protected abstract double[][] predictors();

  /**
   * Returns at least two sets of values for the nonlinear parameters, around which the model is
   * finite and smooth.
   */
  protected abstract List<double[]> points();

  @BeforeEach
  void checkTheExamples() {
    assertTrue(predictors().length > 0 && predictors()[0].length > 1, "give at least two rows");
    assertTrue(points().size() > 1, "give at least two points");
    for (double[] b : points()) {
      assertEquals(model().nonlinear().size(), b.length, "the number of values in a point");
    }
  }

  @Test
  void fillsEveryColumn() {
    for (double[] b : points()) {
      for (double[] column : columns(model(), copy(predictors()), b.clone())) {
        assertTrue(
            Arrays.stream(column).allMatch(Double::isFinite),
            "at " + Arrays.toString(b) + ", a column that held NaN is " + Arrays.toString(column));
      }
    }
  }

  @Test
  void derivativesAgreeWithDifferences() {
    Model model = model();
    assumeTrue(model.hasDerivatives(), "the model has no derivatives");
    for (double[] b : points()) {
      double[][][] given = derivatives(model, copy(predictors()), b.clone());
      for (int p = 0; p < b.length; p++) {
        double step = STEP * (b[p] == 0 ? 1 : Math.abs(b[p]));
        for (int column = 0; column < given.length; column++) {
          assertSlope(model, b, p, step, column, given[column][p]);
        }
      }
    }
  }

  /** A place far from zero needs a step far below its size, so shorter ones are tried in turn. */
  private void assertSlope(
      Model model, double[] b, int p, double longest, int column, double[] given) {
    double[] nearest = {};
    double leastMiss = Double.POSITIVE_INFINITY;
    for (double step : new double[] {longest, longest / 1e2, longest / 1e4}) {
      double[] above = columns(model, copy(predictors()), moved(b, p, step))[column];
      double[] below = columns(model, copy(predictors()), moved(b, p, -step))[column];
      double[] slope = new double[given.length];
      Arrays.setAll(slope, row -> (above[row] - below[row]) / (2 * step));
      double miss =
          largest(IntStream.range(0, slope.length).mapToDouble(i -> slope[i] - given[i]).toArray());
      if (miss < leastMiss) {
        leastMiss = miss;
        nearest = slope;
      }
    }
    assertTrue(
        leastMiss <= DERIVATIVE_TOLERANCE * largest(nearest),
        "at %s, the derivative of column %d by %s is %s, but differences give %s"
            .formatted(
                Arrays.toString(b),
                column,
                model.nonlinear().get(p),
                Arrays.toString(given),
                Arrays.toString(nearest)));
  }

  @Test
  void rowsAreIndependentIfItSaysSo() {
    Model model = model();
    assumeTrue(model.hasIndependentRows(), "the model takes all rows at once");
    int rows = predictors()[0].length;
    List<int[]> selections = new ArrayList<>();
    selections.add(IntStream.range(0, rows).map(row -> rows - 1 - row).toArray());
    IntStream.range(0, rows).forEach(row -> selections.add(new int[] {row}));
    for (double[] b : points()) {
      double[][] whole = outputs(model, copy(predictors()), b.clone());
      for (int[] selection : selections) {
        double[][] part = outputs(model, select(predictors(), selection), b.clone());
        double[][] expected = select(whole, selection);
        for (int j = 0; j < whole.length; j++) {
          assertArrayEquals(
              expected[j],
              part[j],
              ROUNDING * largest(whole[j]),
              "among all rows, and on the rows " + Arrays.toString(selection) + " alone");
        }
      }
    }
  }

  @Test
  void leavesItsArgumentsUnchanged() {
    for (double[] point : points()) {
      double[][] x = copy(predictors());
      double[] b = point.clone();
      double[] y = outputs(model(), x, b)[0];
      double[] response = y.clone();
      onAxes(model(), x, y);
      assertArrayEquals(predictors(), x, "the predictors");
      assertArrayEquals(point, b, "the nonlinear parameters");
      assertArrayEquals(response, y, "the response");
    }
  }

  @Test
  void doesNotKeepItsArguments() {
    Model model = model();
    List<double[][]> expected =
        points().stream().map(b -> outputs(model, copy(predictors()), b.clone())).toList();
    double[][] x = copy(predictors());
    double[] reused = new double[model.nonlinear().size()];
    for (int i = 0; i < expected.size(); i++) {
      System.arraycopy(points().get(i), 0, reused, 0, reused.length);
      assertArrayEquals(
          expected.get(i), outputs(model, x, reused), "with a new array, and with a reused one");
    }
  }

  @Test
  void axesGiveFiniteValues() {
    Model model = model();
    double[] y = columns(model, copy(predictors()), points().get(0).clone())[0];
    onAxes(model, copy(predictors()), y)
        .forEach(
            (parameter, values) ->
                assertTrue(
                    Arrays.stream(values).allMatch(Double::isFinite),
                    "the axis of " + parameter + " has " + Arrays.toString(values)));
  }

  @Test
  void givesTheSameBitsFromConcurrentCalls() throws InterruptedException {
    Model shared = model();
    double[][] x = predictors();
    List<double[]> points = points();
    assertSameWhenConcurrent(
        10,
        // One call is too brief to overlap another.
        thread ->
            IntStream.range(thread, thread + 50)
                .mapToObj(
                    call -> outputs(shared, copy(x), points.get(call % points.size()).clone()))
                .mapToDouble(Arrays::deepHashCode)
                .toArray());
  }

  private static int width(Model model) {
    return model.linear().size() + (model.hasOffset() ? 1 : 0);
  }

  /** A fit reuses its columns, so they start as NaN, not as zero. */
  private static double[][] columns(Model model, double[][] x, double[] b) {
    double[][] columns = new double[width(model)][x[0].length];
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    model.evaluate(x, b, columns);
    return columns;
  }

  private static double[][][] derivatives(Model model, double[][] x, double[] b) {
    double[][][] derivatives = new double[width(model)][b.length][x[0].length];
    model.differentiate(x, b, derivatives);
    return derivatives;
  }

  /** Returns the columns, and then their derivatives if the model has any. */
  private static double[][] outputs(Model model, double[][] x, double[] b) {
    double[][] columns = columns(model, x, b);
    return model.hasDerivatives()
        ? Stream.concat(
                Arrays.stream(columns),
                Arrays.stream(derivatives(model, x, b)).flatMap(Arrays::stream))
            .toArray(double[][]::new)
        : columns;
  }

  /** Returns values from end to end of each axis that the model has. */
  private static Map<String, double[]> onAxes(Model model, double[][] x, double[] y) {
    double[] shares = Simulated.even(21, 1e-9, 1 - 1e-9);
    Map<String, double[]> values = new LinkedHashMap<>();
    for (String parameter : model.nonlinear()) {
      model
          .axis(parameter, x, y)
          .ifPresent(axis -> values.put(parameter, Arrays.stream(shares).map(axis).toArray()));
    }
    return values;
  }

  private static double[] moved(double[] b, int parameter, double step) {
    double[] moved = b.clone();
    moved[parameter] += step;
    return moved;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private static double[][] copy(double[][] columns) {
    return Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[][] select(double[][] columns, int[] rows) {
    return Arrays.stream(columns)
        .map(column -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
        .toArray(double[][]::new);
  }
}
