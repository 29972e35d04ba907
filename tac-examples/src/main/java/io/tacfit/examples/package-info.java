/** The paper's examples, a model in plain Java, and a plug-in refiner. None of this is API. */
@NullMarked
package io.tacfit.examples;

import org.jspecify.annotations.NullMarked;
