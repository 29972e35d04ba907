/** Fits by group on Apache Spark. See {@link io.tacfit.spark.SparkFitter}. */
@NullMarked
package io.tacfit.spark;

import org.jspecify.annotations.NullMarked;
