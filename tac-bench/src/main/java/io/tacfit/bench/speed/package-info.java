/** JMH benchmarks, and the tables made of them. */
@NullMarked
package io.tacfit.bench.speed;

import org.jspecify.annotations.NullMarked;
