/** Dates and times as cells spell them, and the scales that turn them into numbers. */
package io.tacfit.io.internal.date;
