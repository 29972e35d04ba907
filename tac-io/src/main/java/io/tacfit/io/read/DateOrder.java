package io.tacfit.io.read;

/**
 * How to read a date such as {@code 01/02/2024}. Dates that start with a four-digit year or name
 * the month need none.
 *
 * <pre>{@code
 * TableReader european = TableReader.standard().withDateOrder(DateOrder.DMY);
 * }</pre>
 */
public enum DateOrder {
  /** Day, month, year. */
  DMY,
  /** Month, day, year. */
  MDY,
  /** Year of two digits, month, day, as in {@code 24.01.31}. */
  YMD
}
