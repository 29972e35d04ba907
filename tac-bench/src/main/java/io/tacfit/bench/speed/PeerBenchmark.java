package io.tacfit.bench.speed;

import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.refine.Fitters;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * One exponential on 183 rows; each returns its sum of squares. We bind the formula, search, and
 * compute errors and warnings. The peer gets a good start and a hand-written Jacobian.
 */
@State(Scope.Benchmark)
public class PeerBenchmark {
  private final Table table = Workloads.decays(1, 183, 10, 5, 0.7);
  private final double[] x = table.numbers("x");
  private final double[] y = table.numbers("y");
  private final Fitter fitter = Fitters.standard();

  @Benchmark
  public double automatic() {
    return fitter.fit(Workloads.ONE_DECAY.on(table)).statistics().ssr();
  }

  @Benchmark
  public double commonsMath() {
    LeastSquaresOptimizer.Optimum optimum =
        new LevenbergMarquardtOptimizer()
            .optimize(
                new LeastSquaresBuilder()
                    .model(this::decay)
                    .target(y)
                    .start(new double[] {4, 0.8, 0.8})
                    .maxEvaluations(1000)
                    .maxIterations(1000)
                    .build());
    return optimum.getCost() * optimum.getCost();
  }

  private Pair<RealVector, RealMatrix> decay(RealVector point) {
    double a = point.getEntry(0);
    double k = point.getEntry(1);
    double c = point.getEntry(2);
    double[] values = new double[x.length];
    double[][] jacobian = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      double decay = Math.exp(-k * x[i]);
      values[i] = a * decay + c;
      jacobian[i] = new double[] {decay, -a * x[i] * decay, 1};
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }
}
