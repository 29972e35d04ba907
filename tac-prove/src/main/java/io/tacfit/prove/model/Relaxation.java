package io.tacfit.prove.model;

import io.tacfit.prove.arithmetic.EnclosedColumn;
import java.util.List;

/**
 * A problem over a piece of its space. At each point, the residuals are the target less each column
 * times its coefficient. Rows that cannot be enclosed are left out, which only lowers a bound.
 *
 * @param undecided the questions on which the piece is divided
 * @param telling a few rows on which the enclosures are worst or largest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Relaxation(
    EnclosedColumn target, List<EnclosedTerm> terms, List<Integer> undecided, int[] telling) {}
