package io.tacfit.bench.speed;

import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.refine.Fitters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Batches and fits by level, beside Commons Math. Each method returns the sum of squares of every
 * fit.
 */
@State(Scope.Benchmark)
public class JobBenchmark {
  /** As SciPy allows for four parameters. */
  private static final int MOST_EVALUATIONS = 1000;

  @Param({"doses", "lifetimes", "spots", "plate", "spectra"})
  public String name = "doses";

  private final Fitter fitter = Fitters.standard().withThreads(1);
  private Job job;
  private Table table;

  @Setup
  public void prepare() {
    job = Job.named(name);
    table = job.table();
  }

  int curves() {
    return job.ys().length;
  }

  @Benchmark
  public double[] automatic() {
    Stream<Fit> fits =
        job.shared() > 0
            ? Stream.of(fitter.fit(job.formula().on(table)))
            : GroupFits.fit(fitter, table, List.of("curve"), job.formula()::on).stream()
                .map(group -> group.fit().orElseThrow());
    return fits.mapToDouble(fit -> fit.statistics().ssr()).toArray();
  }

  @Benchmark
  public double[] commonsMath() {
    return job.shared() > 0
        ? new double[] {together(job.ys())}
        : Arrays.stream(job.ys()).mapToDouble(y -> together(new double[][] {y})).toArray();
  }

  /** Returns infinity where the peer gives up. */
  private double together(double[][] ys) {
    DoubleStream start = Arrays.stream(job.startFor().apply(ys[0])).limit(job.shared());
    DoubleStream own =
        Arrays.stream(ys)
            .flatMapToDouble(y -> Arrays.stream(job.startFor().apply(y)).skip(job.shared()));
    try {
      double cost =
          new LevenbergMarquardtOptimizer()
              .optimize(
                  new LeastSquaresBuilder()
                      .model(point -> evaluate(point.toArray(), ys.length))
                      .target(Arrays.stream(ys).flatMapToDouble(Arrays::stream).toArray())
                      .start(DoubleStream.concat(start, own).toArray())
                      .maxEvaluations(MOST_EVALUATIONS)
                      .maxIterations(MOST_EVALUATIONS)
                      .build())
              .getCost();
      return cost * cost;
    } catch (MathIllegalStateException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Pair<RealVector, RealMatrix> evaluate(double[] all, int curves) {
    int shared = job.shared();
    int own = (all.length - shared) / curves;
    double[][] xs = job.xs();
    double[] values = new double[curves * xs.length];
    double[][] jacobian = new double[values.length][all.length];
    double[] point = Arrays.copyOf(all, shared + own);
    double[] slopes = new double[point.length];
    for (int curve = 0, row = 0; curve < curves; curve++) {
      System.arraycopy(all, shared + curve * own, point, shared, own);
      for (double[] x : xs) {
        values[row] = job.gradient().at(point, x, slopes);
        System.arraycopy(slopes, 0, jacobian[row], 0, shared);
        System.arraycopy(slopes, shared, jacobian[row++], shared + curve * own, own);
      }
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }
}
