package io.tacfit.core;

import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * How one of a model's responses is fitted. Immutable and thread-safe.
 *
 * @param name its left side
 * @param observations the values that it has
 * @param rmsResidual the root of the mean of its squared residuals, without their weights
 */
public record ResponseFit(String name, int observations, double rmsResidual) {
  /** Returns one for each of a fit's responses. */
  public static List<ResponseFit> of(Fit fit) {
    Responses responses = FittedCurve.from(fit.curve()).model().schema().responses();
    int[] numbers = responses.numbersIn(fit.problem().data());
    double[] residuals = fit.residuals();
    List<ResponseFit> all = new ArrayList<>();
    for (String name : responses.names()) {
      double[] own =
          Indices.gather(
              residuals, Indices.where(numbers.length, row -> numbers[row] == all.size()));
      all.add(new ResponseFit(name, own.length, Vectors.length(own) / Math.sqrt(own.length)));
    }
    return List.copyOf(all);
  }
}
