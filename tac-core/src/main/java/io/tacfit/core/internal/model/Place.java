package io.tacfit.core.internal.model;

import java.util.function.ToDoubleBiFunction;

/**
 * Where a peak, a step or a corner of the curve stands.
 *
 * @param parameters those that move it
 * @param distance by point and row of the sample, a number that is zero when it stands on that row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Place(int[] parameters, ToDoubleBiFunction<double[], Integer> distance) {}
