package io.tacfit.bench.speed;

import io.tacfit.core.internal.numeric.Kernels;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for one element of each kernel, and of a loop over the JDK's exp. */
@State(Scope.Benchmark)
@Fork(jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@OperationsPerInvocation(KernelBenchmark.LENGTH)
public class KernelBenchmark {
  static final int LENGTH = 512;

  @Param({"scalar", "vector"})
  public String kind = "scalar";

  private final double[] x = new Random(1).doubles(LENGTH, 0.1, 30).toArray();
  private final double[] logs = Arrays.stream(x).map(Math::log).toArray();
  private final double[] out = new double[LENGTH];
  private Kernels kernels = Kernels.SCALAR;

  @Setup
  public void prepare() {
    kernels = Kernels.forWork(kind.equals("vector") ? Kernels.WORTH_VECTORS : 0);
    if (kind.equals("vector") && kernels.equals(Kernels.SCALAR)) {
      throw new IllegalStateException("the vector kernels did not load");
    }
  }

  @Benchmark
  public double[] exp() {
    kernels.exp(x, out, LENGTH);
    return out;
  }

  @Benchmark
  public double[] jdkExp() {
    for (int i = 0; i < LENGTH; i++) {
      out[i] = Math.exp(x[i]);
    }
    return out;
  }

  @Benchmark
  public double[] log() {
    kernels.log(x, out, LENGTH);
    return out;
  }

  @Benchmark
  public double[] pow() {
    kernels.pow(x, logs, x, out, LENGTH);
    return out;
  }

  @Benchmark
  public double[] sin() {
    kernels.sin(x, out, LENGTH);
    return out;
  }

  @Benchmark
  public double[] cos() {
    kernels.cos(x, out, LENGTH);
    return out;
  }

  @Benchmark
  public double dot() {
    return kernels.dot(x, logs, LENGTH);
  }

  @Benchmark
  public double[] axpy() {
    kernels.axpy(1e-9, x, out, LENGTH);
    return out;
  }
}
