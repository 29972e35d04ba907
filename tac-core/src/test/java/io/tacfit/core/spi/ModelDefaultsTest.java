package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** What a {@link Model} gets for the methods that it leaves alone, and for those it overrides. */
class ModelDefaultsTest {
  private static final double[] X = {1, 2, 3};
  private static final double[] Y = {1, 4, 9};

  /** Each linear parameter multiplies x^p, and so does 1 if there is an offset. */
  private static class Power implements Model {
    private final List<String> linear;

    Power(String... linear) {
      this.linear = List.of(linear);
    }

    @Override
    public List<String> linear() {
      return linear;
    }

    @Override
    public List<String> nonlinear() {
      return List.of("p");
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      for (double[] column : columns) {
        Arrays.setAll(column, row -> Math.pow(x[0][row], b[0]));
      }
    }
  }

  @Test
  void onlyAModelWithNoLinearParameterHasAnOffsetUnasked() {
    assertThat(new Power().on(X, Y).residuals(new double[] {1})).containsExactly(0, 2, 6);
    assertThat(new Power("a").on(X, Y).residuals(new double[] {2, 1})).containsExactly(-1, 0, 3);
    Model both =
        new Power("a") {
          @Override
          public boolean hasOffset() {
            return true;
          }
        };
    assertThat(both.on(X, Y).residuals(new double[] {2, 1})).containsExactly(-2, -2, 0);
  }

  @Test
  void withoutDerivativesDifferencesAreTaken() {
    Model model = new Power("a");
    assertThat(model.hasDerivatives()).isFalse();
    assertThat(model.on(X, Y).jacobian(new double[] {5, 2})[2])
        .containsExactly(new double[] {9, 45 * Math.log(3)}, within(1e-7));
  }

  @Test
  void derivativesThatAreClaimedMustBeGiven() {
    Model claiming =
        new Power("a") {
          @Override
          public boolean hasDerivatives() {
            return true;
          }
        };
    assertThatThrownBy(() -> Data.FITTER.fit(claiming.on(X, Y)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessage("the model says that it has derivatives, but gives none");
  }

  /** Adds to the derivatives, which is right only if all are zero at first. */
  private static Model withDerivativesTimes(double factor) {
    return new Power("a") {
      @Override
      public boolean hasDerivatives() {
        return true;
      }

      @Override
      public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
        for (int row = 0; row < x[0].length; row++) {
          derivatives[0][0][row] += factor * Math.pow(x[0][row], b[0]) * Math.log(x[0][row]);
        }
      }
    };
  }

  @Test
  void givenDerivativesAreUsedUnlessTheyAreWrong() {
    assertThat(withDerivativesTimes(2).on(X, Y).jacobian(new double[] {5, 2})[2][1])
        .isCloseTo(90 * Math.log(3), within(1e-13));
    Table noisy = Data.simulate("2*x^1.5", Data.even(20, 1, 5), 0.1, 1);
    double error = Data.fit("a*x^p", noisy).parameter("p").stdError();
    Fit right = Data.FITTER.fit(withDerivativesTimes(1).on(noisy, "y", "x"));
    Fit wrong = Data.FITTER.fit(withDerivativesTimes(2).on(noisy, "y", "x"));
    assertThat(Data.codes(right)).isEmpty();
    assertThat(Data.codes(wrong)).containsExactly("wrong-derivative");
    assertThat(right.parameter("p").stdError()).isCloseTo(error, withinPercentage(1e-5));
    assertThat(wrong.parameter("p").stdError()).isCloseTo(error, withinPercentage(1e-5));
  }

  @Test
  void aModelsOwnAxisPlacesItsParameter() {
    assertThat(new Power("a").axis("p", new double[][] {X}, Y)).isEmpty();
    Model placed =
        new Power("a") {
          @Override
          public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
            return Optional.of(u -> x[0][2] + y[2] * u);
          }
        };
    assertThat(Projector.of(placed.on(X, Y)).place(0.25)).containsExactly(3 + 9 * 0.25);
  }

  @Test
  void aPlainFunctionGetsItsParametersInTheOrderOfTheirNames() {
    Problem problem = Model.of((x, p) -> p[0] - p[1] * x, "top", "slope").on(X, Y);
    assertThat(problem.parameters()).containsExactly("top", "slope");
    assertThat(problem.residuals(new double[] {10, 1})).containsExactly(-8, -4, 2);
  }

  @Test
  void arraysAreCopiedAsTheColumnsXAndY() {
    double[] x = X.clone();
    double[] y = Y.clone();
    Problem problem = new Power().on(x, y);
    x[0] = 7;
    y[0] = 7;
    assertThat(problem.columns()).containsExactly("y", "x");
    assertThat(problem.residuals(new double[] {2})).containsOnly(0);
    assertThatThrownBy(() -> new Power().on(X, new double[2]))
        .isInstanceOf(InputException.class)
        .hasMessage("column y has 2 rows, but the others have 3");
  }

  @Test
  void rowsWithAMissingCellAreDropped() {
    Problem problem =
        new Power().on(new double[] {1, Double.NaN, 3, 4}, new double[] {1, 4, Double.NaN, 16});
    assertThat(new Power().hasIndependentRows()).isTrue();
    assertThat(problem.data().numbers("x")).containsExactly(1, 4);
  }

  @Test
  void absentColumnsTextAndSharedNamesAreRefused() {
    Table table = Data.of(X, Y).with("label", Column.ofText(List.of("u", "v", "w")));
    assertThatThrownBy(() -> new Power().on(table, "y", "time"))
        .isInstanceOf(InputException.class)
        .hasMessage("there is no column time; the columns are x, y, label");
    assertThatThrownBy(() -> new Power().on(table, "label", "x"))
        .isInstanceOf(InputException.class)
        .hasMessage("row 1, column label: \"u\" is not a number");
    assertThatThrownBy(() -> new Power("p").on(X, Y))
        .isInstanceOf(InputException.class)
        .hasMessage("p multiplies a term, so it cannot be used a second time");
    assertThatThrownBy(() -> Model.of((x, p) -> p[0], "k", "k").on(X, Y))
        .isInstanceOf(InputException.class)
        .hasMessage("a term lists a parameter twice: k, k");
  }

  @Test
  void whatAModelThrowsEndsTheFit() {
    IllegalStateException failure = new IllegalStateException("no licence");
    Model broken =
        Model.of(
            (x, p) -> {
              throw failure;
            },
            "a");
    assertThatThrownBy(() -> Data.FITTER.fit(broken.on(X, Y))).isSameAs(failure);
  }
}
