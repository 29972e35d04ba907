package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Data;
import io.tacfit.core.Table;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each special function and built-in model is found from the data alone. */
class NewFunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a*besselJ(k*x, 0) + c; 3 1.7 1",
        "a*besselI(k*x, 1); 2 0.3",
        "a*sinc((x - m)/w)^2; 4 6.2 0.4",
        "a*lambertW(b*exp(-k*x)); 2 9 0.8",
        "a*pgamma(x, s, r); 5 3.5 1.2",
        "a*erfcx(k*sqrt(x)); 3 0.9",
        "a*asinh(x/b); 2 0.7",
        "a*atan2(w*x, m - x^2); 1 0.8 20",
        "m + s*qnorm(x/t); 1 2 10.5",
        "voigt(x) + c; 5 4.4 0.3 0.2 1",
        "emg(x); 5 3.3 0.3 1.1",
        "baranyi(x); 9 1.8 2 1",
        "hormesis(x); 1 5 2 2.5 3",
        "a*floor(x/w) + c; 2 1.37 1"
      })
  void isFoundWithNoStart(String right, String truth) {
    Data.Posed posed =
        Data.posed(
            right,
            Data.even(120, 0.1, 10),
            0.02,
            Arrays.stream(truth.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());

    assertThat(Data.FITTER.fit(posed.problem()).statistics().ssr())
        .isLessThan(posed.optimum() * (1 + 1e-6));
  }

  @Test
  void aParameterInThePlaceOfAConstantIsDoubted() {
    Table decay = Data.simulate("5*exp(-x)", Data.even(30, 0.1, 4), 0.01, 1);

    assertThat(Data.codes(Data.fit("a*e^(-x)", decay))).containsExactly("resembles-constant");
    assertThat(Data.codes(Data.fit("a*exp(-2*PI*x)", decay))).containsExactly("resembles-constant");
    assertThat(Data.codes(Data.fit("a*e^b/(e^b + x^b)", decay)))
        .doesNotContain("resembles-constant");
    assertThat(Data.codes(Data.FITTER.fit(Data.problem("a*e^(-x)", decay).withFixed("e", Math.E))))
        .isEmpty();
  }
}
