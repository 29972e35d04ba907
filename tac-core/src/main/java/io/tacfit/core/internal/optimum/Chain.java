package io.tacfit.core.internal.optimum;

import io.tacfit.core.Refiner;
import io.tacfit.core.Search;

/**
 * A search, and the refiner that follows it.
 *
 * @param seeksPositive whether the search is run again among positive sizes, if it ends outside
 *     them
 */
public record Chain(Search search, Refiner refiner, boolean seeksPositive) {}
