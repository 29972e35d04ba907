/** Reads delimited text: decodes it, chooses the delimiter and splits it into rows. */
package io.tacfit.io.internal.delimited;
