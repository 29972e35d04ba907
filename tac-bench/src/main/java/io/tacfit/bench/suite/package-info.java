/**
 * A seeded generator of fitting problems from the sciences, and the command that scores the
 * automatic search on them. It uses only the public API.
 */
@NullMarked
package io.tacfit.bench.suite;

import org.jspecify.annotations.NullMarked;
