package io.tacfit.core.internal.fit;

import io.tacfit.core.Parameter;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.text.AlignedText;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import java.util.List;

/** The parameters of many levels in a few lines of a summary. */
final class LevelDigest {
  /** A table of more parameters than this would bury the shared ones. */
  private static final int MOST_LISTED = 200;

  private LevelDigest() {}

  /** Returns whether a parameter is in the digest, and not in the summary's own table. */
  static boolean covers(FittedCurve curve, int parameter) {
    return curve.parameters().size() > MOST_LISTED
        && curve.model() instanceof IndexedModel model
        && model.blockOf(parameter) >= 0;
  }

  /** Returns the digest, which is empty if it covers nothing. */
  static String of(FittedCurve curve) {
    int[] covered = Indices.where(curve.parameters().size(), p -> covers(curve, p));
    if (covered.length == 0 || !(curve.model() instanceof IndexedModel model)) {
      return "";
    }
    AlignedText table =
        new AlignedText().add("", "Levels", "Least", "Median", "Greatest", "Median Std. Error");
    for (int pooled : Arrays.stream(covered).map(model::pooledParameter).distinct().toArray()) {
      List<Parameter> levels =
          Arrays.stream(covered)
              .filter(p -> model.pooledParameter(p) == pooled)
              .mapToObj(curve.parameters()::get)
              .toList();
      double[] estimates = levels.stream().mapToDouble(Parameter::estimate).sorted().toArray();
      double[] errors =
          levels.stream()
              .mapToDouble(Parameter::stdError)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      table.add(
          model.pooled().parameters().get(pooled),
          Integer.toString(estimates.length),
          Words.number(estimates[0]),
          median(estimates),
          Words.number(estimates[estimates.length - 1]),
          median(errors));
    }
    return "By level (--format json or csv lists each):\n" + table + "\n";
  }

  private static String median(double[] sorted) {
    return Words.number(Vectors.median(sorted, 0, sorted.length));
  }
}
