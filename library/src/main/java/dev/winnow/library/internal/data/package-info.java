/**
 * Reading a table of finished replications. Its first rows show what each column is; then the whole
 * file is read once, and checked against that reading. {@link
 * dev.winnow.library.internal.data.DataFile} is the way in.
 */
@NullMarked
package dev.winnow.library.internal.data;

import org.jspecify.annotations.NullMarked;
