package io.tacfit.prove.arithmetic;

import java.util.Arrays;

/**
 * An {@link Enclosure} for each of some rows, laid out by symbol. The arrays are not modified.
 *
 * @param terms by symbol and row; one that is zero on every row has no rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EnclosedColumn(Symbols symbols, double[] centre, double[][] terms, double[] error) {
  private static final double[] UNUSED = {};

  /** Takes some of the rows, which must be bounded. */
  public static EnclosedColumn of(Symbols symbols, Enclosure[] all, int[] rows) {
    double[] centre = new double[rows.length];
    double[] error = new double[rows.length];
    double[][] terms = new double[symbols.count()][];
    Arrays.fill(terms, UNUSED);
    for (int i = 0; i < rows.length; i++) {
      Enclosure row = all[rows[i]];
      centre[i] = row.centre();
      error[i] = row.error();
      for (int k = 0; row.varies() && k < terms.length; k++) {
        if (row.term(k) != 0) {
          terms[k] = terms[k].length == 0 ? new double[rows.length] : terms[k];
          terms[k][i] = row.term(k);
        }
      }
    }
    return new EnclosedColumn(symbols, centre, terms, error);
  }

  /** Returns numbers that are exact. */
  public static EnclosedColumn of(double[] values) {
    return new EnclosedColumn(new Symbols(0), values, new double[0][], new double[values.length]);
  }

  public int rows() {
    return centre.length;
  }

  /** Returns the sum over the rows of each times a number. */
  public Enclosure along(double[] direction) {
    double middle = 0;
    double sizes = 0;
    double errors = 0;
    for (int i = 0; i < centre.length; i++) {
      middle += direction[i] * centre[i];
      sizes += Math.abs(direction[i] * centre[i]);
      errors += Math.abs(direction[i]) * error[i];
    }
    double[] sums = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      double[] term = terms[k];
      double sum = 0;
      for (int i = 0; i < term.length; i++) {
        sum += direction[i] * term[i];
        sizes += Math.abs(direction[i] * term[i]);
      }
      sums[k] = sum;
    }
    // A sum of n products is off by less than n roundings of their sizes.
    double rounding = centre.length * Enclosure.ROUNDING;
    return Enclosure.made(symbols, middle, sums, errors + rounding * (sizes + errors), Range.ALL);
  }
}
