package io.tacfit.prove.model;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The rows, with those that have the same predictors taken as one. The sum of squares is that of
 * these rows plus a part that no curve can remove.
 *
 * @param predictors by predictor and row
 * @param rootWeights what the curve is multiplied by on each row
 * @param targets the response, multiplied by the same
 * @param pureError the part that no curve can remove, rounded down
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PooledRows(
    double[][] predictors, Enclosure[] rootWeights, Enclosure[] targets, double pureError) {
  static PooledRows of(Sample sample) {
    Map<List<Double>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < sample.size(); row++) {
      List<Double> key = new ArrayList<>();
      for (double[] predictor : sample.predictors()) {
        key.add(predictor[row]);
      }
      alike.computeIfAbsent(key, same -> new ArrayList<>()).add(row);
    }
    int[] firsts = new int[alike.size()];
    Enclosure[] rootWeights = new Enclosure[firsts.length];
    Enclosure[] targets = new Enclosure[firsts.length];
    Range pure = Range.ZERO;
    int pool = 0;
    for (List<Integer> rows : alike.values()) {
      Range root = Range.of(sample.rootWeight(rows.get(0)));
      Range mean = Range.of(sample.response()[rows.get(0)]);
      if (rows.size() > 1) {
        Range weight = sum(sample, rows, y -> Range.ONE);
        Range average = sum(sample, rows, y -> y).over(weight);
        pure = pure.plus(sum(sample, rows, y -> y.minus(average).squared()));
        root = weight.sqrt();
        mean = average;
      }
      firsts[pool] = rows.get(0);
      rootWeights[pool] = Enclosure.of(root);
      targets[pool++] = Enclosure.of(root.times(mean));
    }
    return new PooledRows(sample.select(firsts).predictors(), rootWeights, targets, pure.low());
  }

  private static Range sum(Sample sample, List<Integer> rows, UnaryOperator<Range> ofResponse) {
    Range sum = Range.ZERO;
    for (int row : rows) {
      Range weight = Range.of(sample.rootWeight(row)).squared();
      sum = sum.plus(weight.times(ofResponse.apply(Range.of(sample.response()[row]))));
    }
    return sum;
  }

  int size() {
    return targets.length;
  }
}
