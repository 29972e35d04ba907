package io.tacfit.prove.model;

import io.tacfit.formula.internal.graph.Node;
import io.tacfit.prove.arithmetic.Scaled;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One part of a model, ready to be enclosed. The arrays are not modified.
 *
 * @param number its place among the model's steps
 * @param known if it has no parameter, its value on each row or on all; else empty
 * @param side if it is a parameter, its side of a box and its variable; else -1
 * @param curved whether its parameters pass through more than sums and products
 * @param mayLackValue whether it can have no value at a point
 * @param questions if it is an inequality, the number of the question that it asks on each row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Step(
    int number,
    Node node,
    Step[] arguments,
    @Nullable BinaryOperator<Scaled> operation,
    Scaled[] known,
    int side,
    boolean curved,
    boolean mayLackValue,
    int[] questions) {}
