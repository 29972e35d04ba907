package io.tacfit.vector;

import static io.tacfit.vector.VectorKernels.LANES;
import static io.tacfit.vector.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Elementary functions by range reduction and Taylor series. A vector with any argument out of
 * range, and the last few elements, go to the JDK. Each loop is written out whole, because a vector
 * passed to a method that is not inlined is allocated.
 */
final class Series {
  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  // Constants in parts; the leading ones are short enough to be multiplied exactly.
  private static final double LOG_2_HIGH = 0x1.62e42feep-1;
  private static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;
  private static final double PI_HIGH = 0x1.921fb544p1;
  private static final double PI_MIDDLE = 0x1.0b4611a6p-33;
  private static final double PI_LOW = 0x1.3198a2e037073p-68;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Series() {}

  /** May work in place. */
  static void exp(double[] x, double[] out, int n) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      if (!v.abs().lt(700).allTrue()) {
        for (int j = i; j < i + LANES; j++) {
          out[j] = Math.exp(x[j]);
        }
        continue;
      }
      DoubleVector rounded = v.mul(1 / (LOG_2_HIGH + LOG_2_LOW)).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = v.sub(k.mul(LOG_2_HIGH)).sub(k.mul(LOG_2_LOW));
      DoubleVector p = r.mul(1 / 6227020800.0).add(1 / 479001600.0);
      p = p.mul(r).add(1 / 39916800.0).mul(r).add(1 / 3628800.0).mul(r).add(1 / 362880.0);
      p = p.mul(r).add(1 / 40320.0).mul(r).add(1 / 5040.0).mul(r).add(1 / 720.0);
      p = p.mul(r).add(1 / 120.0).mul(r).add(1 / 24.0).mul(r).add(1 / 6.0);
      p = p.mul(r).add(0.5).mul(r).add(1).mul(r).add(1);
      p.reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.exp(x[i]);
    }
  }

  /** Splits off a power of two, and takes the rest by the series for atanh. */
  static void log(double[] x, double[] out, int n) {
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      if (!v.lt(1e300).allTrue() || v.lt(1e-300).anyTrue()) {
        for (int j = i; j < i + LANES; j++) {
          out[j] = Math.log(x[j]);
        }
        continue;
      }
      LongVector bits = v.reinterpretAsLongs();
      LongVector power = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 52);
      DoubleVector m = bits.sub(power.lanewise(VectorOperators.LSHL, 52)).reinterpretAsDoubles();
      DoubleVector k =
          power.add(Double.doubleToRawLongBits(ROUNDER)).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector p = z.mul(2.0 / 19).add(2.0 / 17).mul(z).add(2.0 / 15).mul(z).add(2.0 / 13);
      p = p.mul(z).add(2.0 / 11).mul(z).add(2.0 / 9).mul(z).add(2.0 / 7);
      p = p.mul(z).add(2.0 / 5).mul(z).add(2.0 / 3).mul(z).add(2);
      p.mul(s).add(k.mul(LOG_2_LOW)).add(k.mul(LOG_2_HIGH)).intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.log(x[i]);
    }
  }

  /** The sine of the distance to the nearest zero, signed by whether that zero's number is odd. */
  static void wave(double[] x, double[] out, int n, boolean cosine) {
    double shift = cosine ? 0.5 : 0;
    int i = 0;
    for (; i <= n - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      if (!v.abs().lt(1e6).allTrue()) {
        for (int j = i; j < i + LANES; j++) {
          out[j] = cosine ? Math.cos(x[j]) : Math.sin(x[j]);
        }
        continue;
      }
      DoubleVector rounded = v.mul(1 / Math.PI).add(shift).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER).sub(shift);
      DoubleVector r = v.sub(k.mul(PI_HIGH)).sub(k.mul(PI_MIDDLE)).sub(k.mul(PI_LOW));
      DoubleVector z = r.mul(r);
      DoubleVector p = z.mul(1 / 51090942171709440000.0).add(-1 / 121645100408832000.0);
      p = p.mul(z).add(1 / 355687428096000.0).mul(z).add(-1 / 1307674368000.0);
      p = p.mul(z).add(1 / 6227020800.0).mul(z).add(-1 / 39916800.0).mul(z).add(1 / 362880.0);
      p = p.mul(z).add(-1 / 5040.0).mul(z).add(1 / 120.0).mul(z).add(-1 / 6.0);
      p.mul(z)
          .mul(r)
          .add(r)
          .reinterpretAsLongs()
          .lanewise(
              VectorOperators.XOR, rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 63))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = cosine ? Math.cos(x[i]) : Math.sin(x[i]);
    }
  }
}
