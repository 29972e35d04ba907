package io.tacfit.core.model;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.spi.Model;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.ParametricUnivariateFunction;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.util.ExceptionContextProvider;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Fits models that were written for Apache Commons Math, with no start.
 *
 * <pre>{@code
 * Model gaussian = CommonsMath.model(new Gaussian.Parametric(), "norm", "mean", "sigma");
 * Fit fit = fitter.fit(gaussian.on(x, y));
 * }</pre>
 *
 * <p>Their own derivatives are used. Where they refuse a point with one of Commons Math's
 * exceptions, as its Gaussian does a negative width, the model has no value there.
 */
public final class CommonsMath {
  private CommonsMath() {}

  /**
   * Returns the model of a function, which is called from several threads.
   *
   * @param parameters a name for each, in the function's order
   */
  public static Model model(ParametricUnivariateFunction function, String... parameters) {
    return new Parametric(function, List.of(parameters));
  }

  /**
   * Returns a problem with the same weighted residuals. It is evaluated once for each point, and by
   * one thread at a time. Its start, limits and convergence checker are not used. A point that its
   * parameter validator moves has no value, so state bounds on the result too. The observations are
   * hidden, so the response is zero and there is no R-squared.
   *
   * @param parameters a name for each; with none, they are p0, p1 and so on, as many as the start
   *     has
   * @throws InputException if the number of parameters is unknown, or is not that of the start
   */
  public static Problem problem(LeastSquaresProblem problem, String... parameters) {
    RealVector start = problem.getStart();
    List<String> names =
        parameters.length > 0 || start == null
            ? List.of(parameters)
            : IntStream.range(0, start.getDimension()).mapToObj(i -> "p" + i).toList();
    if (names.isEmpty()) {
      throw new InputException("the problem has no start to count its parameters by, so name them");
    }
    if (start != null && start.getDimension() != names.size()) {
      throw new InputException(
          Words.count(names.size(), "name")
              + " given for "
              + Words.count(start.getDimension(), "parameter"));
    }
    Table zeros =
        Table.builder()
            .add("residual", Column.ofNumbers(new double[problem.getObservationSize()]))
            .build();
    return new Residuals(problem, names).on(zeros, "residual");
  }

  private static void rethrowUnlessRefusal(RuntimeException e) {
    if (e instanceof DimensionMismatchException) {
      throw new InputException(
          "the model takes another number of parameters than were named: " + e.getMessage(), e);
    }
    if (!(e instanceof ExceptionContextProvider)) {
      throw e;
    }
  }

  private record Parametric(ParametricUnivariateFunction function, List<String> nonlinear)
      implements Model {
    @Override
    public List<String> linear() {
      return List.of();
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      try {
        Arrays.setAll(columns[0], row -> function.value(x[0][row], b));
      } catch (RuntimeException e) {
        rethrowUnlessRefusal(e);
        Arrays.fill(columns[0], Double.NaN);
      }
    }

    @Override
    public boolean hasDerivatives() {
      return true;
    }

    @Override
    public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
      try {
        for (int row = 0; row < x[0].length; row++) {
          double[] gradient = function.gradient(x[0][row], b);
          for (int k = 0; k < b.length; k++) {
            derivatives[0][k][row] = gradient[k];
          }
        }
      } catch (RuntimeException e) {
        rethrowUnlessRefusal(e);
        Arrays.stream(derivatives[0]).forEach(column -> Arrays.fill(column, Double.NaN));
      }
    }
  }

  /**
   * One evaluation gives residuals and Jacobian together, and later stages revisit recent points.
   */
  private static final class Residuals implements Model {
    private static final int REMEMBERED = 16;

    private final LeastSquaresProblem problem;
    private final List<String> names;
    private final Map<List<Double>, Optional<LeastSquaresProblem.Evaluation>> recent =
        new LinkedHashMap<>(2 * REMEMBERED, 1, true);

    Residuals(LeastSquaresProblem problem, List<String> names) {
      this.problem = problem;
      this.names = names;
    }

    @Override
    public List<String> linear() {
      return List.of();
    }

    @Override
    public List<String> nonlinear() {
      return names;
    }

    @Override
    public boolean hasIndependentRows() {
      return false;
    }

    @Override
    public boolean hasDerivatives() {
      return true;
    }

    @Override
    public synchronized void evaluate(double[][] x, double[] b, double[][] columns) {
      Arrays.fill(columns[0], Double.NaN);
      use(
          b,
          evaluation -> {
            RealVector residuals = evaluation.getResiduals();
            Arrays.setAll(columns[0], row -> -residuals.getEntry(row));
          });
    }

    @Override
    public synchronized void differentiate(double[][] x, double[] b, double[][][] derivatives) {
      use(
          b,
          evaluation -> {
            RealMatrix jacobian = evaluation.getJacobian();
            for (int k = 0; k < b.length; k++) {
              System.arraycopy(
                  jacobian.getColumn(k), 0, derivatives[0][k], 0, jacobian.getRowDimension());
            }
          });
    }

    private void use(double[] b, Consumer<LeastSquaresProblem.Evaluation> reader) {
      try {
        recent
            .computeIfAbsent(Arrays.stream(b).boxed().toList(), key -> evaluation(b))
            .ifPresent(reader);
      } catch (RuntimeException e) {
        rethrowUnlessRefusal(e);
      }
      if (recent.size() > REMEMBERED) {
        recent.remove(recent.keySet().iterator().next());
      }
    }

    /** A validator that moves the point has evaluated another one, so this one has no value. */
    private Optional<LeastSquaresProblem.Evaluation> evaluation(double[] b) {
      return Optional.of(problem.evaluate(new ArrayRealVector(b)))
          .filter(found -> Arrays.equals(found.getPoint().toArray(), b));
    }
  }
}
