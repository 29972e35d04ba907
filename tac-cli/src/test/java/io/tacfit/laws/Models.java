package io.tacfit.laws;

import static io.tacfit.laws.Feature.DIFFERENTIAL_EQUATIONS;
import static io.tacfit.laws.Feature.JAVA;
import static io.tacfit.laws.Feature.RATE_FOR_EACH_LEVEL;
import static io.tacfit.laws.Feature.RIVAL_OPTIMUM;
import static io.tacfit.laws.Feature.TWO_RESPONSES;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.model.LambdaModel;
import io.tacfit.core.spi.Simulation;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One model, written in each way that a combination can ask for:
 *
 * <pre>
 * y ~ a*exp(-k*x) + c*baseline(x, m) + d*sin(2*x)
 * z ~ b*(1 - exp(-k*x)) + c
 * </pre>
 *
 * <p>The ripple d is nearly independent of the rest, so a constraint on it binds whatever a bound
 * does. The baseline is 1 unless there is to be a rival optimum.
 */
final class Models {
  private Models() {}

  /** Returns what binds the model to a table in these units. */
  static Function<Table, Problem> of(Combination combination, Units units) {
    if (!combination.has(JAVA)) {
      return Formula.parse(formula(combination, units))::on;
    }
    String[] predictors =
        combination.levels() > 1 ? new String[] {"x", "level"} : new String[] {"x"};
    return combination.has(DIFFERENTIAL_EQUATIONS)
        ? table -> new Stepped(combination, units).on(table, "y", predictors)
        : lambda(combination, units, predictors)::on;
  }

  static String label(int level) {
    return "L" + level;
  }

  static String firstRate(Combination combination) {
    return combination.has(RATE_FOR_EACH_LEVEL) ? "k[" + label(0) + "]" : "k";
  }

  /** It is nearly the same at m = 1 as at m = 3. */
  static double baseline(double x, double m) {
    return 1 + 0.2 * (m - 2) * (m - 2) * Math.cos(2 * x) + 0.002 * m * Math.cos(3 * x);
  }

  private static String formula(Combination combination, Units units) {
    String a = combination.levels() > 1 ? "a[g]" : "a";
    String k = combination.has(RATE_FOR_EACH_LEVEL) ? "k[g]" : "k";
    String rest =
        (combination.has(RIVAL_OPTIMUM)
                ? " + c*(1 + 0.2*(m - 2)^2*cos(2*X) + 0.002*m*cos(3*X)) + d*sin(2*X)"
                : " + c + d*sin(2*X)")
            .replace("X", "x/" + units.x());
    boolean rates = combination.has(DIFFERENTIAL_EQUATIONS);
    String first =
        rates
            ? "dA/dx = -%s*A; A(0) = %s; y ~ A".formatted(k, a)
            : "y ~ %s*exp(-%s*x)".formatted(a, k);
    String second =
        rates
            ? "; dB/dx = %s*(b - B); B(0) = 0; z ~ B + c".formatted(k)
            : "; z ~ b*(1 - exp(-%s*x)) + c".formatted(k);
    return first + rest + (combination.has(TWO_RESPONSES) ? second : "");
  }

  /** Java has no indices, so each level gets an amplitude by hand. */
  private static List<String> amplitudes(Combination combination) {
    return combination.levels() == 1
        ? List.of("a")
        : IntStream.range(0, combination.levels()).mapToObj(i -> "a[" + label(i) + "]").toList();
  }

  private static LambdaModel lambda(Combination combination, Units units, String[] predictors) {
    LambdaModel model = LambdaModel.of("y", predictors);
    List<String> amplitudes = amplitudes(combination);
    for (int i = 0; i < amplitudes.size(); i++) {
      int level = i;
      model =
          model.plusTerm(
              amplitudes.get(level),
              List.of("k"),
              (x, b) -> x.length == 1 || x[1] == level ? Math.exp(-b[0] * x[0]) : 0);
    }
    model =
        combination.has(RIVAL_OPTIMUM)
            ? model.plusTerm("c", List.of("m"), (x, b) -> baseline(x[0] / units.x(), b[0]))
            : model.plusTerm("c", List.of(), (x, b) -> 1);
    return model.plusTerm("d", List.of(), (x, b) -> Math.sin(2 * x[0] / units.x()));
  }

  /** Integrates the decay by Runge-Kutta steps. Their number is fixed, so it is smooth in k. */
  private record Stepped(Combination combination, Units units) implements Simulation {
    private static final int STEPS = 16;

    @Override
    public List<String> linear() {
      List<String> names = new ArrayList<>(amplitudes(combination));
      names.addAll(List.of("c", "d"));
      return names;
    }

    @Override
    public List<String> nonlinear() {
      return combination.has(RIVAL_OPTIMUM) ? List.of("k", "m") : List.of("k");
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      int levels = columns.length - 2;
      for (int row = 0; row < x[0].length; row++) {
        double h = -b[0] * x[0][row] / STEPS;
        double state = Math.abs(h) < 1 ? 1 : Double.NaN;
        for (int step = 0; step < STEPS; step++) {
          state *= 1 + h * (1 + h / 2 * (1 + h / 3 * (1 + h / 4)));
        }
        for (int level = 0; level < levels; level++) {
          columns[level][row] = levels == 1 || x[1][row] == level ? state : 0;
        }
        double drawn = x[0][row] / units.x();
        columns[levels][row] = b.length > 1 ? baseline(drawn, b[1]) : 1;
        columns[levels + 1][row] = Math.sin(2 * drawn);
      }
    }

    @Override
    public double accuracy() {
      return 1e-14;
    }

    @Override
    public double costOfRow() {
      return 100;
    }

    @Override
    public boolean isScale(String parameter) {
      return parameter.equals("k");
    }
  }
}
