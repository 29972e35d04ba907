package io.tacfit.core.internal.model;

/**
 * An easier problem whose solution suggests values for another. Its model begins with the same
 * parameters and may add more. Those that none of its terms use remain to be found.
 */
public record Surrogate(SeparableModel model, Sample sample) {}
