/** Ruling out systems from replications that are already finished. */
@NullMarked
package dev.winnow.library.internal.screen;

import org.jspecify.annotations.NullMarked;
