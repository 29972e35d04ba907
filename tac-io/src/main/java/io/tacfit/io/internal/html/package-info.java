/** The HTML pages of reports. */
package io.tacfit.io.internal.html;
