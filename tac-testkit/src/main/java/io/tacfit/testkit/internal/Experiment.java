package io.tacfit.testkit.internal;

import io.tacfit.core.Table;
import java.util.Map;

/**
 * What a family drew.
 *
 * @param responseSquares the sum of the squares of the formula's left side
 */
public record Experiment(
    String formula, Table table, Map<String, Double> truth, double responseSquares) {}
