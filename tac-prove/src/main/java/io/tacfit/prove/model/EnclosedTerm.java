package io.tacfit.prove.model;

import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;

/**
 * A column over a box, with what its coefficient may be.
 *
 * @param coefficient the values that the bounds and the cap allow it
 * @param unit what it is when the linear parameter is 1
 * @param bounds those of the linear parameter
 */
public record EnclosedTerm(
    EnclosedColumn column, Range coefficient, Enclosure unit, Range bounds) {}
