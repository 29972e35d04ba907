/** Stores rows as named columns, and settles each column's decimal mark and dates. */
package io.tacfit.io.internal.column;
