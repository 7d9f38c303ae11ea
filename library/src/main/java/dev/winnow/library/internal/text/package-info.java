/** Figures and phrases that the terminal and the report share. */
@NullMarked
package dev.winnow.library.internal.text;

import org.jspecify.annotations.NullMarked;
