package io.tacfit.io.write;

import io.tacfit.formula.Expression;
import org.jspecify.annotations.Nullable;

/**
 * What a saved fit needs to tell the scatter of a new row.
 *
 * @param weighting what the weights, or the standard deviations, came from
 * @param trials what the trials came from
 */
record RowExpressions(@Nullable Expression weighting, @Nullable Expression trials) {}
