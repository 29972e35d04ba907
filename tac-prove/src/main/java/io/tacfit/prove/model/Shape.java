package io.tacfit.prove.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.prove.arithmetic.Elementary;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.arithmetic.Scaled;
import io.tacfit.prove.arithmetic.Symbols;
import java.util.Arrays;

/**
 * One term over a box, weighted, and divided by a positive factor that takes out its size. Any such
 * factor leaves the fits as they were, since the coefficient can take it up.
 *
 * @param rows its enclosures, which are not modified
 * @param logFactor the logarithm of what it was divided by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Shape(Enclosure[] rows, Enclosure logFactor) {
  /** The polynomial of an exponent with a greater error than this is no guide to it. */
  private static final double USEFUL_ERROR = 1;

  /** Takes the least logarithm that the factor need have, below which the term is negligible. */
  static Shape of(Symbols symbols, Scaled[] values, double floor) {
    double[] logs = Indices.tabulate(values.length, row -> values[row].leastLog());
    double[] slopes = meanSlopes(symbols, values, logs);
    double reach = Arrays.stream(slopes).map(Math::abs).sum();
    double level = floor;
    for (double log : logs) {
      level = Math.max(level, log + reach);
    }
    Enclosure logFactor = Enclosure.polynomial(symbols, Range.within(1e15).clamp(level), slopes);
    Enclosure shift = logFactor.negated();
    Enclosure ofPlain = shift.mapped(Elementary.EXP);
    Enclosure[] rows = new Enclosure[values.length];
    for (int row = 0; row < rows.length; row++) {
      Scaled value = values[row];
      rows[row] =
          value.exponent().range().isZero()
              ? value.mantissa().times(ofPlain)
              : value.shifted(shift);
    }
    return new Shape(rows, logFactor);
  }

  /** Returns how the exponents move together, on the rows that count most. */
  private static double[] meanSlopes(Symbols symbols, Scaled[] values, double[] logs) {
    double[] middles =
        Indices.tabulate(
            logs.length,
            row ->
                logs[row] + values[row].exponent().centre() - values[row].exponent().range().low());
    double top = Arrays.stream(middles).filter(Double::isFinite).max().orElse(0);
    double[] slopes = new double[symbols.count()];
    double total = 0;
    for (int row = 0; row < logs.length; row++) {
      Enclosure exponent = values[row].exponent();
      double weight =
          middles[row] > top - 10 && middles[row] <= top ? Math.exp(2 * (middles[row] - top)) : 0;
      total += weight;
      for (int k = 0;
          weight > 0 && exponent.varies() && exponent.error() < USEFUL_ERROR && k < slopes.length;
          k++) {
        slopes[k] += weight * exponent.term(k);
      }
    }
    for (int k = 0; total > 0 && k < slopes.length; k++) {
      slopes[k] /= total;
    }
    return slopes;
  }

  /** Returns a number that its length is not below. */
  double leastLength() {
    double squares = 0;
    for (Enclosure row : rows) {
      double least = Math.min(row.range().least(), 1e100);
      squares += least > 1e-100 ? least * least : 0;
    }
    return Math.sqrt(squares * (1 - rows.length * 0x1p-50));
  }
}
