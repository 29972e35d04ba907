/** What the user has said about a file, which every stage of reading consults. */
package io.tacfit.io.internal.options;
