package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Curve;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@link CurveDetails} tells of a fitted curve. */
class CurvePartsTest {
  private static final double[] X = Data.even(30, 0, 6);
  private static final Table DECAY = Data.simulate("5*exp(-0.7*x) + 2 + x^2", X, 0, 1);
  private static final Table PAIR = DECAY.with("z z", Column.ofNumbers(X));
  private static final Table LEVELS = levels(2);

  /** Returns two rows for each level, at 1 below and 1 above the level's number times x. */
  private static Table levels(int count) {
    int[] rows = IntStream.range(0, 2 * count).toArray();
    return Data.of(
            Arrays.stream(rows).mapToDouble(i -> 2).toArray(),
            Arrays.stream(rows).mapToDouble(i -> i - i % 2 + (i % 2 == 0 ? -1 : 1)).toArray())
        .with("g", Column.ofText(Arrays.stream(rows).mapToObj(i -> "L" + i / 2).toList()));
  }

  private static CurveDetails details(Problem problem) {
    return CurveDetails.of(Data.FITTER.fit(problem).curve());
  }

  private static CurveDetails details(String formula, Table table) {
    return details(Formula.parse(formula).on(table));
  }

  @Test
  void aResponseIsNamedByItsLeftSideWithoutBackticks() {
    assertThat(details("log(y) ~ a*x", DECAY).responses()).containsExactly("log(y)");
    CurveDetails quoted = details("`z z` ~ a*x", PAIR);
    assertThat(quoted.response()).isEqualTo("`z z`");
    assertThat(quoted.responses()).containsExactly("z z");
    assertThat(details("y ~ a*x; `z z` ~ b*x", PAIR).responses()).containsExactly("y", "z z");
  }

  @Test
  void responsesAreComplexOnlyAsTheRealAndThenTheImaginaryPartOfOneExpression() {
    String definitions = "Z = a + 1i*b*x; W = a*x + 1i*b; ";

    assertThat(details(definitions + "y ~ Re(Z); `z z` ~ Im(W)", PAIR).isComplex()).isFalse();
    assertThat(details("Z = a + 1i*b*x; y ~ Re(Z); `z z` ~ Im(Z)", PAIR).isComplex()).isTrue();
    CurveDetails reversed = details("Z = a + 1i*b*x; y ~ Im(Z); `z z` ~ Re(Z)", PAIR);
    assertThat(reversed.isComplex()).isTrue();
    assertThat(reversed.responses()).containsExactly("z z", "y");
    assertThat(details("y ~ a*x", DECAY).isComplex()).isFalse();
  }

  @Test
  void rowsAreStackedOnceForEachOfSeveralResponses() {
    Table rows = Table.builder().add("x", Column.ofNumbers(7, 8)).build();
    Table stacked = details("y ~ a*x; `z z` ~ b*x", PAIR).stacked(rows);
    assertThat(stacked.names()).containsExactly("x", ".response");
    assertThat(stacked.numbers("x")).containsExactly(7, 8, 7, 8);
    assertThat(stacked.text(CurveDetails.RESPONSE)).containsExactly("y", "y", "z z", "z z");
    Table single = details("y ~ a*x", DECAY).stacked(rows);
    assertThat(single.names()).containsExactly("x");
    assertThat(single.numbers("x")).containsExactly(7, 8);
  }

  @Test
  void indicesAndComparedTextAreLabels() {
    assertThat(details("y ~ a[g]*x", LEVELS).labelColumns()).containsExactly("g");
    assertThat(details("y ~ a*x*(g == \"L1\")", LEVELS).labelColumns()).containsExactly("g");
    assertThat(details("y ~ a*x", LEVELS).labelColumns()).isEmpty();
  }

  @Test
  void rowsAreIndependentUnlessTheModelSaysOtherwise() {
    Model running =
        new Model() {
          @Override
          public List<String> linear() {
            return List.of("a");
          }

          @Override
          public List<String> nonlinear() {
            return List.of();
          }

          @Override
          public boolean hasIndependentRows() {
            return false;
          }

          @Override
          public void evaluate(double[][] x, double[] b, double[][] columns) {
            Arrays.setAll(columns[0], row -> x[0][row] + (row == 0 ? 0 : columns[0][row - 1]));
          }
        };
    assertThat(details(running.on(DECAY, "y", "x")).hasIndependentRows()).isFalse();
    assertThat(details("y ~ a*x", DECAY).hasIndependentRows()).isTrue();
  }

  @Test
  void theFullCovarianceEndsAtTwoThousandParameters() {
    assertThat(details("y ~ a[g]*x", levels(2000)).hasFullCovariance()).isTrue();
    Curve wide = Data.fit("a[g]*x", levels(2001)).curve();
    assertThat(CurveDetails.of(wide).hasFullCovariance()).isFalse();
    assertThatThrownBy(wide::covariance)
        .isInstanceOf(InputException.class)
        .hasMessage("The full covariance is limited to 2000 parameters, and the model has 2001");
  }

  @Test
  void componentsNameTheirCoefficientAndNonlinearParameters() {
    assertThat(details("y ~ a*exp(-k*x) + c + x^p", DECAY).components())
        .containsExactly(
            new CurveDetails.Component(Optional.of("a"), List.of("k")),
            new CurveDetails.Component(Optional.of("c"), List.of()),
            new CurveDetails.Component(Optional.empty(), List.of("p")));
  }

  @Test
  void componentsAreSummedOnAnyRows() {
    CurveDetails details = details("y ~ a*exp(-k*x) + c + x^p", DECAY);
    // These are more rows than a block holds.
    double[] x = Data.even(5000, 0, 8);
    Table rows = Table.builder().add("x", Column.ofNumbers(x)).build();
    assertThat(details.sum(List.of(0), rows))
        .containsExactly(
            Arrays.stream(x).map(v -> 5 * Math.exp(-0.7 * v)).toArray(), within(1e-10));
    assertThat(details.sum(List.of(2, 1), rows))
        .containsExactly(Arrays.stream(x).map(v -> 2 + v * v).toArray(), within(1e-10));
    assertThat(details.sum(List.of(), rows)).containsExactly(new double[x.length]);
  }

  @Test
  void aRowWithAMissingPredictorHasNoSum() {
    Table rows = Table.builder().add("x", Column.ofNumbers(1, Double.NaN)).build();
    double[] constant = details("y ~ a*exp(-k*x) + c + x^p", DECAY).sum(List.of(1), rows);
    assertThat(constant[0]).isCloseTo(2, within(1e-10));
    assertThat(constant[1]).isNaN();
  }

  @Test
  void theStateIsPlainValuesThatBringTheCurveBack() {
    Formula formula = Formula.parse("y ~ a[g]*x");
    Fit fit = Data.FITTER.fit(formula.on(LEVELS));
    Map<String, Object> state = CurveDetails.of(fit.curve()).state();
    assertThat(leaves(state.values()))
        .hasOnlyElementsOfTypes(String.class, Number.class, Boolean.class);
    assertThat(state)
        .containsKeys("covarianceFactor", "blindDirections")
        .containsEntry("factors", List.of("g"))
        .containsEntry("cells", List.of(List.of("L0"), List.of("L1")))
        .containsEntry("weighted", false)
        .containsEntry("sigmasKnown", false);
    Curve restored =
        formula.restore(fit.problem().columns(), fit.curve().parameters(), fit.statistics(), state);
    assertThat(restored.predict(LEVELS)).containsExactly(new double[] {0, 0, 2, 2}, within(1e-14));
    // The variance is 4/2, and each level's x have squares that sum to 8.
    assertThat(restored.covariance()[1]).containsExactly(new double[] {0, 0.25}, within(1e-14));
  }

  private static List<Object> leaves(Object value) {
    List<Object> all = new ArrayList<>();
    if (value instanceof Iterable<?> items) {
      items.forEach(item -> all.addAll(leaves(item)));
    } else {
      all.add(value);
    }
    return all;
  }

  @Test
  void aJavaModelHasNoState() {
    CurveDetails details = details(Model.of((x, p) -> p[0] * x, "a").on(DECAY, "y", "x"));
    assertThatThrownBy(details::state)
        .isInstanceOf(InputException.class)
        .hasMessage("only the fit of a formula can be saved, not that of a lambda model");
  }
}
