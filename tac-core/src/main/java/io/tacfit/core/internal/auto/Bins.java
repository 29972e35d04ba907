package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Averages a long, sorted series into bins. Unlike a subsample, that keeps what only many rows can
 * show. Bins are halved wherever the response changes within them, so a narrow peak keeps its
 * shape.
 */
final class Bins {

  /** A stretch of rows, and the greatest squared contrast between two halves anywhere in it. */
  private record Bin(int from, int to, double contrast) {}

  private final Sample sample;

  // What the last call of scan summed.
  private double weight;
  private double weightedSum;

  private Bins(Sample sample) {
    this.sample = sample;
  }

  static Sample of(Sample sorted) {
    Bins bins = new Bins(sorted);
    PriorityQueue<Bin> open =
        new PriorityQueue<>(Comparator.comparingDouble(bin -> -bin.contrast()));
    long n = sorted.size();
    for (int i = 0; i < Tuning.EVEN_BINS; i++) {
      open.add(bins.bin((int) (n * i / Tuning.EVEN_BINS), (int) (n * (i + 1) / Tuning.EVEN_BINS)));
    }
    while (open.size() < Tuning.MOST_BINS && open.element().contrast() > 0) {
      Bin bin = open.remove();
      int middle = (bin.from() + bin.to()) >>> 1;
      open.add(bins.bin(bin.from(), middle));
      open.add(bins.bin(middle, bin.to()));
    }
    List<Bin> all = new ArrayList<>(open);
    all.sort(Comparator.comparingInt(Bin::from));
    return bins.averaged(all);
  }

  private Bin bin(int from, int to) {
    return new Bin(from, to, scan(from, to));
  }

  /** Returns the greatest squared Haar coefficient in a stretch. */
  private double scan(int from, int to) {
    return scan(
        from, to, Math.max(1, Math.min(Tuning.LARGEST_LEAF, (to - from) / Tuning.FINEST_BIN_PART)));
  }

  private double scan(int from, int to, int leaf) {
    if (to - from <= leaf) {
      weight = 0;
      weightedSum = 0;
      double[] y = sample.response();
      for (int row = from; row < to; row++) {
        double own = sample.rootWeight(row) * sample.rootWeight(row);
        weight += own;
        weightedSum += own * y[row];
      }
      return 0;
    }
    int middle = (from + to) >>> 1;
    double greatest = scan(from, middle, leaf);
    double leftWeight = weight;
    double leftSum = weightedSum;
    greatest = Math.max(greatest, scan(middle, to, leaf));
    double difference = leftSum / leftWeight - weightedSum / weight;
    double contrast = difference * difference * leftWeight * weight / (leftWeight + weight);
    weight += leftWeight;
    weightedSum += leftSum;
    return contrast > greatest ? contrast : greatest;
  }

  private Sample averaged(List<Bin> bins) {
    double[] x = sample.predictors()[0];
    double[] y = sample.response();
    double[] meanX = new double[bins.size()];
    double[] meanY = new double[bins.size()];
    double[] rootWeights = new double[bins.size()];
    for (int i = 0; i < meanX.length; i++) {
      int from = bins.get(i).from();
      double total = 0;
      double sumX = 0;
      double sumY = 0;
      for (int row = from; row < bins.get(i).to(); row++) {
        double own = sample.rootWeight(row) * sample.rootWeight(row);
        total += own;
        sumX += own * (x[row] - x[from]);
        sumY += own * y[row];
      }
      meanX[i] = x[from] + (total > 0 ? sumX / total : 0);
      meanY[i] = total > 0 ? sumY / total : 0;
      rootWeights[i] = Math.sqrt(total);
    }
    return new Sample(new double[][] {meanX}, meanY, rootWeights);
  }
}
