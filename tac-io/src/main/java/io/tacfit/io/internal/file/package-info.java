/** What is said of a file that cannot be read, here and in the command. */
package io.tacfit.io.internal.file;
