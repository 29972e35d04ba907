package io.tacfit.prove.arithmetic;

/**
 * The quantities between -1 and 1 of which an {@link Enclosure} is a weighted sum. First come the
 * variables, each of which runs along one side of a box. Then, for every pair of them, their
 * product <i>uv</i>, or 2<i>u</i>&sup2; - 1 for a variable with itself.
 */
public record Symbols(int variables) {
  /** With more variables, the pairs cost more than they save. */
  private static final int MOST_PAIRED = 8;

  /** Sums of so many terms are covered by {@link Enclosure}'s allowance for rounding. */
  public static final int MOST_VARIABLES = 1000;

  boolean hasPairs() {
    return variables <= MOST_PAIRED;
  }

  public int count() {
    return hasPairs() ? variables * (variables + 3) / 2 : variables;
  }
}
