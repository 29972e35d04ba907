package io.tacfit.io.write;

import io.tacfit.core.Fit;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fit with all that is reported of it, worked out before anything is written. */
record Result(Map<String, @Nullable String> labels, Fit fit, Intervals intervals, Derived derived)
    implements Outcome {}
