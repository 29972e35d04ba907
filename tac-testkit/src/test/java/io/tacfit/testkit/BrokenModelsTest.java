package io.tacfit.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.spi.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test of the contract passes a sound model, and fails one with the fault it looks for. */
class BrokenModelsTest {
  /** A peak at a year, so far from zero that a step in proportion to it would be too long. */
  private static class Peak implements Model {
    @Override
    public List<String> linear() {
      return List.of("a");
    }

    @Override
    public List<String> nonlinear() {
      return List.of("m");
    }

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      Arrays.setAll(columns[0], row -> Math.exp(-Math.pow(x[0][row] - b[0], 2)));
    }

    @Override
    public boolean hasDerivatives() {
      return true;
    }

    @Override
    public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
      Arrays.setAll(
          derivatives[0][0],
          row -> 2 * (x[0][row] - b[0]) * Math.exp(-Math.pow(x[0][row] - b[0], 2)));
    }
  }

  private static final class AddsToItsColumn extends Peak {
    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      double[][] own = new double[1][x[0].length];
      super.evaluate(x, b, own);
      Arrays.setAll(columns[0], row -> columns[0][row] + own[0][row]);
    }
  }

  private static final class SlightlyWrongSlope extends Peak {
    @Override
    public void differentiate(double[][] x, double[] b, double[][][] derivatives) {
      super.differentiate(x, b, derivatives);
      derivatives[0][0][1] *= 1.001;
    }
  }

  private static final class RunningSum extends Peak {
    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      super.evaluate(x, b, columns);
      Arrays.parallelPrefix(columns[0], Double::sum);
    }
  }

  private static final class SortsThePredictor extends Peak {
    @Override
    public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
      Arrays.sort(x[0]);
      return Optional.empty();
    }
  }

  private static final class CachesByIdentity extends Peak {
    private double[] last;
    private double[] copy;

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      if (b != last) {
        last = b;
        copy = b.clone();
      }
      super.evaluate(x, copy, columns);
    }
  }

  private static final class UndefinedAxis extends Peak {
    @Override
    public Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
      return Optional.of(u -> Math.log(u - 0.5));
    }
  }

  private static final class SharesItsScratch extends Peak {
    private final SharedField<double[]> scratch = new SharedField<>();

    @Override
    public void evaluate(double[][] x, double[] b, double[][] columns) {
      super.evaluate(x, scratch.writeThenRead(b), columns);
    }
  }

  private static Map<String, Model> faultByTest() {
    return Map.of(
        "fillsEveryColumn", new AddsToItsColumn(),
        "derivativesAgreeWithDifferences", new SlightlyWrongSlope(),
        "rowsAreIndependentIfItSaysSo", new RunningSum(),
        "leavesItsArgumentsUnchanged", new SortsThePredictor(),
        "doesNotKeepItsArguments", new CachesByIdentity(),
        "axesGiveFiniteValues", new UndefinedAxis(),
        "givesTheSameBitsFromConcurrentCalls", new SharesItsScratch());
  }

  static List<String> tests() {
    return Verdicts.testsOf(ModelContract.class);
  }

  @ParameterizedTest
  @MethodSource("tests")
  void tellsSoundFromBroken(String test) {
    assertThat(Verdicts.passes(contract(new Peak()), test)).as("sound").isTrue();
    assertThat(faultByTest()).containsKey(test);
    assertThat(Verdicts.passes(contract(faultByTest().get(test)), test)).as("broken").isFalse();
  }

  private static ModelContract contract(Model model) {
    return new ModelContract() {
      @Override
      protected Model model() {
        return model;
      }

      @Override
      protected double[][] predictors() {
        return new double[][] {{2003, 2000, 2001, 2002}};
      }

      @Override
      protected List<double[]> points() {
        return List.of(new double[] {2000.5}, new double[] {2002.2});
      }
    };
  }
}
