package io.tacfit.core.internal.model;

/**
 * A place between two rows where a curve breaks.
 *
 * @param pole whether it goes to infinity there; if not, it has no value
 * @param where the place in words, such as {@code x = 3.2}
 */
public record Irregularity(boolean pole, String where) {}
