/** What the command and the benchmarks share, and no one else is promised. */
package io.tacfit.refine.internal;
