/** Study files, run folders and reports, for Java programs. */
@NullMarked
package dev.winnow.library;

import org.jspecify.annotations.NullMarked;
