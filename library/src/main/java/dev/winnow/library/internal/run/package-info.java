/** A run that is kept in a folder, from its start or resume to its report. */
@NullMarked
package dev.winnow.library.internal.run;

import org.jspecify.annotations.NullMarked;
