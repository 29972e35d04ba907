/** Finds a table's header and the start of its data from the first rows of a file. */
package io.tacfit.io.internal.layout;
