/** Reads a sheet of an {@code .xlsx} workbook. */
package io.tacfit.io.internal.workbook;
