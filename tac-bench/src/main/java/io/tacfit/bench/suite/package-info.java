/**
 * The command that scores fitters on tac-testkit's generated problems. It uses only the public API.
 */
@NullMarked
package io.tacfit.bench.suite;

import org.jspecify.annotations.NullMarked;
