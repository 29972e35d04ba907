import org.jspecify.annotations.NullMarked;

/** SIMD kernels that tac-core uses for very large work, if this module is present. */
@NullMarked
module io.tacfit.vector {
  requires io.tacfit.core;
  requires jdk.incubator.vector;

  provides io.tacfit.core.internal.numeric.Kernels with
      io.tacfit.vector.VectorKernels;
}
