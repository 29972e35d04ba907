/** A file's records and single cells: their text, the numbers they spell, and limits on size. */
package io.tacfit.io.internal.cell;
