package io.tacfit.prove.bound;

import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import java.util.Arrays;

/**
 * How a {@link Certificate} writes the coefficients. The arrays are not modified.
 *
 * @param references by column
 * @param changes by column: all that its coefficient may differ from the reference by, or zero if
 *     it is free
 * @param mixtures F: as many sums of the free columns as there are of those, by sum and column
 * @param vectors Q: one for each of those sums
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Frame(Enclosure[] references, Range[] changes, double[][] mixtures, double[][] vectors) {
  /** Returns the frame in which each coefficient only has a range. */
  static Frame of(Range[] coefficients) {
    Enclosure[] zeros = new Enclosure[coefficients.length];
    Arrays.fill(zeros, Enclosure.ZERO);
    return new Frame(zeros, coefficients, new double[0][], new double[0][]);
  }
}
