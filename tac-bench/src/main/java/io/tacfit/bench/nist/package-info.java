/** NIST's certified problems. */
@NullMarked
package io.tacfit.bench.nist;

import org.jspecify.annotations.NullMarked;
