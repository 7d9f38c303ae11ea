/** The HTML report of a run folder. */
@NullMarked
package dev.winnow.library.internal.report;

import org.jspecify.annotations.NullMarked;
