/** The figures of a fit, of groups of fits and of a search's landscape. */
package io.tacfit.io.internal.figure;
