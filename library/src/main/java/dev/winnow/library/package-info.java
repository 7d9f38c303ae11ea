/** Study files, run folders, reports and screening, for Java programs. */
@NullMarked
package dev.winnow.library;

import org.jspecify.annotations.NullMarked;
