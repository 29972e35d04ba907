package io.tacfit.prove;

import io.tacfit.prove.model.Piece;

/**
 * A piece of the region that has not been ruled out.
 *
 * @param patterns a bit for each pattern of the coefficients' signs that is still open
 * @param bound a sum of squares that nothing open in it is below
 * @param cuts how often each side has been cut; not modified
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OpenBox(Piece piece, long patterns, double bound, int[] cuts) {}
